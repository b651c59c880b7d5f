// What can be told from the edge inflow rates without following queues or labels.
import { type Edge, type Flow, type Network, quote, type Step } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import { firstOf, type Violation } from "./verdict.js";
import { forbiddenEdge, forSink, negativeRate } from "./violations.js";

export function findNegativeRate(flow: Flow): Violation | null {
  return findAtFirstStep(flow, -1, ({ id }, sink, { time, value }) =>
    negativeRate({ edge: id, ...forSink(flow.network, sink), time }, value),
  );
}

/** Condition (8) for the edges that can never be active, whatever the queues. */
export function findForbiddenEdge(flow: Flow): Violation | null {
  return findAtFirstStep(flow, 1, (edge, sink, { time }) => {
    const reason = whyNeverActive(flow.network, edge, sink);
    return reason
      ? forbiddenEdge({ edge: edge.id, ...forSink(flow.network, sink), time }, reason)
      : null;
  });
}

/** Why an edge can never be active for a sink, if that is so. */
export function whyNeverActive(
  network: Network,
  { from, to }: Edge,
  sink: string,
): string | undefined {
  if (from === sink) return "leaves the sink";
  if (from === to) return "is a loop";
  if (to !== sink && network.node(to).through === false) {
    return `leads into the zone ${quote(to)}, which no flow may pass`;
  }
  return network.reachesSink(to, sink) ? undefined : "leads to a dead end";
}

/** Judges each sink's inflow into each edge at the first time at which it has the given sign. */
function findAtFirstStep(
  flow: Flow,
  sign: number,
  judge: (edge: Edge, sink: string, step: Step) => Violation | null,
): Violation | null {
  const rates = dynamicsOf(flow);
  return firstOf(
    flow.network.edges.flatMap((edge) =>
      rates.sinksOn(edge).map((sink) => {
        const step = rates.inflow(edge, sink).steps.find(({ value }) => value.sign === sign);
        return !step || flow.until?.le(step.time) ? null : judge(edge, sink, step);
      }),
    ),
  );
}
