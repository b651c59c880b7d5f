// An edge's capacity over time.
import { Rational } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";
import type { Step } from "../functions/step-function.js";
import type { Edge } from "../model/types.js";

/** The times at which an edge's capacity takes another value. Before them, `capacity` holds. */
export function capacitySteps({
  capacity,
  changes = [],
}: Pick<Edge, "capacity" | "changes">): Step[] {
  const steps: Step[] = [];
  const set = (time: Rational, value: Rational): void => {
    if (steps.at(-1)?.time.equals(time)) steps.pop();
    if (!value.equals(steps.at(-1)?.value ?? capacity)) steps.push({ time, value });
  };
  for (const change of changes) {
    set(change.start, change.capacity);
    if (change.end) set(change.end, capacity);
  }
  return steps;
}

/** The time from which all capacities are constant. */
export function lastCapacityChange(edges: readonly Edge[]): Rational {
  return edges.reduce(
    (last, edge) => (edge.changes ? last.max(capacitySteps(edge).at(-1)?.time ?? 0) : last),
    Rational.ZERO,
  );
}

/**
 * A change of capacity as the flow that enters an edge meets it. Flow that enters at θ and waits for
 * w is served at the capacity of θ + w. Once that time reaches a closure, w jumps to its end.
 */
export interface Transition<N> {
  readonly time: N;
  /** The end of the closure that begins at `time`, if one does. */
  readonly reopens: N | undefined;
  /** The next positive capacity. */
  readonly capacity: N;
}

const NONE: readonly never[] = [];

export function transitionsOf<N>(math: Arithmetic<N>, edge: Edge): readonly Transition<N>[] {
  if (!edge.changes) return NONE;
  return capacitySteps(edge).flatMap((step, i, steps) => {
    if (steps[i - 1]?.value.sign === 0) return [];
    const open = step.value.sign > 0 ? step : steps[i + 1]!;
    const reopens = open === step ? undefined : math.from(open.time);
    return { time: math.from(step.time), reopens, capacity: math.from(open.value) };
  });
}

/** When θ + w reaches `time`, if w is `wait` at `start` and has some slope. */
export function timeToReach<N>(
  math: Arithmetic<N>,
  time: N,
  start: N,
  wait: N,
  slope: N,
): N | undefined {
  const speed = math.add(math.one, slope);
  if (math.sign(speed) <= 0) return undefined;
  if (math.sign(slope) === 0) return math.sub(time, wait);
  return math.add(start, math.div(math.sub(math.sub(time, start), wait), speed));
}

/**
 * How long an edge needs from some time on to serve a volume. A closure that begins with no more than
 * `negligible` left to serve does not count.
 */
export function timeToServe(
  edge: Edge,
  volume: Rational,
  from: Rational,
  negligible: Rational,
): Rational {
  if (!edge.changes) return volume.div(edge.capacity);
  let [now, left, capacity] = [from, volume, edge.capacity];
  for (const { time, value } of capacitySteps(edge)) {
    const served = capacity.mul(time.max(now).sub(now));
    if (served.sign > 0 && left.sub(served).le(negligible)) break;
    [now, left, capacity] = [time.max(now), left.sub(served), value];
  }
  return now.sub(from).add(left.div(capacity));
}
