// Once a queue reaches a closure, the next driver waits until the road reopens. In an equilibrium the
// queue often ends exactly there, and no shares can hit that: a little too much flow is caught, and a
// little too little leaves the road open for all later drivers. So the shares aim at a little too much,
// and the loading turns back what does not fit. That needs another exit where the closing edge begins.
import type { Graph } from "../graph.js";
import type { Ceiling, Queues } from "../loading/queues.js";
import type { Loaded } from "./loaded.js";

/**
 * For how many steps drivers still head for an edge after its queue has reached a closure. After the
 * closure has begun, they do so for half a step at most.
 */
const GRACE_STEPS = 1.5;

/** Drivers expect to pass an edge before a closure, if they come to it before `time`. */
interface Deadline {
  readonly closure: number;
  readonly time: number;
}

/** By edge, for each of its closures. */
export type Deadlines = ReadonlyMap<number, readonly Deadline[]>;

/** Finds the deadlines of a loading, and lowers its costs up to them. */
export function setDeadlines(graph: Graph, { changes }: Queues, loaded: Loaded): Deadlines {
  const { steps, costs, stepLength } = loaded;

  function deadlineOf(edge: number, closure: number): Deadline {
    let time = closure + stepLength / 2;
    for (let row = 0; row < steps.length && steps[row]! * stepLength < time; row++) {
      const start = steps[row]! * stepLength;
      const lastChance = (Math.max(0, closure - start) + graph.transitTime[edge]!) / stepLength;
      const at = row * graph.edgeCount + edge;
      if (costs[at]! <= lastChance) continue;
      time = Math.min(time, start + GRACE_STEPS * stepLength);
      costs[at] = lastChance;
    }
    return { closure, time };
  }

  const deadlines = new Map<number, Deadline[]>();
  changes.forEach((capacities, edge) => {
    const closures = capacities?.times.filter((_, period) => capacities.values[period] === 0) ?? [];
    if (closures.length > 0 && hasOtherExit(graph, edge))
      deadlines.set(
        edge,
        closures.map((closure) => deadlineOf(edge, closure)),
      );
  });
  return deadlines;
}

function hasOtherExit({ topology, tail, head, isClosed, sinks }: Graph, edge: number): boolean {
  const { start, edges } = topology.outgoing;
  const leadsOn = (to: number): boolean =>
    to !== tail[edge] && (isClosed[to] === 0 || (sinks.length === 1 && to === sinks[0]));
  return edges
    .subarray(start[tail[edge]!], start[tail[edge]! + 1])
    .some((other) => other !== edge && leadsOn(head[other]!));
}

/** The ceilings of the step that begins at some time: those of the closures that drivers do not expect. */
export function unexpectedCeilings(
  deadlines: Deadlines,
  { wait, ceilings }: Queues,
  start: number,
  length: number,
): Map<number, Ceiling> {
  const unexpected = new Map<number, Ceiling>();
  for (const [edge, ahead] of deadlines) {
    const next = ahead.find(({ time }) => start + length < time);
    if (!next) continue;
    const ceiling =
      start + wait[edge]! < next.closure ? ceilings.get(edge) : { rate: 0, wait: wait[edge]! };
    if (ceiling) unexpected.set(edge, ceiling);
  }
  return unexpected;
}
