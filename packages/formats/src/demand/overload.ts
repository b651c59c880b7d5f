import { type Inflow, type Network, quote } from "@ideflow/network";
import { freeFlowDistances } from "@ideflow/network/internal";
import { figure } from "../draft/notices.js";
import { totalVolume, volumeOf } from "./demand.js";

/** Demand that needs this many times its own duration to leave is more likely a slip of units. */
const SUSPICIOUS_OVERLOAD = 10;

/** The edges that all trips from or to one node have to take. */
interface Bottleneck {
  readonly description: string;
  readonly inflows: readonly Inflow[];
  readonly capacity: number;
  /** The least time in which the trips can pass. */
  readonly drain: number;
}

/** Says where the edges out of an origin or into a sink are far too narrow for the demand. */
export function overload(network: Network): string | undefined {
  const inflows = network.inflows.filter(({ end, rate }) => end && rate.sign > 0);
  if (inflows.length === 0) return undefined;
  const worst = [
    ...bottlenecks(network, inflows, "into"),
    ...bottlenecks(network, inflows, "out of"),
  ].reduce((a, b) => (b.drain > a.drain ? b : a));
  const first = inflows.reduce((least, { start }) => Math.min(least, start.toNumber()), Infinity);
  const last = inflows.reduce((most, { end }) => Math.max(most, end?.toNumber() ?? 0), 0);
  if (!(worst.drain > SUSPICIOUS_OVERLOAD * (last - first))) return undefined;
  // A short burst is harmless if it has gone in the time of a few trips.
  const { sink } = worst.inflows.reduce((a, b) => (volumeOf(b) > volumeOf(a) ? b : a));
  const distances = freeFlowDistances(network, sink);
  const trip = inflows.reduce(
    (most, { node }) => Math.max(most, distances.get(node)?.toNumber() ?? 0),
    0,
  );
  if (worst.drain <= SUSPICIOUS_OVERLOAD * trip) return undefined;
  const rounded = (value: number): string => figure(Number(value.toPrecision(6)));
  return (
    `the demand enters within a time of ${rounded(last - first)}, but the ` +
    `${rounded(totalVolume(worst.inflows))} trips ${worst.description}, at a capacity of ` +
    `${rounded(worst.capacity)}, need at least ${rounded(worst.drain)} to pass`
  );
}

function bottlenecks(
  network: Network,
  inflows: readonly Inflow[],
  way: "into" | "out of",
): Bottleneck[] {
  const byNode = new Map<string, Inflow[]>();
  for (const inflow of inflows) {
    const node = way === "into" ? (inflow.sink ?? network.sink) : inflow.node;
    const group = byNode.get(node) ?? [];
    byNode.set(node, group);
    group.push(inflow);
  }
  return Array.from(byNode, ([node, group]) => {
    const edges = way === "into" ? network.incoming(node) : network.outgoing(node);
    const capacity = edges.reduce((sum, edge) => sum + edge.capacity.toNumber(), 0);
    const description = `${way} ${quote(node)}`;
    return { description, inflows: group, capacity, drain: totalVolume(group) / capacity };
  });
}
