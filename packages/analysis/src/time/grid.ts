import type { Flow } from "@ideflow/network";
import { StepGrid } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { EdgeCurves } from "../edges/edge-curves.js";
import type { Span } from "./intervals.js";

/** Different times in order, and how often each occurs. */
interface Tally {
  readonly times: readonly number[];
  readonly counts: ReadonlyMap<number, number>;
  readonly total: number;
}

/**
 * Grids of any size over a span of time. They follow the times at which the edges' inflows change,
 * so that a short burst is resolved as well as a long rush hour, and a night without traffic costs
 * nothing. Cells end where steps do, unless there are to be more cells than steps.
 */
export class TimeGrids {
  /** The number of steps in the span; Infinity unless all flows have steps. */
  readonly steps: number;

  private readonly stepGrid: StepGrid | undefined;
  private readonly cuts: Tally;
  private knownChanges?: Tally;

  /** @param cuts Times at which a cell should end. They have the first claim. */
  constructor(
    flows: readonly Flow[],
    private readonly curves: readonly EdgeCurves[],
    private readonly span: Span,
    cuts: readonly number[],
  ) {
    const step = flows.map((flow) => flow.step ?? Rational.ZERO).reduce((a, b) => a.min(b));
    this.stepGrid = step.sign > 0 ? new StepGrid(step) : undefined;
    this.steps = this.stepGrid
      ? Math.max(1, Math.ceil((span.end - span.start) / step.estimate))
      : Infinity;
    this.cuts = tally([cuts], span);
  }

  /** The ends of about this many cells, or of all steps in equal parts if they are fewer. */
  withCells(cells: number): number[] {
    const { start, end } = this.span;
    if (cells >= this.steps) return this.allSteps(this.stepGrid!, Math.floor(cells / this.steps));
    const marks = new Set([...thin(this.cuts, cells / 2), ...thin(this.changes, cells), end]);
    const grid = [this.snap(start)];
    let from = start;
    for (const to of Float64Array.from(marks).sort()) {
      // A long stretch without a mark gets more than its equal share.
      const share = Math.max(1 / marks.size, (to - from) / (end - start) / 4);
      const parts = Math.max(1, Math.floor(share * cells));
      for (let left = parts - 1; left >= 0; left--) {
        const time = this.snap(to - ((to - from) * left) / parts);
        if (time > grid.at(-1)! && time < end) grid.push(time);
      }
      from = to;
    }
    return end > grid[0]! ? [...grid, end] : grid;
  }

  /** A grid with each cell cut in two; with `keepsSteps`, at the end of a step or not at all. */
  halved(grid: readonly number[], keepsSteps: boolean): number[] {
    const finer = grid.slice(0, 1);
    for (let k = 1; k < grid.length; k++) {
      const [from, to] = [grid[k - 1]!, grid[k]!];
      const middle = keepsSteps ? this.snap((from + to) / 2 + this.quarterStep) : (from + to) / 2;
      if (from < middle && middle < to) finer.push(middle);
      finer.push(to);
    }
    return finer;
  }

  /** A grid with fewer cells than this leaves out some of the times at which the flow changes. */
  get fewestComplete(): number {
    return Math.max(this.changes.times.length, 2 * this.cuts.times.length);
  }

  /** Keeps a middle that is the end of a step from being rounded into the step before. */
  private get quarterStep(): number {
    return (this.stepGrid?.length ?? 0) / 4;
  }

  private get changes(): Tally {
    this.knownChanges ??= tally(this.curves.map(changesOf), this.span);
    return this.knownChanges;
  }

  private allSteps(steps: StepGrid, parts: number): number[] {
    const grid: number[] = [];
    const { start, end } = this.span;
    const first = Math.round(this.snap(start) / steps.length);
    for (let k = 0; steps.timeOf(first + k / parts) < end; k++) {
      grid.push(steps.timeOf(first + k / parts));
    }
    return [...grid, end];
  }

  /** Takes a time back to the start of its step, if the flows have steps. */
  private snap(time: number): number {
    const steps = this.stepGrid;
    if (!steps) return time;
    const nearest = Math.round(time / steps.length);
    return steps.timeOf(steps.timeOf(nearest) > time ? nearest - 1 : nearest);
  }
}

/** When an edge's inflow or capacity changes, or its wait jumps. */
function changesOf(curves: EdgeCurves): number[] {
  const { times, inflow } = curves;
  const changes = (k: number): boolean =>
    inflow[k] !== inflow[k - 1] || curves.capacityOn(k) !== curves.capacityOn(k - 1);
  return [...times.filter((_, k) => changes(k)), ...curves.jumps];
}

function tally(lists: readonly Iterable<number>[], { start, end }: Span): Tally {
  const counts = new Map<number, number>();
  let total = 0;
  for (const times of lists) {
    for (const time of times) {
      if (time <= start || time >= end) continue;
      counts.set(time, (counts.get(time) ?? 0) + 1);
      total++;
    }
  }
  return { times: Array.from(Float64Array.from(counts.keys()).sort()), counts, total };
}

/** If the times are too many, more are kept where they occur more often. */
function thin({ times, counts, total }: Tally, most: number): readonly number[] {
  if (times.length <= most) return times;
  let credit = 0;
  return times.filter((time) => {
    credit += (counts.get(time)! * most) / total;
    const isKept = credit >= 1;
    credit %= 1;
    return isKept;
  });
}
