import type { Edge, Flow } from "@ideflow/network";
import { capacitySteps } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";

/** A change of an edge's capacity, when it happens or when drivers first feel it. */
export interface CapacityEvent {
  readonly time: Rational;
  readonly edge: Edge;
  /** The new capacity, which is 0 for a closure. */
  readonly capacity: Rational;
  /**
   * When the capacity changes. If this is later than `time`, the event is that the edge's queue
   * reaches the change: whoever enters from `time` on is still waiting when it comes.
   */
  readonly changeTime: Rational;
}

/** In the order of their times. */
export function capacityEvents<N>(math: Arithmetic<N>, flow: Flow): CapacityEvent[] {
  const events: CapacityEvent[] = [];
  for (const edge of flow.network.edges) {
    const steps = capacitySteps(edge);
    for (const [i, { time: changeTime, value: capacity }] of steps.entries()) {
      // Whoever meets a closure knows of its end too.
      const felt =
        steps[i - 1]?.value.sign === 0 ? undefined : firstToMeet(math, flow, edge, changeTime);
      if (felt && !math.isDue(math.from(changeTime), math.from(felt))) {
        events.push({ time: felt, edge, capacity, changeTime });
      }
      events.push({ time: changeTime, edge, capacity, changeTime });
    }
  }
  return events.sort((a, b) => a.time.compare(b.time));
}

/** The first time of entry whose wait lasts until a given time. */
function firstToMeet<N>(
  math: Arithmetic<N>,
  flow: Flow,
  edge: Edge,
  time: Rational,
): Rational | undefined {
  const { breakpoints } = flow.travelTime(edge);
  for (const [i, { time: start, value, slope }] of breakpoints.entries()) {
    const [served, pace] = [start.add(value).sub(edge.transitTime), slope.add(1)];
    if (math.isDue(math.from(time), math.from(served))) return start;
    const entry = pace.sign > 0 ? start.add(time.sub(served).div(pace)) : undefined;
    const end = breakpoints[i + 1]?.time;
    if (entry && !(end && math.isDue(math.from(end), math.from(entry)))) return entry;
  }
  return undefined;
}
