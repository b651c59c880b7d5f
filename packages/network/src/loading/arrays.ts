// The point queue in doubles, for flows that are stored in typed arrays.
import type { Network } from "../model/network.js";
import { CapacityHistory } from "./capacity-history.js";

/** A queue is the sum of many steps. It is known only to this share of what has been served. */
export const QUEUE_ROUNDING = 1e-10;

/** A queue, some time later under a constant inflow. */
export function queueAfter(queue: number, inflow: number, capacity: number, time: number): number {
  return Math.max(0, queue + (inflow - capacity) * time);
}

/** The capacity over time of each edge whose capacity ever changes, by the edge's position. */
export function changingCapacities({ edges }: Network): Map<number, CapacityHistory> {
  return new Map(
    edges
      .filter(({ changes }) => changes)
      .map((edge) => [edge.index, new CapacityHistory(edge)] as const)
      .filter(([edge, { values }]) =>
        values.some((value) => value !== edges[edge]!.capacity.toNumber()),
      ),
  );
}

/** Visits the parts of a span in which the capacity is constant. `offset` counts from `start`. */
export function forEachCapacity(
  capacities: CapacityHistory,
  start: number,
  duration: number,
  visit: (capacity: number, offset: number, span: number) => void,
): void {
  for (let time = start; duration > 0; ) {
    const next = capacities.nextChange(time);
    // A change that falls on the end of the span must not slip into it by rounding.
    const isLast = next * (1 + 2 ** -48) >= start + duration;
    visit(capacities.at(time), time - start, (isLast ? duration : next - start) - (time - start));
    if (isLast) return;
    time = next;
  }
}

/** The volume that an edge can serve in a span. */
export function servedWithin(capacities: CapacityHistory, start: number, duration: number): number {
  let volume = 0;
  forEachCapacity(capacities, start, duration, (capacity, _, span) => {
    volume += capacity * span;
  });
  return volume;
}

/** When the first closure after a time begins, or Infinity. */
export function nextClosure(capacities: CapacityHistory, time: number): number {
  let next = capacities.nextChange(time);
  while (next < Infinity && capacities.at(next) > 0) next = capacities.nextChange(next);
  return next;
}

/** {@link queueAfter} under a capacity that changes. */
export function queueAfterChanges(
  queue: number,
  inflow: number,
  capacities: CapacityHistory,
  start: number,
  duration: number,
): number {
  let left = queue;
  forEachCapacity(capacities, start, duration, (capacity, _, span) => {
    left = queueAfter(left, inflow, capacity, span);
    // A queue that ends as a closure begins must leave no crumb that waits for the closure's end.
    if (left <= capacity * span * QUEUE_ROUNDING) left = 0;
  });
  return left;
}

/** How long it takes until a queue is served. Unlike a wait, this ends where a closure begins. */
export function timeToServe(queue: number, capacities: CapacityHistory, start: number): number {
  for (let [time, left] = [start, queue]; left > 0; ) {
    const [capacity, next] = [capacities.at(time), capacities.nextChange(time)];
    const served = capacity * (next - time);
    if (capacity > 0 && left <= served + queue * QUEUE_ROUNDING)
      return time - start + left / capacity;
    [time, left] = [next, left - served];
  }
  return 0;
}
