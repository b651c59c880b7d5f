import type { Flow } from "@ideflow/network";
import { Intervals, intervalsFor, type TableOptions } from "../time/intervals.js";
import { demandBefore } from "../trips/demand.js";
import type { Trip } from "../trips/passes.js";
import { tripsBefore } from "../trips/trip-times.js";
import { commonEnd } from "./common-end.js";
import { difference } from "./compare-flows.js";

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
  const spans = [before, after].flatMap(({ network }) => demandBefore(network, end.toNumber()));
  const intervals =
    until || options.interval !== undefined
      ? intervalsFor(before.network, spans, options.interval)
      : new Intervals(end.max(1));

  const pairs = new Map<string, [Trip | null, Trip | null]>();
  for (const [side, flow] of [before, after].entries()) {
    const beside = [side === 0 ? after : before];
    for (const trip of tripsBefore(flow, end.toNumber(), intervals, { beside })) {
      const key = JSON.stringify([trip.origin, trip.sink, trip.start]);
      const pair = pairs.get(key) ?? [null, null];
      pair[side] = trip;
      pairs.set(key, pair);
    }
  }
  return Array.from(pairs.values(), ([first, second]) => {
    const { origin, sink, start, end } = (second ?? first)!;
    return {
      origin,
      sink,
      start,
      end,
      before: first,
      after: second,
      change: change(first, second),
    };
  });
}

function change(before: Trip | null, after: Trip | null): TripChange["change"] {
  if (!before?.travelTime || !after?.travelTime) return null;
  const travelTime = difference(before.travelTime, after.travelTime, NOISE);
  return { travelTime, totalTravelTime: travelTime * after.volume };
}
