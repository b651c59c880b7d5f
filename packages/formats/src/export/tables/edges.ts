import { EdgeCurves, partsFor, type Rates, rateAt } from "@ideflow/analysis/internal";
import type { Edge, Flow } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { timesWithin } from "./curves.js";
import type { Request, Row } from "./rows.js";

export function* edgeRows(flow: Flow, { sink }: Request): Generator<Row> {
  const partOf = partsFor(flow, sink);
  yield ["edge", "from", "to", "time", "inflow", "outflow", "queue", "travel_time"];
  for (const edge of flow.network.edges) {
    const states = flow.step ? steppedStates(flow, edge, partOf(edge)) : statesOf(flow, edge, sink);
    for (const state of states) yield [edge.id, edge.from, edge.to, ...state];
  }
}

function statesOf(flow: Flow, edge: Edge, sink: string | undefined): Row[] {
  const inflow = flow.inflow(edge, sink);
  if (inflow.steps.length === 0) return [];
  const [outflow, queue] = [flow.outflow(edge, sink), flow.queue(edge)];
  const curves = [inflow, outflow, queue, flow.travelTime(edge)];
  const changes = [...inflow.steps, ...outflow.steps, ...queue.breakpoints];
  return timesWithin(Rational.ZERO, flow.horizon, changes).map((time) => [
    time,
    ...curves.map((curve) => curve.at(time)),
  ]);
}

function steppedStates(flow: Flow, edge: Edge, part: Rates | undefined): Row[] {
  if (part?.times.length === 0) return [];
  const curves = new EdgeCurves(flow, edge);
  if (curves.times.length === 0) return [];
  const [inflow, outflow] = [part ?? curves, curves.outflow(part)];
  const end = flow.horizon.toNumber();
  // The last exit time and the horizon may differ by rounding, and the last row shows no flow.
  const changes = [curves, inflow, outflow].flatMap(({ times }) => Array.from(times));
  const last = flow.until ? end : Math.max(end, ...changes.slice(-1));
  const times = new Set([0, ...changes.filter((time) => time < last), last]);
  return Array.from(Float64Array.from(times).sort(), (time) => [
    time,
    rateAt(inflow, time),
    rateAt(outflow, time),
    curves.queueAt(time),
    curves.travelTimeAt(time),
  ]);
}
