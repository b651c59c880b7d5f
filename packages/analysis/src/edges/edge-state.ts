import type { Edge, Flow } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { partsFor } from "../sinks.js";
import { EdgeCurves } from "./edge-curves.js";
import { rateAt } from "./rates.js";

type EdgeState = Record<"inflow" | "outflow" | "queue" | "travelTime", Rational>;

/**
 * An edge at one time, without making rationals of a stepped flow's curves. Given a sink, the rates
 * are that sink's; the queue is everybody's.
 */
export function edgeStateAt(flow: Flow, edge: Edge, time: Rational, sink?: string): EdgeState {
  const travelTime = flow.pathTravelTime([edge], time);
  if (!flow.step) {
    return {
      inflow: flow.inflow(edge, sink).at(time),
      outflow: flow.outflow(edge, sink).at(time),
      queue: flow.queue(edge).at(time),
      travelTime,
    };
  }
  const [curves, now] = [new EdgeCurves(flow, edge), time.toNumber()];
  const part = partsFor(flow, sink)(edge) ?? curves;
  return {
    inflow: Rational.fromDouble(rateAt(part, now)),
    outflow: Rational.fromDouble(rateAt(curves.outflow(part), now)),
    queue: Rational.fromDouble(curves.queueAt(now)),
    travelTime,
  };
}
