import type { Arithmetic } from "@ideflow/rational/internal";
import { type Interval, largerRate } from "../balances.js";
import { MISPLACEMENT, MOST_EXCUSED, type Shift } from "./allowance.js";
import { shareOf } from "./largest-error.js";
import type { Scales } from "./scales.js";

/** How many intervals on either side of a mismatch are looked at for the stream that it is part of. */
const NEIGHBOURS = 16;

/**
 * The intervals in which a node's rates disagree. A brief one may be a step that comes a little
 * early or late, so each counts by its *wrong time*, mismatch × duration, as a share of the stream
 * that it is part of. These shares add up. They fade as such a stream passes rightly, and at the
 * latest over the node's route to the sink.
 */
export class RecentMismatches<N> {
  /** The recent shares: in full, and less what misplaced breakpoints explain. */
  private total = 0;
  private unexplained = 0;
  /** The wrong time that a misplaced breakpoint can still explain. Only right time restores it. */
  private credit = Infinity;
  private lastEnd: N | undefined;
  /** The shifts that are still to come, last first, and what is left of those at hand. */
  private upcoming: Shift[] | undefined;
  private shift = { by: 0, until: 0 };

  /** @param shifts Those of the rates that arrive at the node. */
  constructor(
    private readonly math: Arithmetic<N>,
    private readonly intervals: readonly Interval<N>[],
    private readonly scales: Scales,
    private readonly shifts: () => Shift[],
  ) {}

  /** Takes the next mismatch, and returns the share of the recent flow that has gone wrong. */
  add(index: number, mismatch: number): number {
    const { math } = this;
    const { start, end } = this.intervals[index]!;
    const { distance, shortestInflow } = this.scales;
    if (end === undefined) return mismatch;
    const duration = math.estimate(math.sub(end, start));
    const stream = shortestInflow >= distance ? distance : this.streamAround(index, mismatch);
    const span = Math.min(distance, Math.max(shortestInflow, stream));
    const pause = math.estimate(math.sub(start, this.lastEnd ?? start));
    this.lastEnd = end;

    const wrongTime = mismatch * duration;
    const restored = this.credit + pause + (1 - mismatch) * duration;
    this.credit = Math.min(restored, MISPLACEMENT * math.estimate(end));
    let rest = Math.max(0, wrongTime - this.credit);
    this.credit = Math.max(0, this.credit - wrongTime);
    if (rest > 0) rest -= this.takeShift(math.estimate(start), math.estimate(end), rest);

    // Beyond the range of doubles, or without any span, nothing excuses the mismatch or lets it fade.
    const share = (time: number): number =>
      shareOf(time, span) < mismatch ? time / span : mismatch;
    const age = Math.max((pause + duration) / distance || 0, Math.min(pause, stream) / span || 0);
    this.total = this.total * Math.exp(-age) + share(wrongTime);
    this.unexplained = this.unexplained * Math.exp(-age) + share(rest);
    return Math.max(this.unexplained, this.total - MOST_EXCUSED);
  }

  /** How much of some wrong time between two times is due to a shift behind a queue. */
  private takeShift(start: number, end: number, wrongTime: number): number {
    this.upcoming ??= this.shifts().sort((a, b) => b.time - b.by - (a.time - a.by));
    if (this.shift.until < start) this.shift.by = 0;
    for (let next = this.upcoming.at(-1); next && next.time - next.by <= end; ) {
      const until = next.time + next.by;
      if (until >= start && next.by > this.shift.by) this.shift = { by: next.by, until };
      this.upcoming.pop();
      next = this.upcoming.at(-1);
    }
    const taken = Math.min(wrongTime, this.shift.by);
    this.shift.by -= taken;
    return taken;
  }

  /** For how long the node carries, without a break, a rate as large as what is amiss in a mismatch. */
  private streamAround(index: number, mismatch: number): number {
    const { math, intervals } = this;
    const rateIn = (interval: Interval<N>): number => math.estimate(largerRate(math, interval));
    const amiss = mismatch * rateIn(intervals[index]!);
    let span = 0;
    for (const direction of [-1, 1]) {
      let level = 1;
      for (let k = 1; k <= NEIGHBOURS && span < this.scales.distance; k++) {
        const interval = intervals[index + direction * k];
        level = interval ? Math.min(level, rateIn(interval) / amiss) : 0;
        if (!interval || !(level > 0)) break;
        const { start, end } = interval;
        span += level * (end === undefined ? Infinity : math.estimate(math.sub(end, start)));
      }
    }
    return span;
  }
}
