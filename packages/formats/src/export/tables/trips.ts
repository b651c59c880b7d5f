import type { Trip } from "@ideflow/analysis";
import { knowsSinks, TRIP_ACCURACY, tripsBySink } from "@ideflow/analysis/internal";
import type { Flow } from "@ideflow/network";
import type { Request, Row } from "./rows.js";

/** More digits of the times would only show the error of the grid. */
const TIME_DIGITS = 7;
/** This hides the rounding in a rate times a duration. */
const VOLUME_DIGITS = 14;
/** So many rows are held back to see whether any of them needs the column of errors. */
const MOST_HELD = 1_000_000;

export function* tripRows(flow: Flow, request: Request): Generator<Row> {
  const bySink = tripsBySink(flow, request);
  const held: Trip[][] = [];
  let count = 0;
  while (count <= MOST_HELD) {
    const next = bySink.next();
    if (next.done) break;
    held.push(next.value);
    count += next.value.length;
  }
  const hasErrors = count > MOST_HELD || held.flat().some((trip) => trip.estimatedError);
  const heading = ["origin", "sink", "start", "end", "volume"];
  yield [
    ...heading,
    "free_flow_time",
    "travel_time",
    "best_time",
    ...(hasErrors ? ["estimated_error"] : []),
  ];

  let [rows, inaccurate] = [0, 0];
  for (const part of [held.splice(0), bySink]) {
    for (const trips of part) {
      for (const trip of trips) {
        rows++;
        if (trip.estimatedError) inaccurate++;
        yield hasErrors ? [...rowOf(trip), round(trip.estimatedError ?? null, 2)] : rowOf(trip);
      }
    }
  }
  if (inaccurate > 0) {
    request.onNotice?.(
      `the times in ${inaccurate} of the ${rows} rows may be more than ${100 * TRIP_ACCURACY}% off, ` +
        "because the flow is too large for a finer grid; the column estimated_error marks them",
    );
  }
  if (!knowsSinks(flow)) {
    const routes =
      flow.equilibrium === "dynamic" ? "arrive earliest" : "are shortest at each moment";
    request.onNotice?.(
      `the flow has only each edge's total, so travel_time follows the routes that ${routes}; ` +
        "solve with --by-sink to follow each sink's own flow",
    );
  }
}

function rowOf(trip: Trip): Row {
  const { origin, sink, start, end, volume, freeFlowTime, travelTime, bestTime } = trip;
  const times = [freeFlowTime, travelTime, bestTime].map((time) => round(time, TIME_DIGITS));
  return [origin, sink, start, end, round(volume, VOLUME_DIGITS), ...times];
}

function round(value: number | null, digits: number): number | null {
  return value && Number(value.toPrecision(digits));
}
