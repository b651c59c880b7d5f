import { tripTimes } from "@ideflow/analysis";
import type { Flow } from "@ideflow/network";
import type { Request, Row } from "./rows.js";

/** More digits of the times would only show the error of the grid. */
const TIME_DIGITS = 7;
/** This hides the rounding in a rate times a duration. */
const VOLUME_DIGITS = 14;

export function* tripRows(flow: Flow, request: Request): Generator<Row> {
  const trips = tripTimes(flow, request);
  yield ["origin", "sink", "start", "end", "volume", "free_flow_time", "travel_time", "best_time"];
  for (const { origin, sink, start, end, volume, freeFlowTime, travelTime, bestTime } of trips) {
    const times = [freeFlowTime, travelTime, bestTime].map((time) => round(time, TIME_DIGITS));
    yield [origin, sink, start, end, round(volume, VOLUME_DIGITS), ...times];
  }
}

function round(value: number | null, digits: number): number | null {
  return value && Number(value.toPrecision(digits));
}
