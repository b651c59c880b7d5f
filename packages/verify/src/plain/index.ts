// Definition 2.1, for a sceptic to read. This folder computes with exact rationals and nothing else
// of ideflow's: it reads the network's lists and the steps of the inflow rates, and never asks the
// flow for a queue or a label. It does all its work afresh whenever anything changes anywhere.
import type { Flow, Network, Step } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Violation } from "../verdict.js";
import { detour, forbiddenEdge, forSink, imbalance, negativeRate } from "../violations.js";
import { slacks } from "./labels.js";
import { PointQueue, sum } from "./point-queue.js";

const { ZERO } = Rational;

/**
 * The earliest violation. From one time of the loop to the next, all rates are constant and all
 * queues and labels are linear, so what holds at and just after each of them holds at all times.
 */
export function checkPlainly(flow: Flow): Violation | null {
  const { network, until } = flow;
  const { sinks } = network;
  const links = network.edges.map((edge) => new PointQueue(edge));
  const given = new Map(
    links.map((link) => [link, sinks.map((sink) => flow.inflow(link.edge, sink).steps)]),
  );
  const zones = new Set(network.nodes.filter((node) => node.through === false).map(({ id }) => id));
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
      link.enter(time, rates);
      events.push(...link.events(time));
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
        const slack = slackOf.get(link);
        if (link.inflow[i]?.sign === 1) {
          if (!slack)
            return forbiddenEdge(place(link, sink), "no allowed way to the sink goes over it");
          if (slack.value.sign > 0 || slack.slope.sign > 0)
            return detour(place(link, sink), slack.value);
        }
        // Labels bend only where a travel time does, or where another route catches up.
        if (slack?.slope.sign === -1) events.push(time.sub(slack.value.div(slack.slope)));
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
