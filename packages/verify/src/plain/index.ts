// The definitions, for a sceptic to read. This folder computes with exact rationals and nothing else
// of ideflow's: it reads the network's lists and the steps of the inflow rates, and never asks the
// flow for a queue or a label. It does all its work afresh whenever anything changes anywhere.
import type { Edge, Equilibrium, Flow, Network, Step } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Violation } from "../verdict.js";
import { detour, forbiddenEdge, forSink, imbalance, negativeRate } from "../violations.js";
import { type Curve, lateArrivals } from "./arrivals.js";
import { slacks } from "./labels.js";
import { PointQueue, sum } from "./point-queue.js";

const { ZERO, ONE } = Rational;

/** The earliest violation. */
export function checkPlainly(flow: Flow, equilibrium: Equilibrium): Violation | null {
  const { network } = flow;
  const zones = new Set(network.nodes.filter((node) => node.through === false).map(({ id }) => id));
  if (equilibrium === "instantaneous") return follow(flow, zones);

  // Route choice depends on the queues to come, so it is judged as far as the flow is feasible.
  const exits = new Map(network.edges.map((edge): [Edge, Curve[number][]] => [edge, []]));
  let first = follow(flow, zones, exits);
  const until = first?.time ?? flow.until;
  if (until?.sign === 0) return first;
  for (const sink of network.sinks) {
    const inflow = (edge: Edge): readonly Step[] => flow.inflow(edge, sink).steps;
    for (const { edge, time, slack } of lateArrivals(sink, zones, exits, inflow, until)) {
      if (!first?.time.le(time))
        first = detour({ edge: edge.id, ...forSink(network, sink), time }, slack, equilibrium);
    }
  }
  return first;
}

/**
 * Checks Definition 2.1. From one time of the loop to the next, all rates are constant and all
 * queues and labels are linear, so what holds at and just after each of them holds at all times.
 *
 * @param exits If given, it takes each edge's exit times, and edges need not be active.
 */
function follow(
  flow: Flow,
  zones: ReadonlySet<string>,
  exits?: ReadonlyMap<Edge, Curve[number][]>,
): Violation | null {
  const { network, until } = flow;
  const { sinks } = network;
  const links = network.edges.map((edge) => new PointQueue(edge));
  const given = new Map(
    links.map((link) => [link, sinks.map((sink) => flow.inflow(link.edge, sink).steps)]),
  );
  const incoming = new Map(network.nodes.map(({ id }): [string, PointQueue[]] => [id, []]));
  for (const link of links) incoming.get(link.edge.to)?.push(link);
  const changes = [
    ...network.inflows.flatMap(({ start, end }) => (end ? [start, end] : [start])),
    ...[...given.values()].flat(2).map(({ time }) => time),
  ].sort((a, b) => b.compare(a));

  for (let time = ZERO; !until?.le(time); ) {
    const place = ({ edge }: PointQueue, sink: string) => ({
      edge: edge.id,
      ...forSink(network, sink),
      time,
    });
    while (changes.at(-1)?.le(time)) changes.pop();
    const events = changes.slice(-1);

    // No rate is negative.
    for (const [link, bySink] of given) {
      const rates = bySink.map((steps) => rateAt(steps, time));
      for (const [i, sink] of sinks.entries()) {
        if (rates[i]?.sign === -1) return negativeRate(place(link, sink), rates[i]);
      }
      events.push(...link.enter(time, rates));
      const { value, slope } = link.travelTime;
      exits?.get(link.edge)?.push({ time, value: time.add(value), slope: slope.add(ONE) });
    }

    // (2) and (3): flow is conserved.
    for (const [i, sink] of sinks.entries()) {
      const violation = checkConservation(network, links, { i, sink }, time);
      if (violation) return violation;
    }

    // (8): flow enters only active edges.
    for (const [i, sink] of sinks.entries()) {
      const slackOf = slacks(sink, zones, incoming);
      for (const link of links) {
        const [slack, isUsed] = [slackOf.get(link), link.inflow[i]?.sign === 1];
        if (isUsed && (!slack || link.edge.from === sink || link.edge.from === link.edge.to))
          return forbiddenEdge(place(link, sink), "is on no allowed route to the sink");
        if (!slack || exits) continue;
        if (isUsed && (slack.value.sign > 0 || slack.slope.sign > 0))
          return detour(place(link, sink), slack.value, "instantaneous");
        // A label's slope changes only with that of a travel time, or where another route catches up.
        if (slack.slope.sign < 0) events.push(time.sub(slack.value.div(slack.slope)));
      }
    }

    if (events.length === 0) break;
    const next = events.reduce((a, b) => a.min(b));
    for (const link of links) link.advance(time, next);
    time = next;
  }
  return null;
}

/** A step function's value: that of the last step that has begun, or 0. */
function rateAt(steps: readonly Step[], time: Rational): Rational {
  return steps.findLast((step) => step.time.le(time))?.value ?? ZERO;
}

/** At each node, the i-th sink's flow leaves as fast as it arrives; at that sink, no faster. */
function checkConservation(
  network: Network,
  links: readonly PointQueue[],
  { i, sink }: { i: number; sink: string },
  time: Rational,
): Violation | null {
  const terms = () => new Map(network.nodes.map(({ id }): [string, Rational[]] => [id, []]));
  const [arriving, leaving] = [terms(), terms()];
  for (const { node, sink: bound = sink, start, end, rate } of network.inflows) {
    if (bound === sink && start.le(time) && !end?.le(time)) arriving.get(node)?.push(rate);
  }
  for (const { edge, inflow, outflow } of links) {
    leaving.get(edge.from)?.push(inflow[i] ?? ZERO);
    arriving.get(edge.to)?.push(outflow[i] ?? ZERO);
  }
  for (const { id: node } of network.nodes) {
    const [arrives, leaves] = [sum(arriving.get(node) ?? []), sum(leaving.get(node) ?? [])];
    const isSink = node === sink;
    if (isSink ? leaves.le(arrives) : leaves.equals(arrives)) continue;
    return imbalance({ node, ...forSink(network, sink), time }, { isSink, arrives, leaves });
  }
  return null;
}
