// The grid of the trip times is refined until a coarser one gives nearly the same times.
import type { Flow } from "@ideflow/network";
import { EdgeCurves } from "../edges/edge-curves.js";
import { TimeGrids } from "../time/grid.js";
import type { Span } from "../time/intervals.js";
import type { Passes, Trip } from "./passes.js";
import { Timetable } from "./timetable.js";

/** A row that may be further off than this says so. */
export const TRIP_ACCURACY = 0.01;
/** Two grids share some of their error, so it is taken to be this many times their difference. */
const SAFETY = 3;
/** Cells × (edges + nodes), for some 400 MB. */
const MOST_ENTRIES = 12e6;

/** The same grid for one or more flows, so that its errors cancel in a comparison. */
export class Refinement {
  private readonly curves: readonly (readonly EdgeCurves[])[];
  private readonly grids: TimeGrids;
  private readonly mostCells: number;
  /** A closure makes times jump within steps, so that a grid of the steps may not be fine enough. */
  private readonly hasJumps: boolean;
  private cells = 0;
  private fine: Passes[] = [];
  /** On half as many cells. There are none once each step is a cell, if that is fine enough. */
  private coarse: Passes[] = [];

  constructor(
    private readonly flows: readonly Flow[],
    span: Span,
    cuts: readonly number[],
    private readonly passesOn: (timetable: Timetable) => Passes,
  ) {
    this.curves = flows.map((flow) => flow.network.edges.map((edge) => new EdgeCurves(flow, edge)));
    this.grids = new TimeGrids(flows, this.curves.flat(), span, cuts);
    const sizes = flows.map(({ network }) => network.edges.length + network.nodes.length);
    const size = sizes.reduce((a, b) => a + b);
    const sinks = Math.max(...flows.map(({ network }) => network.sinks.length));
    const inASecond = Math.max(100, 2 ** 25 / (size * sinks));
    this.hasJumps = this.curves.flat().some(({ jumps }) => jumps.length > 0);
    const worthwhile = Math.max(this.grids.steps, 2 * inASecond);
    this.mostCells = Math.max(32, Math.min(worthwhile, MOST_ENTRIES / size));
    this.resize(Math.min(8192, inASecond));
  }

  /** Each flow's trips to one sink. A grid that one sink has needed stays for the later ones. */
  trips(tripsOf: (passes: Passes, side: number) => Trip[]): Trip[][] {
    for (; ; this.refine()) {
      const trips = this.fine.map(tripsOf);
      const errors = this.coarse.map((passes, i) => errorsOf(trips[i]!, tripsOf(passes, i)));
      if (errors.every((list) => list.every((error) => error <= TRIP_ACCURACY))) return trips;
      if (this.cells === this.mostCells) return trips.map((list, i) => marked(list, errors[i]!));
    }
  }

  /** Once a grid has been too coarse, it hardly pays to try one that leaves out any change. */
  private refine(): void {
    this.resize(Math.max(2 * this.cells, 2 * this.grids.fewestComplete));
  }

  private resize(wanted: number): void {
    const { flows, curves, grids } = this;
    const on = (grid: readonly number[]): Passes[] =>
      flows.map((flow, i) => this.passesOn(new Timetable(flow, curves[i]!, grid)));
    this.cells = Math.min(wanted, this.mostCells);
    // All steps are the better choice while they cost no more than the two grids together.
    const takesSteps = !this.hasJumps && grids.steps <= 1.5 * this.cells;
    const grid = grids.withCells(takesSteps ? grids.steps : this.cells / 2);
    const keepsSteps = !this.hasJumps || this.cells < 2 * grids.steps;
    // The old tables go first, so that both need not fit into memory.
    [this.fine, this.coarse] = [[], []];
    this.fine = on(takesSteps ? grid : grids.halved(grid, keepsSteps));
    if (!takesSteps) this.coarse = on(grid);
  }
}

/** For each row, the larger estimated relative error of its two times. */
function errorsOf(fine: readonly Trip[], coarse: readonly Trip[]): number[] {
  const apart = (a: number | null, b: number | null): number => (a && b ? Math.abs(b / a - 1) : 0);
  return fine.map(
    ({ travelTime, bestTime }, i) =>
      SAFETY *
      Math.max(apart(travelTime, coarse[i]!.travelTime), apart(bestTime, coarse[i]!.bestTime)),
  );
}

/** Two grids can agree on a row by chance, so its origin's neighbouring rows count too. */
function marked(trips: readonly Trip[], errors: readonly number[]): Trip[] {
  return trips.map((trip, i) => {
    const near = [i - 2, i - 1, i, i + 1, i + 2].filter((k) => trips[k]?.origin === trip.origin);
    const estimatedError = Math.max(...near.map((k) => errors[k]!));
    return estimatedError > TRIP_ACCURACY ? { ...trip, estimatedError } : trip;
  });
}
