import type { Rational } from "@ideflow/rational";
import { type Arithmetic, exactArithmetic, type Table } from "@ideflow/rational/internal";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";
import { Heap } from "./heap.js";

interface ShortestPaths<N> {
  /** The nodes that can reach the sink, nearest first. */
  readonly order: readonly number[];
  readonly distance: Table<N>;
  /** The first edge of one shortest path; -1 for the sink and for nodes that have none. */
  readonly firstEdge: Int32Array;
}

/** Equation (7) by Dijkstra's algorithm. Given `allowed`, only the nodes marked in it count. */
export function shortestPaths<N>(
  math: Arithmetic<N>,
  network: Network,
  sink: string,
  cost: (edge: Edge) => N,
  allowed?: Uint8Array,
): ShortestPaths<N> {
  const { nodeCount, incoming, tail } = network.topology;
  const order: number[] = [];
  const distance = math.table(nodeCount);
  const firstEdge = new Int32Array(nodeCount).fill(-1);
  const open = allowed?.slice() ?? new Uint8Array(nodeCount).fill(1);
  const heap = new Heap(nodeCount, (a, b) => math.less(distance[a]!, distance[b]!));
  const target = network.indexOf(sink);
  heap.set(target, 0);
  while (heap.size > 0) {
    const nearest = heap.pop();
    order.push(nearest);
    open[nearest] = 0;
    if (!network.admits(nearest, target)) continue;
    for (let i = incoming.start[nearest]!; i < incoming.start[nearest + 1]!; i++) {
      const edge = incoming.edges[i]!;
      const node = tail[edge]!;
      if (!open[node]) continue;
      const candidate = math.add(distance[nearest]!, cost(network.edges[edge]!));
      if (heap.has(node) && !math.less(candidate, distance[node]!)) continue;
      distance[node] = candidate;
      firstEdge[node] = edge;
      heap.set(node, math.estimate(candidate));
    }
  }
  return { order, distance, firstEdge };
}

/** The distance to the sink of each node that has one, by id and nearest first. */
export function distancesToSink<N>(
  math: Arithmetic<N>,
  network: Network,
  sink: string,
  cost: (edge: Edge) => N,
): Map<string, N> {
  const { order, distance } = shortestPaths(math, network, sink, cost);
  return new Map(order.map((node) => [network.nodes[node]!.id, distance[node]!]));
}

/** The exact labels of the empty network. */
export function freeFlowDistances(network: Network, sink = network.sink): Map<string, Rational> {
  return distancesToSink(exactArithmetic, network, sink, (edge) => edge.transitTime);
}
