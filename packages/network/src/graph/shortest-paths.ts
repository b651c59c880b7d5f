import type { Rational } from "@ideflow/rational";
import { type Arithmetic, exactArithmetic, type Table } from "@ideflow/rational/internal";
import type { Network } from "../model/network.js";
import type { Topology } from "../model/topology.js";
import type { Edge } from "../model/types.js";
import { Heap } from "./heap.js";

interface ShortestPaths<N> {
  /** The nodes that can reach the sink, nearest first. */
  readonly order: readonly number[];
  readonly distance: Table<N>;
  /** The first edge of one shortest path; -1 for the sink and for nodes that have none. */
  readonly firstEdge: Int32Array;
}

/**
 * Dijkstra's algorithm, against the direction of the edges and in any arithmetic.
 *
 * @param offer An edge's tail's distance over it, given that of its head; `undefined` if it is barred.
 * @param allowed If given, only the nodes marked in it are reached.
 */
export function dijkstra<N>(
  math: Arithmetic<N>,
  { nodeCount, incoming, tail }: Pick<Topology, "nodeCount" | "incoming" | "tail">,
  starts: Iterable<readonly [node: number, distance: N]>,
  offer: (edge: number, distance: N) => N | undefined,
  allowed?: Uint8Array,
): ShortestPaths<N> {
  const order: number[] = [];
  const distance = math.table(nodeCount);
  const firstEdge = new Int32Array(nodeCount).fill(-1);
  const open = allowed?.slice() ?? new Uint8Array(nodeCount).fill(1);
  const heap = new Heap(nodeCount, (a, b) => math.less(distance[a]!, distance[b]!));
  const improve = (node: number, candidate: N | undefined, edge: number): void => {
    if (candidate === undefined || (heap.has(node) && !math.less(candidate, distance[node]!)))
      return;
    distance[node] = candidate;
    firstEdge[node] = edge;
    heap.set(node, math.estimate(candidate));
  };
  for (const [node, start] of starts) improve(node, start, -1);
  while (heap.size > 0) {
    const nearest = heap.pop();
    order.push(nearest);
    open[nearest] = 0;
    for (let i = incoming.start[nearest]!; i < incoming.start[nearest + 1]!; i++) {
      const edge = incoming.edges[i]!;
      if (open[tail[edge]!]) improve(tail[edge]!, offer(edge, distance[nearest]!), edge);
    }
  }
  return { order, distance, firstEdge };
}

/** Equation (7): the shortest paths to a sink that pass through no zone. */
export function shortestPaths<N>(
  math: Arithmetic<N>,
  network: Network,
  sink: string,
  cost: (edge: Edge) => N,
  allowed?: Uint8Array,
): ShortestPaths<N> {
  const { topology, edges } = network;
  const target = network.indexOf(sink);
  const offer = (edge: number, rest: N): N | undefined =>
    network.admits(topology.head[edge]!, target) ? math.add(rest, cost(edges[edge]!)) : undefined;
  return dijkstra(math, topology, [[target, math.zero]], offer, allowed);
}

/** The exact labels of the empty network, nearest first. */
export function freeFlowDistances(network: Network, sink = network.sink): Map<string, Rational> {
  const paths = shortestPaths(exactArithmetic, network, sink, (edge) => edge.transitTime);
  return new Map(paths.order.map((node) => [network.nodes[node]!.id, paths.distance[node]!]));
}
