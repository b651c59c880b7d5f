import { EdgeCurves, indexAt, partsFor, type Rates, rateAt } from "@ideflow/analysis/internal";
import type { Edge, Flow } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { limitBefore, timesWithin } from "./curves.js";
import { type Request, type Row, withJump } from "./rows.js";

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
  const travelTime = flow.travelTime(edge);
  const bends = [...queue.breakpoints, ...(edge.changes ? travelTime.breakpoints : [])];
  const changes = [...inflow.steps, ...outflow.steps, ...bends];
  return timesWithin(Rational.ZERO, flow.horizon, changes).flatMap((time) => {
    const state = [time, ...[inflow, outflow, queue].map((curve) => curve.at(time))];
    return withJump(state, limitBefore(travelTime, time), travelTime.at(time));
  });
}

function steppedStates(flow: Flow, edge: Edge, part: Rates | undefined): Row[] {
  if (part?.times.length === 0) return [];
  const curves = new EdgeCurves(flow, edge);
  if (curves.inflow.every((rate) => rate === 0)) return [];
  const [inflow, outflow] = [part ?? curves, curves.outflow(part)];
  const end = flow.horizon.toNumber();
  // The last exit time and the horizon may differ by rounding, and the last row shows no flow.
  const changes = [curves, inflow, outflow].flatMap(({ times }) => Array.from(times));
  const last = flow.until ? end : Math.max(end, ...changes.slice(-1));
  const times = new Set([0, ...changes.filter((time) => time < last), last]);
  const jumps = new Set(curves.jumps);
  return Array.from(Float64Array.from(times).sort()).flatMap((time) => {
    const state = [time, rateAt(inflow, time), rateAt(outflow, time), curves.queueAt(time)];
    const piece = indexAt(curves.times, time);
    const before = jumps.has(time) ? curves.travelTimeAt(time, piece - 1) : undefined;
    return withJump(state, before, curves.travelTimeAt(time, piece));
  });
}
