import { InputError, type Network } from "@ideflow/network";
import { MAX_RATES, numbered, type Topology } from "@ideflow/network/internal";

/** A network in flat tables of doubles. Nodes, edges and sinks are given by their positions. */
export interface Graph extends Pick<Topology, "nodeCount" | "tail" | "head"> {
  readonly network: Network;
  readonly topology: Topology;
  readonly edgeCount: number;
  /** ν and τ. */
  readonly capacity: Float64Array;
  readonly transitTime: Float64Array;
  /** The node of each sink. */
  readonly sinks: Int32Array;
  /**
   * Marks the nodes that flow enters only to arrive: zones, and dead ends whose one neighbour is
   * also their only exit.
   */
  readonly isClosed: Uint8Array;
  /** Marks those of them that have a single edge out, as most centroids do. They need no label. */
  readonly isSpur: Uint8Array;
}

/** @throws InputError if there is no room for each sink's flow on each edge. */
export function graphOf(network: Network, sinkIds: readonly string[] = network.sinks): Graph {
  const numbering = numbered(network);
  const { topology } = numbering;
  const { nodeCount, tail, head, outgoing } = topology;
  const edgeCount = tail.length;
  if (sinkIds.length * Math.max(nodeCount, edgeCount) > MAX_RATES) {
    throw new InputError(
      `${sinkIds.length} sinks are too many for ${nodeCount} nodes and ${edgeCount} edges: ` +
        `sinks × the larger of these may be ${MAX_RATES} at most; take fewer with --sink`,
    );
  }
  const capacity = new Float64Array(edgeCount);
  const transitTime = new Float64Array(edgeCount);
  const neighbour = new Int32Array(nodeCount).fill(-1);
  const isClosed = new Uint8Array(nodeCount).fill(1);
  const meet = (node: number, other: number): void => {
    if (neighbour[node]! < 0) neighbour[node] = other;
    if (neighbour[node] !== other && network.nodes[node]!.through !== false) isClosed[node] = 0;
  };
  for (const edge of network.edges) {
    const { index } = edge;
    capacity[index] = edge.capacity.toNumber();
    transitTime[index] = edge.transitTime.toNumber();
    meet(tail[index]!, head[index]!);
    meet(head[index]!, tail[index]!);
  }
  const { start } = outgoing;
  const isSpur = isClosed.map((closed, node) =>
    start[node + 1]! - start[node]! === 1 ? closed : 0,
  );
  const sinks = Int32Array.from(sinkIds, (sink) => numbering.indexOf(sink));
  return {
    network,
    topology,
    nodeCount,
    edgeCount,
    tail,
    head,
    capacity,
    transitTime,
    sinks,
    isClosed,
    isSpur,
  };
}
