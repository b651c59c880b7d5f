import type { Flow } from "@ideflow/network";
import { checkDoubles } from "../doubles.js";
import { groupBy } from "../group.js";
import { chosenSinks } from "../sinks.js";
import { type Intervals, intervalsFor, type TableOptions, union } from "../time/intervals.js";
import { demandSpans, departuresBefore } from "./demand.js";
import { Passes, type Trip } from "./passes.js";
import { Refinement } from "./refinement.js";

/** A flow that never ends is followed this many times as long as its departures, at most. */
const LONGEST_WAIT = 4 ** 8;

/**
 * The times of all trips, by sink, origin and interval of departure, up to the flow's `horizon`.
 *
 * They come from a pass backward over a grid of times, so they are approximate even for an exact
 * flow. A row that may be more than 1% off has an `estimatedError`.
 *
 * Travellers divide at each node as their sink's flow does. If a stepped flow has only each edge's
 * total, they take the currently shortest route in an IDE, and the route that arrives earliest in a
 * dynamic equilibrium.
 */
export function tripTimes(flow: Flow, options: TableOptions = {}): Trip[] {
  return [...tripsBySink(flow, options)].flat();
}

/** The rows of {@link tripTimes} for one sink after another, since a city's day has millions. */
export function* tripsBySink(flow: Flow, options: TableOptions): Generator<Trip[]> {
  checkDoubles(flow);
  const { network } = flow;
  const until = flow.horizon.toNumber();
  const intervals = intervalsFor(network, demandSpans(network, until), options.interval);
  const sinks = chosenSinks(network, options.sink);
  for (const [trips] of tripsBefore([flow], sinks, until, intervals)) yield trips!;
}

/** For one sink after another, each flow's trips that start before a time. They share one `until`. */
export function* tripsBefore(
  flows: readonly Flow[],
  sinks: readonly string[],
  until: number,
  intervals: Intervals,
): Generator<Trip[][]> {
  const spans = flows.flatMap(({ network }) => demandSpans(network, until));
  const periods = union(spans);
  if (periods.length === 0) return;
  const cuts = spans.flatMap(({ start, end }) => [start, end]);
  for (const period of periods) intervals.cut(period, (_, from) => cuts.push(from));

  const start = periods[0]!.start;
  const isEndless = flows.some((flow) => !flow.until && !flow.terminationTime);
  const endAfter = (wait: number): number =>
    isEndless
      ? start + wait * (until - start)
      : Math.max(...flows.map(({ horizon }) => horizon.toNumber()));
  const refinementFor = (wait: number): Refinement =>
    new Refinement(flows, { start, end: endAfter(wait) }, cuts, (timetable) => {
      const last = timetable.flow.terminationTime ? Infinity : until;
      return new Passes(timetable, intervals, last);
    });

  const demands = flows.map(({ network }) => groupBy(network.demand, ({ sink }) => sink));
  let wait = 4;
  let refinement = refinementFor(wait);
  for (const sink of sinks) {
    const departures = demands.map((demand) => departuresBefore(demand.get(sink) ?? [], until));
    const follow = (): Trip[][] =>
      refinement.trips((passes, side) => passes.tripsTo(sink, departures[side]!));
    let trips = follow();
    while (isEndless && wait < LONGEST_WAIT && trips.flat().some((trip) => !trip.travelTime)) {
      wait *= 4;
      refinement = refinementFor(wait);
      trips = follow();
    }
    yield trips;
  }
}
