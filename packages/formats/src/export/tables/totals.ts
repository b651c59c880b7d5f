import { EdgeCurves, partsFor, type Rates } from "@ideflow/analysis/internal";
import type { Edge, Flow } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { area, stretchesWithFlow } from "./curves.js";
import { networkColumns } from "./network-columns.js";
import type { Request, Row } from "./rows.js";

export function* totalRows(flow: Flow, request: Request): Generator<Row> {
  const partOf = partsFor(flow, request.sink);
  const figures = ["volume", "max_queue", "max_queue_time", "max_wait", "total_wait"];
  const extras = networkColumns(flow.network);
  yield ["edge", "from", "to", "capacity", "transit_time", ...figures, ...extras.keys()];
  for (const edge of flow.network.edges) {
    const { id, from, to, capacity, transitTime } = edge;
    const peak = dynamicsOf(flow).longestQueue(edge, flow.horizon);
    const longest = peak?.value ?? Rational.ZERO;
    const [volume, wait] = flow.step
      ? steppedSums(flow, edge, partOf(edge))
      : sums(flow, edge, request);
    const queue = [
      longest,
      peak?.time ?? null,
      edge.changes ? longestWait(flow, edge) : longest.div(capacity),
    ];
    const rest = Array.from(extras.values(), (cellOf) => cellOf(edge));
    yield [id, from, to, capacity, transitTime, volume, ...queue, wait, ...rest];
  }
}

/** Under capacity changes, the longest wait need not be behind the longest queue. */
function longestWait(flow: Flow, edge: Edge): Rational | number {
  const { horizon } = flow;
  if (flow.arithmetic === "float")
    return new EdgeCurves(flow, edge).longestWait(horizon.toNumber());
  return stretchesWithFlow(flow.inflow(edge), flow.travelTime(edge), Rational.ZERO, horizon)
    .reduce((longest, { first, last }) => longest.max(first).max(last), edge.transitTime)
    .sub(edge.transitTime);
}

function sums(flow: Flow, edge: Edge, { sink, exact }: Request): [Rational, Rational] {
  const { horizon } = flow;
  return [
    flow.inflow(edge, sink).integral(0, horizon),
    area(flow.queue(edge, sink), horizon, exact),
  ];
}

function steppedSums(flow: Flow, edge: Edge, part: Rates | undefined): [number, number] {
  const [curves, end] = [new EdgeCurves(flow, edge), flow.horizon.toNumber()];
  return [curves.figures(0, end, part).volume, curves.timeBefore(end, "queue", part)];
}
