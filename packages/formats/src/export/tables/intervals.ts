import { type EdgeInterval, edgeIntervals } from "@ideflow/analysis";
import { trafficIntervals } from "@ideflow/analysis/internal";
import type { Flow } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { stretchesWithFlow, timesWithin } from "./curves.js";
import type { Request, Row } from "./rows.js";

export function* intervalRows(flow: Flow, { sink, interval, exact }: Request): Generator<Row> {
  const rows = edgeIntervals(flow, { sink, interval });
  const length = exact && trafficIntervals(flow, interval).length;
  yield ["edge", "from", "to", "start", "end", "volume", "mean_travel_time", "max_queue"];
  for (const row of rows) {
    const { edge, start, end, volume, meanTravelTime, maxQueue } = row;
    const figures = length
      ? exactly(flow, row, length, sink)
      : [start, end, volume, meanTravelTime, maxQueue];
    yield [edge.id, edge.from, edge.to, ...figures];
  }
}

/** The same row once more, in rationals. */
function exactly(flow: Flow, row: EdgeInterval, length: Rational, sink: string | undefined): Row {
  const start = length.mul(Math.round(row.start / length.estimate));
  const end = flow.terminationTime ? start.add(length) : start.add(length).min(flow.horizon);
  const [inflow, queue] = [flow.inflow(row.edge, sink), flow.queue(row.edge)];
  const timeSpent = stretchesWithFlow(inflow, flow.travelTime(row.edge), start, end).reduce(
    (sum, { volume, first, last }) => sum.add(first.add(last).div(2).mul(volume)),
    Rational.ZERO,
  );
  const volume = inflow.integral(start, end);
  const queues = timesWithin(start, end, queue.breakpoints).map((time) => queue.at(time));
  const meanTravelTime = volume.sign > 0 ? timeSpent.div(volume) : null;
  return [start, end, volume, meanTravelTime, queues.reduce((a, b) => a.max(b))];
}
