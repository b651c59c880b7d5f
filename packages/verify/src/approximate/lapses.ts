import type { Arithmetic } from "@ideflow/rational/internal";
import { MISPLACEMENT, MOST_EXCUSED, type Shift } from "./allowance.js";
import { shareOf } from "./gauge.js";
import type { Scales } from "./scales.js";
import { largerRate, type Stretch } from "./stretches.js";

/** How many stretches on either side of a lapse are looked at for the stream that it is part of. */
const NEIGHBOURS = 16;

/**
 * The stretches in which a node's rates disagree. A brief one may be a step that comes a little
 * early or late, so each counts by its *wrong time*, mismatch × duration, as a share of the stream
 * that it is part of. These shares add up. They fade as such a stream passes rightly, and at the
 * latest over the node's way to the sink.
 */
export class Lapses<N> {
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
    private readonly stretches: readonly Stretch<N>[],
    private readonly scales: Scales,
    private readonly shifts: () => Shift[],
  ) {}

  /** Takes the next lapse, and returns the share of the recent flow that has gone wrong. */
  add(index: number, mismatch: number): number {
    const { math } = this;
    const { start, end } = this.stretches[index]!;
    const { way, briefest } = this.scales;
    if (end === undefined) return mismatch;
    const duration = math.estimate(math.sub(end, start));
    const stream = briefest >= way ? way : this.streamAround(index, mismatch);
    const span = Math.min(way, Math.max(briefest, stream));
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
    const age = Math.max((pause + duration) / way || 0, Math.min(pause, stream) / span || 0);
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

  /** For how long the node carries, without a break, a rate as large as what is amiss in a lapse. */
  private streamAround(index: number, mismatch: number): number {
    const { math, stretches } = this;
    const rateIn = (stretch: Stretch<N>): number => math.estimate(largerRate(math, stretch));
    const amiss = mismatch * rateIn(stretches[index]!);
    let span = 0;
    for (const direction of [-1, 1]) {
      let level = 1;
      for (let k = 1; k <= NEIGHBOURS && span < this.scales.way; k++) {
        const stretch = stretches[index + direction * k];
        level = stretch ? Math.min(level, rateIn(stretch) / amiss) : 0;
        if (!stretch || !(level > 0)) break;
        const { start, end } = stretch;
        span += level * (end === undefined ? Infinity : math.estimate(math.sub(end, start)));
      }
    }
    return span;
  }
}
