import { InputError, type Network, positive, unitsOf } from "@ideflow/network";
import { StepGrid } from "@ideflow/network/internal";
import { Rational, type RationalLike } from "@ideflow/rational";

export interface TableOptions {
  /**
   * The length of the intervals, which are counted from time 0. By default it is a quarter of an
   * hour if that suits the network's unit of time, and else a round number that gives about ten.
   */
  readonly interval?: RationalLike | undefined;
  /** Only the flow that is bound for this sink. */
  readonly sink?: string | undefined;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** More intervals than this suggest a mistake in the unit. */
const MOST_INTERVALS = 100_000;
const QUARTER_HOUR = new Map(Object.entries({ s: "900", min: "15", h: "1/4", d: "1/96" }));

/** Intervals of one length, counted from time 0. */
export class Intervals {
  private readonly grid: StepGrid;

  constructor(readonly length: Rational) {
    this.grid = new StepGrid(length);
  }

  startOf(index: number): number {
    return this.grid.timeOf(index);
  }

  /** Visits the parts into which the intervals cut a span. */
  cut({ start, end }: Span, visit: (index: number, from: number, to: number) => void): void {
    // The quotient may be rounded up across a boundary.
    for (let index = Math.floor(start / this.grid.length) - 1; this.startOf(index) < end; index++) {
      const from = Math.max(start, this.startOf(index));
      const to = Math.min(end, this.startOf(index + 1));
      if (from < to) visit(index, from, to);
    }
  }
}

/**
 * The intervals for a table about some spans of time. Unless their length is given, it is a quarter
 * of an hour if the network has a unit of time and that makes 2 to 100 of them. Otherwise it is the
 * shortest of 1, 2, 5, 10, 20, … of which ten last as long as the spans.
 *
 * @throws InputError if there would be too many.
 */
export function intervalsFor(
  network: Network,
  spans: readonly Span[],
  length?: RationalLike,
): Intervals {
  const duration = union(spans).reduce((sum, { start, end }) => sum + (end - start), 0);
  if (length === undefined) return new Intervals(usualLength(network, duration));
  const given = positive("the interval", length);
  if (duration / given.estimate <= MOST_INTERVALS) return new Intervals(given);
  throw new InputError(
    `an interval of ${given.toDisplay()} cuts this flow's time into more than ` +
      `${MOST_INTERVALS.toLocaleString("en")}; choose a longer one`,
  );
}

/** The same times, as spans that are in order and do not touch. */
export function union(spans: readonly Span[]): Span[] {
  const merged: { start: number; end: number }[] = [];
  for (const { start, end } of [...spans].sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

function usualLength(network: Network, duration: number): Rational {
  if (duration === 0) return Rational.ONE;
  const quarter = QUARTER_HOUR.get(unitsOf(network).time ?? "");
  const quarters = quarter ? duration / Rational.from(quarter).estimate : 0;
  if (quarters > 1 && quarters <= 100) return Rational.from(quarter!);
  const power = Math.floor(Math.log10(duration)) - 1;
  const lengths = [1, 2, 5, 10, 20].map((digit) => Rational.from(`${digit}e${power}`));
  return lengths.find((length) => length.mul(10).toNumber() >= duration)!;
}
