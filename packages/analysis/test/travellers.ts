// Travellers followed one by one, forward in time and in the flow's own numbers.
import { Rational } from "@ideflow/rational";
import { travelTimeAt } from "../../../test/definitions.js";

/** Under capacity changes, from the definition of the wait and not from the flow's own curves. */
const costOf = (flow, edge, time) =>
  edge.changes ? travelTimeAt(flow, edge, time) : flow.pathTravelTime([edge], time);

/** The mean over all the ways in which the flow that leaves a node at a time divides. */
export function taken(flow, node, sink, time) {
  if (node === sink) return 0;
  let [rates, total] = [0, 0];
  for (const edge of flow.network.outgoing(node)) {
    const rate = flow.inflow(edge, sink).at(time).toNumber();
    if (rate === 0) continue;
    const cost = costOf(flow, edge, time);
    rates += rate;
    total += rate * (cost.toNumber() + taken(flow, edge.to, sink, time.add(cost)));
  }
  return total / rates;
}

/** By trying every path that visits no node twice. */
export function best(flow, node, sink, time, seen = []) {
  if (node === sink) return 0;
  const times = flow.network
    .outgoing(node)
    .filter(
      ({ to }) => !seen.includes(to) && (to === sink || flow.network.node(to).through !== false),
    )
    .map((edge) => {
      const cost = costOf(flow, edge, time);
      return cost.toNumber() + best(flow, edge.to, sink, time.add(cost), [...seen, node]);
    });
  return Math.min(...times);
}

/** The mean of one of these over a row's departures, by the midpoint rule. */
export function meanOf(measure, flow, { origin, sink, start, end }, samples) {
  const demand = flow.network.sourcesOf(sink).get(origin);
  let [rates, total] = [0, 0];
  for (let i = 0; i < samples; i++) {
    const time = Rational.from(end - start)
      .mul(2 * i + 1)
      .div(2 * samples)
      .add(start);
    const rate = demand.at(time).toNumber();
    rates += rate;
    if (rate > 0) total += rate * measure(flow, origin, sink, time);
  }
  return total / rates;
}
