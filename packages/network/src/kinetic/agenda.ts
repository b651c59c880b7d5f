import type { Arithmetic, Table } from "@ideflow/rational/internal";
import { Heap } from "../graph/heap.js";

/** Covers the error of an estimate, and the length of an instant in floating point. */
const LOOK_AHEAD = 1 + 2 ** -32;

/**
 * Numbered timers, in order of time. Most events that are watched for are called off before they
 * happen, so they wait under a cheap lower bound and get an exact time only when they could be
 * next.
 */
export class Agenda<N> {
  private readonly watched: Heap;
  private readonly timed: Heap;
  private readonly times: Table<N>;
  /** Most timers that are called off were never set. This says so without a look into either heap. */
  private readonly mayBeSet: Uint8Array;

  /** @param resolve The time of a watched event, or `undefined` if it never happens after all. */
  constructor(
    private readonly math: Arithmetic<N>,
    timerCount: number,
    private readonly resolve: (timer: number) => N | undefined,
  ) {
    const times = math.table(timerCount);
    this.times = times;
    this.mayBeSet = new Uint8Array(timerCount);
    this.watched = new Heap(timerCount);
    const less = (a: number, b: number): boolean => math.less(times[a]!, times[b]!);
    this.timed = new Heap(timerCount, math.exact ? less : undefined);
  }

  /** Sets or moves a timer that is not being watched. */
  set(timer: number, time: N): void {
    this.times[timer] = time;
    this.mayBeSet[timer] = 1;
    this.timed.set(timer, this.math.estimate(time));
  }

  /** Sets a timer that is never watched, or without a time calls it off. */
  schedule(timer: number, time: N | undefined): void {
    if (time === undefined) this.timed.delete(timer);
    else this.set(timer, time);
  }

  /** Watches for an event that cannot happen before `bound`. Infinity calls it off. */
  watch(timer: number, bound: number): void {
    if (bound === Infinity && !this.mayBeSet[timer]) return;
    this.mayBeSet[timer] = bound === Infinity ? 0 : 1;
    this.timed.delete(timer);
    if (bound === Infinity) this.watched.delete(timer);
    else this.watched.set(timer, bound);
  }

  /** The time of the earliest event, if there is any. */
  next(): N | undefined {
    const { watched, timed } = this;
    while (watched.size > 0 && watched.firstKey <= timed.firstKey * LOOK_AHEAD + 2 ** -1020) {
      const timer = watched.pop();
      const time = this.resolve(timer);
      if (time !== undefined) this.set(timer, time);
    }
    return timed.size > 0 ? this.times[timed.first] : undefined;
  }

  /** The time to which a timer was last set. */
  timeOf(timer: number): N {
    return this.times[timer]!;
  }

  /**
   * Removes a timer of the instant `now`, which {@link next} has just returned; -1 if none is left.
   */
  take(now: N): number {
    const { timed } = this;
    return timed.size > 0 && this.math.isDue(this.times[timed.first]!, now) ? timed.pop() : -1;
  }
}
