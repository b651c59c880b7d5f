import type { Flow } from "@ideflow/network";
import { Intervals, intervalsFor, type TableOptions } from "../time/intervals.js";
import { demandSpans } from "../trips/demand.js";
import type { Trip } from "../trips/passes.js";
import { tripsBefore } from "../trips/trip-times.js";
import { commonEnd } from "./common-end.js";
import { absoluteError, difference } from "./compare-flows.js";

/** A time that has moved by less than this share has only done so on the grid. */
const NOISE = 1e-6;

/** The trips from one origin to one sink that start within [start, end), in two flows. */
export interface TripChange extends Pick<Trip, "origin" | "sink" | "start" | "end"> {
  /** `null` if there are no such trips in that flow. */
  readonly before: Trip | null;
  readonly after: Trip | null;
  /** `null` unless both flows have a travel time for them. */
  readonly change: {
    /** After less before. */
    readonly travelTime: number;
    /** The same, for all who travel afterwards. */
    readonly totalTravelTime: number;
  } | null;
  /** Whether the change is no larger than the estimated errors of the two travel times. */
  readonly isWithinError: boolean;
}

/**
 * How the travel times of `tripTimes` have changed from one flow to another. If both flows end,
 * then by default all departures make one interval.
 *
 * @throws InputError if the networks state different units.
 */
export function compareTrips(
  before: Flow,
  after: Flow,
  options: Pick<TableOptions, "interval"> = {},
): TripChange[] {
  const until = commonEnd(before, after);
  const end = until ?? before.horizon.max(after.horizon);
  const spans = [before, after].flatMap(({ network }) => demandSpans(network, end.toNumber()));
  const intervals =
    until || options.interval !== undefined
      ? intervalsFor(before.network, spans, options.interval)
      : new Intervals(end.max(1));

  const sinks = [...new Set([...before.network.sinks, ...after.network.sinks])];
  const changes: TripChange[] = [];
  const follow = (flows: Flow[]): Iterator<Trip[][], void> =>
    tripsBefore(flows, sinks, end.toNumber(), intervals);
  // Flows that are known for different spans of time cannot share a grid.
  const sharesGrid = String(before.until) === String(after.until);
  const passes = sharesGrid ? [follow([before, after])] : [follow([before]), follow([after])];
  for (const _ of sinks) {
    const sides = passes.flatMap((pass) => pass.next().value ?? [[]]);
    for (const [first, second] of paired(sides)) {
      const { origin, sink, start, end } = (second ?? first)!;
      const moved = change(first, second);
      const error = errorOf(first, before) + errorOf(second, after);
      const isWithinError = moved !== null && error > 0 && Math.abs(moved.travelTime) <= error;
      changes.push({
        origin,
        sink,
        start,
        end,
        before: first,
        after: second,
        change: moved,
        isWithinError,
      });
    }
  }
  // The trips that are new come last.
  return [...changes.filter((trip) => trip.before), ...changes.filter((trip) => !trip.before)];
}

type Pair = [before: Trip | null, after: Trip | null];

/** The two flows' trips to one sink, by origin and interval. */
function paired(sides: readonly (readonly Trip[])[]): Iterable<Pair> {
  const pairs = new Map<string, Pair>();
  for (const [side, trips] of sides.entries()) {
    for (const trip of trips) {
      const key = `${trip.start} ${trip.origin}`;
      const pair = pairs.get(key) ?? [null, null];
      pair[side] = trip;
      pairs.set(key, pair);
    }
  }
  return pairs.values();
}

function change(before: Trip | null, after: Trip | null): TripChange["change"] {
  if (!before?.travelTime || !after?.travelTime) return null;
  const travelTime = difference(before.travelTime, after.travelTime, NOISE);
  return { travelTime, totalTravelTime: travelTime * after.volume };
}

/** A flow states only the error of its total delay, so each trip is taken to have its share. */
function errorOf(trip: Trip | null, flow: Flow): number {
  if (!trip?.travelTime) return 0;
  const { travelTime, freeFlowTime, estimatedError = 0 } = trip;
  return absoluteError(flow, travelTime - freeFlowTime, travelTime) + estimatedError * travelTime;
}
