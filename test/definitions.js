// The model's definitions, evaluated naively at single times. They share nothing with the packages.
import { Rational } from "@ideflow/rational";

const { ZERO } = Rational;
const sum = (terms) => terms.reduce((a, b) => a.add(b), ZERO);
const changesOf = (edge) => edge.changes ?? [];
const changeTimes = (edge) => changesOf(edge).flatMap(({ start, end }) => [start, end ?? start]);

function capacityAt(edge, time) {
  const change = changesOf(edge).find(({ start, end }) => start.le(time) && !end?.le(time));
  return (change ?? edge).capacity;
}

/** ∫ ν over [0, time]. */
function totalCapacity(edge, time) {
  const extra = changesOf(edge).map(({ start, end, capacity }) =>
    capacity.sub(edge.capacity).mul((end ?? time).min(time).sub(start).max(0)),
  );
  return sum(extra).add(edge.capacity.mul(time));
}

/** The largest excess of the inflow over the capacity on any interval that ends at `time`. */
export function queueAt(flow, edge, time) {
  const inflow = flow.inflow(edge);
  const excess = (until) => inflow.integral(0, until).sub(totalCapacity(edge, until));
  const starts = [...inflow.steps.map((step) => step.time), ...changeTimes(edge)];
  const now = excess(time);
  return starts
    .filter((start) => start.lt(time))
    .reduce((most, start) => most.max(now.sub(excess(start))), ZERO);
}

/** τ plus the largest w for which the capacity on [time, time + w] adds up to the queue. */
export function travelTimeAt(flow, edge, time) {
  const goal = totalCapacity(edge, time).add(queueAt(flow, edge, time));
  const from = changeTimes(edge)
    .filter((change) => totalCapacity(edge, change).le(goal))
    .reduce((a, b) => a.max(b), time);
  const rest = goal.sub(totalCapacity(edge, from)).div(capacityAt(edge, from));
  return from.add(rest).sub(time).add(edge.transitTime);
}

/** By Bellman and Ford, for the edges' costs by index. */
export function labelsUnder(network, sink, costs) {
  const labels = new Map([[sink, ZERO]]);
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const { index, from, to } of network.edges) {
      if (!labels.has(to) || (to !== sink && network.node(to).through === false)) continue;
      const label = labels.get(to).add(costs[index]);
      if (labels.get(from)?.le(label)) continue;
      labels.set(from, label);
      hasChanged = true;
    }
  }
  return labels;
}

/** The first way in which a flow's answers, or the flow as an IDE, break the definitions at a time. */
export function faultAt(flow, time) {
  const { network } = flow;
  const costs = network.edges.map((edge) => travelTimeAt(flow, edge, time));
  for (const edge of network.edges) {
    if (
      !flow
        .queue(edge)
        .at(time)
        .equals(queueAt(flow, edge, time))
    )
      return `queue ${edge.id}`;
    if (!flow.travelTime(edge).at(time).equals(costs[edge.index])) return `travel time ${edge.id}`;
  }
  for (const sink of network.sinks) {
    const labels = labelsUnder(network, sink, costs);
    for (const edge of network.edges) {
      const [inflow, cost] = [flow.inflow(edge, sink), costs[edge.index]];
      const left = flow.outflow(edge, sink).integral(0, time.add(cost));
      if (!left.equals(inflow.integral(0, time))) return `FIFO on ${edge.id}`;
      if (inflow.at(time).sign === 0) continue;
      if (!labels.get(edge.to).add(cost).equals(labels.get(edge.from))) return `detour ${edge.id}`;
    }
    for (const [node, label] of labels) {
      if (!flow.label(node, sink).at(time).equals(label)) return `label ${node}`;
      const arriving = network.incoming(node).map((edge) => flow.outflow(edge, sink).at(time));
      const leaving = network.outgoing(node).map((edge) => flow.inflow(edge, sink).at(time));
      const demand = network.sourcesOf(sink).get(node)?.at(time) ?? ZERO;
      if (node !== sink && !sum(arriving).add(demand).equals(sum(leaving))) return `node ${node}`;
    }
  }
  return undefined;
}
