import { labelsUnder, type Topology } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";

/** Makes the memory for a table. With a second thread it is shared, so that posting copies nothing. */
export type Memory = new (bytes: number) => ArrayBufferLike;

type Adjacency = Pick<Topology["outgoing"], "start" | "edges">;

/** A graph and its free-flow routes, as plain data that can be posted to another thread. */
export interface Layout
  extends Pick<
    Graph,
    "nodeCount" | "edgeCount" | "tail" | "head" | "transitTime" | "sinks" | "isClosed"
  > {
  /** Tells the other thread that it has seen this layout before. */
  readonly id: number;
  readonly outgoing: Adjacency;
  readonly incoming: Adjacency;
  /** At sink · nodeCount + node: the free-flow time to the sink, and the first edge of that route. */
  readonly distances: Float64Array;
  readonly freeFlowEdges: Int32Array;
  /**
   * From sink · nodeCount on: the nodes that can reach the sink, nearest first, but not the sink
   * itself and no spur.
   */
  readonly orders: Int32Array;
  readonly orderSizes: Int32Array;
}

let layoutCount = 0;

export function layoutOf(graph: Graph, memory: Memory): Layout {
  const { nodeCount, edgeCount, tail, head, transitTime, sinks, isClosed, isSpur } = graph;
  const { outgoing, incoming } = graph.topology;
  const size = sinks.length * nodeCount;
  const distances = new Float64Array(new memory(8 * size));
  const freeFlowEdges = new Int32Array(new memory(4 * size));
  const orders = new Int32Array(new memory(4 * size));
  const orderSizes = new Int32Array(sinks.length);
  sinks.forEach((target, sink) => {
    const offset = sink * nodeCount;
    const { order, label } = labelsUnder(graph.network, target, transitTime);
    distances.set(label, offset);
    // Only nodes that came before count, so that the edges form a tree whatever the rounding.
    const isReached = new Uint8Array(nodeCount);
    isReached[target] = 1;
    for (const node of order.subarray(1)) {
      let least = Infinity;
      for (let i = outgoing.start[node]!; i < outgoing.start[node + 1]!; i++) {
        const edge = outgoing.edges[i]!;
        const time = transitTime[edge]! + label[head[edge]!]!;
        if (isReached[head[edge]!] === 0 || time >= least) continue;
        least = time;
        freeFlowEdges[offset + node] = edge;
      }
      isReached[node] = 1 - isClosed[node]!;
      if (isSpur[node] === 0) orders[offset + orderSizes[sink]!++] = node;
    }
  });
  const tables = { tail, head, transitTime, sinks, isClosed, outgoing, incoming };
  const routes = { distances, freeFlowEdges, orders, orderSizes };
  return { id: layoutCount++, nodeCount, edgeCount, ...tables, ...routes };
}
