import { Rational } from "@ideflow/rational";
import { lastBegun } from "../functions/search.js";
import type { Edge } from "../model/types.js";
import { capacitySteps } from "./capacity.js";

/** Times that differ by less than this share are the same time, apart from rounding. */
const SAME_TIME = 2 ** -44;
/** So are two waits that differ by less than this share. It covers a float solver's tolerance. */
const SAME_WAIT = 1e-10;

/** Whether something that lasts from `start` to `end` is over before a time, beyond all rounding. */
export function endsBefore(start: number, end: number, time: number): boolean {
  return end * (1 + SAME_TIME) + (end - start) * SAME_WAIT < time;
}

/** An edge's capacity over time, in doubles: `values[k]` from `times[k]` on, starting at time 0. */
export class CapacityHistory {
  readonly times: number[];
  readonly values: number[];

  constructor(edge: Pick<Edge, "capacity" | "changes">) {
    const steps = capacitySteps(edge);
    if (steps[0]?.time.sign !== 0) steps.unshift({ time: Rational.ZERO, value: edge.capacity });
    this.times = steps.map(({ time }) => time.toNumber());
    this.values = steps.map(({ value }) => value.toNumber());
  }

  at(time: number): number {
    return this.values[this.periodAt(time)]!;
  }

  /** The first change after a time, or Infinity. */
  nextChange(time: number): number {
    return this.times[this.periodAt(time) + 1] ?? Infinity;
  }

  /**
   * How long flow waits that joins a queue at some time. If the queue ahead of it ends just as a
   * closure begins, it waits until the closure is over.
   */
  waitBehind(queue: number, time: number): number {
    return this.serviceOf(queue, time).wait;
  }

  /** The same wait, and the period of capacity in which it ends. */
  serviceOf(queue: number, time: number): { wait: number; period: number } {
    let [left, from] = [queue, time];
    for (let period = this.periodAt(time); ; period++) {
      const [capacity, next = Infinity] = [this.values[period]!, this.times[period + 1]];
      if (capacity > 0 && endsBefore(time, from + left / capacity, next)) {
        return { wait: from - time + left / capacity, period };
      }
      [left, from] = [Math.max(0, left - capacity * (next - from)), next];
    }
  }

  private periodAt(time: number): number {
    return lastBegun(this.times, (start) => start <= time);
  }
}
