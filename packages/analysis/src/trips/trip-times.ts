import type { Flow } from "@ideflow/network";
import { checkDoubles } from "../doubles.js";
import { groupBy } from "../group.js";
import { chosenSinks } from "../sinks.js";
import { timeGrid } from "../time/grid.js";
import { type Intervals, intervalsFor, type TableOptions, union } from "../time/intervals.js";
import { demandBefore } from "./demand.js";
import { Passes, type Trip } from "./passes.js";
import { Timetable } from "./timetable.js";

/** A flow that never ends is followed this many times as long as its departures, at most. */
const LONGEST_WAIT = 4 ** 8;

/**
 * The times of all trips, by sink, origin and interval of departure, up to the flow's `horizon`.
 *
 * They are approximate even for an exact flow, since they come from a pass backward over a grid of
 * times. Travellers divide at each node as their sink's flow does. If a stepped flow has only each
 * edge's total, they take the route that is shortest at that moment.
 */
export function tripTimes(flow: Flow, options: TableOptions = {}): Trip[] {
  checkDoubles(flow);
  const until = flow.horizon.toNumber();
  const intervals = intervalsFor(flow.network, demandBefore(flow.network, until), options.interval);
  return tripsBefore(flow, until, intervals, { sink: options.sink });
}

/** @param options.beside Flows that get the same grid, so that its errors cancel in a comparison. */
export function tripsBefore(
  flow: Flow,
  until: number,
  intervals: Intervals,
  options: { readonly sink?: string | undefined; readonly beside?: readonly Flow[] },
): Trip[] {
  const flows = [flow, ...(options.beside ?? [])];
  const sinks = chosenSinks(flow.network, options.sink);
  const demand = demandBefore(flow.network, until);
  const periods = union(demand);
  if (periods.length === 0) return [];
  const cuts = demand.flatMap(({ start, end }) => [start, end]);
  for (const period of periods) intervals.cut(period, (_, from) => cuts.push(from));

  const bySink = groupBy(demand, ({ sink }) => sink);
  const start = periods[0]!.start;
  const follow = (end: number): Trip[] => {
    const grid = timeGrid(flows, { start, end }, Math.min(...flows.map(cellsFor)), cuts);
    const timetable = new Timetable(flow, grid);
    const passes = new Passes(timetable, intervals, flow.terminationTime ? Infinity : until);
    return sinks.flatMap((sink) => passes.tripsTo(sink, bySink.get(sink) ?? []));
  };
  if (flow.until) return follow(flow.until.toNumber());
  if (flow.terminationTime)
    return follow(Math.max(...flows.map(({ horizon }) => horizon.toNumber())));
  for (let wait = 4; ; wait *= 4) {
    const trips = follow(start + wait * (until - start));
    if (wait === LONGEST_WAIT || trips.every(({ travelTime }) => travelTime !== null)) return trips;
  }
}

/** As many cells as about a second allows, or 100 if that is more; but within some 200 MB. */
function cellsFor({ network: { edges, nodes, sinks } }: Flow): number {
  const size = edges.length + nodes.length;
  const byTime = Math.max(100, 2 ** 25 / (size * sinks.length));
  const byMemory = Math.max(32, 2 ** 23 / size);
  return Math.min(8192, byTime, byMemory);
}
