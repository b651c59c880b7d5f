import type { Network } from "@ideflow/network";
import { numbered, type Topology } from "@ideflow/network/internal";

/** A network in flat tables of doubles. Nodes, edges and sinks are given by their positions. */
export class Roads {
  readonly topology: Topology;
  /** ν and τ. */
  readonly capacity: Float64Array;
  readonly transitTime: Float64Array;
  /** The node of each sink. */
  readonly sinks: Int32Array;
  /**
   * Marks the nodes that flow enters only to arrive: zones, and dead ends whose one neighbour is
   * also the only way out, as most centroids are.
   */
  readonly isClosed: Uint8Array;

  constructor(readonly network: Network) {
    const graph = numbered(network);
    const { nodeCount, tail, head } = graph.topology;
    this.topology = graph.topology;
    this.capacity = Float64Array.from(network.edges, ({ capacity }) => capacity.toNumber());
    this.transitTime = Float64Array.from(network.edges, (edge) => edge.transitTime.toNumber());
    this.sinks = Int32Array.from(network.sinks, (sink) => graph.indexOf(sink));

    const neighbour = new Int32Array(nodeCount).fill(-1);
    const isClosed = new Uint8Array(nodeCount).fill(1);
    const meet = (node: number, other: number): void => {
      if (neighbour[node]! < 0) neighbour[node] = other;
      else if (neighbour[node] !== other && network.nodes[node]!.through !== false) {
        isClosed[node] = 0;
      }
    };
    for (let edge = 0; edge < tail.length; edge++) {
      meet(tail[edge]!, head[edge]!);
      meet(head[edge]!, tail[edge]!);
    }
    this.isClosed = isClosed;
  }
}
