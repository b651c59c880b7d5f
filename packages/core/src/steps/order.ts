import type { Edge, Network } from "@ideflow/network";

/** Kahn's algorithm from the sink's end. Nodes on or before a cycle are left out. */
function peel(network: Network, edges: Iterable<Edge>): string[] {
  const chosen = new Set(edges);
  const waitingFor = new Map<string, number>();
  for (const { from } of chosen) waitingFor.set(from, (waitingFor.get(from) ?? 0) + 1);
  const order = network.nodes.map(({ id }) => id).filter((id) => !waitingFor.has(id));
  for (const node of order) {
    for (const edge of network.incoming(node)) {
      if (!chosen.has(edge)) continue;
      const left = (waitingFor.get(edge.from) as number) - 1;
      waitingFor.set(edge.from, left);
      if (left === 0) order.push(edge.from);
    }
  }
  return order;
}

/**
 * All nodes, with each of the given edges' heads before its tail: the paper's v₁ < v₂ < … < vₙ.
 *
 * @throws RangeError if the edges contain a cycle.
 */
export function topologicalOrder(network: Network, edges: Iterable<Edge>): string[] {
  const order = peel(network, edges);
  if (order.length === network.nodes.length) return order;
  throw new RangeError("edges that contain a cycle have no topological order");
}

/** A cycle among the given edges, in the order of travel, if there is one. */
export function findCycle(network: Network, edges: Iterable<Edge>): Edge[] | undefined {
  const all = [...edges];
  const peeled = new Set(peel(network, all));
  // Each node that is left has an edge to another such node, so a walk must come back on itself.
  const onward = new Map<string, Edge>();
  for (const edge of all) if (!peeled.has(edge.to)) onward.set(edge.from, edge);
  const walk: Edge[] = [];
  const reachedAt = new Map<string, number>();
  for (let [edge] = onward.values(); edge; edge = onward.get(edge.to)) {
    if (reachedAt.has(edge.from)) return walk.slice(reachedAt.get(edge.from));
    reachedAt.set(edge.from, walk.length);
    walk.push(edge);
  }
  return undefined;
}
