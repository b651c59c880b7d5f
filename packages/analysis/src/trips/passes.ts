import { labelsUnder } from "@ideflow/network/internal";
import { knowsSinks } from "../sinks.js";
import type { Intervals } from "../time/intervals.js";
import { indexAt } from "../time/search.js";
import type { Departures } from "./demand.js";
import { bestTimes, followShortest } from "./shortest-routes.js";
import { followSplits } from "./splits.js";
import type { Timetable } from "./timetable.js";

/** Those who leave one origin for one sink within [start, end), and their mean times. */
export interface Trip {
  readonly origin: string;
  readonly sink: string;
  readonly start: number;
  readonly end: number;
  readonly volume: number;
  /** On an empty network. */
  readonly freeFlowTime: number;
  /** What they really take; `null` if some have not arrived when a partial flow ends. */
  readonly travelTime: number | null;
  /** The least that each could have taken, knowing all later queues; `null` likewise. */
  readonly bestTime: number | null;
  /**
   * Present only if the two times may be more than 1% off, because the flow is too large for a fine
   * enough grid. It is a cautious estimate of their relative error.
   */
  readonly estimatedError?: number;
}

/** The grid smears arrivals a little, so this share may seem to be still under way. */
const STRAGGLERS = 1e-4;

/** The passes backward through time, for one sink after another in the same tables. */
export class Passes {
  private readonly transitTimes: Float64Array;
  private readonly best: Float64Array;
  private readonly taken: Float64Array;
  /** Like `taken`, if whoever arrives after the grid's end were fined its length. */
  private readonly fined: Float64Array | undefined;

  constructor(
    private readonly timetable: Timetable,
    private readonly intervals: Intervals,
    private readonly until: number,
  ) {
    this.transitTimes = Float64Array.from(timetable.curves, (curves) => curves.transitTime);
    this.best = timetable.newTable();
    this.taken = timetable.newTable();
    this.fined = timetable.isWhole ? undefined : timetable.newTable();
  }

  tripsTo(sink: string, demand: readonly Departures[]): Trip[] {
    if (demand.length === 0) return [];
    const { timetable, intervals, best, taken, fined } = this;
    const { flow, graph, grid } = timetable;
    const { order, label } = labelsUnder(flow.network, graph.indexOf(sink), this.transitTimes);
    const fine = grid.at(-1)! - grid[0]!;
    // In a dynamic equilibrium, the routes that arrive earliest stand in for the unknown splits.
    const takesBest = !knowsSinks(flow) && flow.equilibrium === "dynamic";
    const follow = (table: Float64Array, afterGrid: Float64Array): void => {
      const destination = { id: sink, order, afterGrid };
      if (knowsSinks(flow)) followSplits(timetable, destination, table, best);
      else if (takesBest) bestTimes(timetable, destination, table);
      else followShortest(timetable, destination, table);
    };
    bestTimes(timetable, { id: sink, order, afterGrid: label }, best);
    if (takesBest) taken.set(best);
    else follow(taken, label);
    if (fined)
      follow(
        fined,
        label.map((time) => time + fine),
      );

    return this.sum(demand).map((total) => {
      const { origin, node, index, volume } = total;
      const freeFlowTime = label[node]!;
      const haveArrived = total.fines <= STRAGGLERS * fine * volume;
      // The three are found by different methods, and their errors must not upset their order.
      const travelTime = Math.max(freeFlowTime, total.taken / volume);
      const bestTime = Math.min(travelTime, Math.max(freeFlowTime, total.best / volume));
      return {
        origin,
        sink,
        start: intervals.startOf(index),
        end: Math.min(this.until, intervals.startOf(index + 1)),
        volume,
        freeFlowTime,
        travelTime: haveArrived ? travelTime : null,
        bestTime: haveArrived ? bestTime : null,
      };
    });
  }

  /** Weights the tables with the demand, by origin and interval. */
  private sum(demand: readonly Departures[]): Sums[] {
    const { best, taken, fined = taken } = this;
    const { grid, graph } = this.timetable;
    const byOrigin = new Map<string, Map<number, Sums>>();
    for (const inflow of demand) {
      const { origin, rate } = inflow;
      const node = graph.indexOf(origin);
      const rows = byOrigin.get(origin) ?? new Map<number, Sums>();
      byOrigin.set(origin, rows);
      this.intervals.cut(inflow, (index, from, to) => {
        const sums = rows.get(index) ?? {
          origin,
          node,
          index,
          volume: 0,
          best: 0,
          taken: 0,
          fines: 0,
        };
        rows.set(index, sums);
        sums.volume += rate * (to - from);
        for (let cell = indexAt(grid, from); grid[cell]! < to; cell++) {
          const volume = rate * (Math.min(to, grid[cell + 1] ?? to) - Math.max(from, grid[cell]!));
          const place = cell * graph.topology.nodeCount + node;
          sums.best += volume * best[place]!;
          sums.taken += volume * taken[place]!;
          sums.fines += volume * (fined[place]! - taken[place]!);
        }
      });
    }
    return [...byOrigin.values()].flatMap((rows) =>
      [...rows.values()].sort((a, b) => a.index - b.index),
    );
  }
}

interface Sums {
  readonly origin: string;
  readonly node: number;
  readonly index: number;
  volume: number;
  best: number;
  taken: number;
  fines: number;
}
