import type { Arithmetic } from "@ideflow/rational/internal";
import { Heap, Ticket } from "./kinetic/heap.js";
import type { Network } from "./network.js";
import { reachable } from "./reachable.js";
import type { Edge } from "./types.js";

/**
 * Equation (7) by Dijkstra's algorithm: the distance to the sink of each node that has one, nearest
 * first. With `nodes`, only paths within that set count.
 */
export function distancesToSink<N>(
  math: Arithmetic<N>,
  network: Network,
  cost: (edge: Edge) => N,
  nodes?: ReadonlySet<string>,
): Map<string, N> {
  type Candidate = { readonly node: string; readonly distance: N };
  const settled = new Map<string, N>();
  const tickets = new Map<string, Ticket<Candidate>>();
  const heap = new Heap<Candidate>((a, b) => math.less(a.distance, b.distance));
  heap.set(new Ticket({ node: network.sink, distance: math.zero }), 0);
  for (let nearest = heap.pop(); nearest; nearest = heap.pop()) {
    settled.set(nearest.node, nearest.distance);
    for (const edge of network.incoming(nearest.node)) {
      if (settled.has(edge.from) || nodes?.has(edge.from) === false) continue;
      const candidate = { node: edge.from, distance: math.add(nearest.distance, cost(edge)) };
      let ticket = tickets.get(edge.from);
      if (!ticket) {
        ticket = new Ticket(candidate);
        tickets.set(edge.from, ticket);
      } else if (math.less(candidate.distance, ticket.item.distance)) ticket.item = candidate;
      else continue;
      heap.set(ticket, math.estimate(candidate.distance));
    }
  }
  return settled;
}

/** The part of a network that bears on the labels of some nodes, as it is without queues. */
export interface FreeFlow<N> {
  /** Each node's distance to the sink, nearest first. */
  readonly distances: ReadonlyMap<string, N>;
  /**
   * In the network's order within each tail. `detour` is what the edge adds to its tail's distance.
   * With detours for transit times, labels become delays, and most sums along a path are of zeros.
   */
  readonly edges: readonly { readonly edge: Edge; readonly detour: N }[];
}

/** Keeps what lies on a walk from one of the origins to the sink, apart from loops. */
export function freeFlow<N>(
  math: Arithmetic<N>,
  network: Network,
  origins: Iterable<string>,
): FreeFlow<N> {
  const onward = (node: string): readonly Edge[] =>
    node === network.sink ? [] : network.outgoing(node);
  const nodes = reachable(origins, (node) => onward(node).map(({ to }) => to));
  const distances = distancesToSink(math, network, (edge) => math.from(edge.transitTime), nodes);
  const edges: { edge: Edge; detour: N }[] = [];
  for (const [node, distance] of distances) {
    for (const edge of onward(node)) {
      const rest = distances.get(edge.to);
      if (rest === undefined || edge.to === node) continue;
      const through = math.add(rest, math.from(edge.transitTime));
      const isShortest = math.compare(through, distance) === 0;
      edges.push({ edge, detour: isShortest ? math.zero : math.sub(through, distance) });
    }
  }
  return { distances, edges };
}
