import type { Network, Step } from "@ideflow/network";
import { capacitySteps, type Subnetwork } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { NONE } from "./forest.js";

/** A change of the input, at a time of one node's clock. */
export interface Change extends Step {
  /** The link into the node whose capacity changes; `NONE` if the node's demand does. */
  readonly link: number;
}

/**
 * For each node, the changes to come, last first. A capacity change belongs to the link's head,
 * one transit time later, because that is when the flow that it serves arrives there.
 */
export function schedule(network: Network, graph: Subnetwork<Rational>): Map<number, Change[]> {
  const changes = new Map<number, Change[]>();
  const add = (node: number, change: Change): void => {
    if (!changes.get(node)?.push(change)) changes.set(node, [change]);
  };
  for (const [id, { steps }] of network.sources) {
    for (const step of steps) add(graph.numberOf(id), { ...step, link: NONE });
  }
  for (const [link, edge] of network.hasCapacityChanges ? graph.edges.entries() : []) {
    for (const { time, value } of capacitySteps(edge)) {
      add(graph.topology.head[link]!, { time: time.add(edge.transitTime), value, link });
    }
  }
  for (const list of changes.values()) list.sort((a, b) => b.time.compare(a.time));
  return changes;
}
