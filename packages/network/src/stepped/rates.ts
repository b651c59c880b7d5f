// How the rates of a stepped flow are stored. Edges and sinks are given by their positions.
import type { Rational } from "@ideflow/rational";
import { lastBegun } from "../functions/search.js";

/**
 * A tiny delay needs no relative accuracy. So `delayError` is relative to the total delay, or to this
 * share of the total travel time if that is more.
 */
export const DELAY_FLOOR = 0.01;

/** The limits of a run, and so of a file: phases, and phases × edges in use, at 8 bytes each. */
export const MAX_STEPS = 2_000_000;
export const MAX_RATES = 250_000_000;
/** Up to here, the double of a time tells which step begins then. */
export const MAX_STEP_INDEX = 2 ** 46;
/** Up to this many rates by sink are kept without being asked for, and are written as text. */
export const MAX_LISTED_RATES = 2_000_000;

/** A rate that is 0 at first, and `rates[i]` from the start of step `steps[i]` on. */
export interface Series {
  readonly steps: ArrayLike<number>;
  readonly rates: ArrayLike<number>;
}

/** The part of an edge's inflow that is bound for one sink. */
export interface SinkSeries extends Series {
  readonly sink: number;
}

/**
 * The total inflow rates of all edges, as a table with a row for each phase. A step in which some
 * edge takes flow is a phase, and so is each stretch of steps in which none does, however long.
 */
export interface RateTable {
  /** The edge of each column. Edges that never take flow need none. */
  readonly edges: ArrayLike<number>;
  /** The first step of each row, from step 0 on. The last row holds for good. */
  readonly steps: readonly number[];
  /** A row may end early: the rates that it leaves out are 0. */
  readonly rows: readonly Float64Array[];
}

/** All that a stepped flow consists of. */
export interface SteppedRates {
  readonly step: Rational;
  /** The solver's own figure. */
  readonly gap: number | null;
  /** The solver's estimate of the relative error of the total delay, if it made one. */
  readonly delayError?: number | null | undefined;
  /** The trace of volume that was still under way when the run ended. */
  readonly remainder: number;
  readonly totals: RateTable;
  /** An edge's parts, by increasing sink. Absent if only totals were kept, or there is one sink. */
  readonly partsOf?: ((edge: number) => readonly SinkSeries[]) | undefined;
}

/** Collects a series, and keeps only its changes. */
export class SeriesBuilder implements Series {
  readonly steps: number[] = [];
  readonly rates: number[] = [];

  /** The step after the last that was given to `add`. */
  private free = 0;

  /** A rate from a step on. Precondition: the steps increase. */
  set(step: number, rate: number): void {
    if (rate === (this.rates.at(-1) ?? 0)) return;
    this.steps.push(step);
    this.rates.push(rate);
  }

  /** A rate for one step alone. */
  add(step: number, rate: number): void {
    if (step > this.free) this.set(this.free, 0);
    this.set(step, rate);
    this.free = step + 1;
  }

  /** Finishes what `add` has made, of a flow that is not known from step `end` on. */
  close(end: number): Series {
    if (end > this.free) this.set(this.free, 0);
    return this.finish();
  }

  /** A copy that is off the heap, for keeping. */
  finish(): Series {
    return { steps: new Float64Array(this.steps), rates: new Float64Array(this.rates) };
  }
}

/** Without the changes from step `end` on. */
export function cut(series: Series, end: number): Series {
  const { steps, rates } = series;
  const length = lastBegun(steps, (step) => step < end) + 1;
  if (length === steps.length) return series;
  const shorten = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(values).slice(0, length);
  return { steps: shorten(steps), rates: shorten(rates) };
}

export function columnOf({ steps, rows }: RateTable, column: number): Series {
  const series = new SeriesBuilder();
  for (let i = 0; i < rows.length; i++) series.set(steps[i]!, rateIn(rows[i]!, column));
  return series;
}

export function rateIn(row: Float64Array, column: number): number {
  return column < row.length ? row[column]! : 0;
}
