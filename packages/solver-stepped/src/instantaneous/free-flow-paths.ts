import type { Graph } from "../graph.js";
import type { Queues } from "../loading/queues.js";
import { FAR, type Trees, UPHILL } from "./trees.js";

/**
 * Labels for just the nodes that are asked about. A path that is shortest in the empty network and
 * meets no queue is shortest still, whatever goes on elsewhere. So a sink whose flow has only such
 * paths ahead, as most have once the rush is over, costs no pass over the network.
 */
export interface FreeFlowPaths {
  turnTo(sink: number): void;
  /**
   * Gives the trees the labels along a node's path, and adds it to their spare row. It fails if an
   * edge there has a queue, or is expected to get one.
   */
  reach(node: number): boolean;
  /** The time that a node's path takes. Precondition: the queues are empty. */
  distance(node: number): number;
}

/** Precondition: the queues are empty. */
export function createFreeFlowPaths(
  graph: Graph,
  { wait, excess }: Queues,
  trees: Trees,
): FreeFlowPaths {
  const { nodeCount, tail, head, transitTime, sinks, isSpur } = graph;
  const { start: firstOut, edges: outgoing } = graph.topology.outgoing;
  const { label, forecast, firstEdge, edges, sizes } = trees;
  /** The first edge of each such path, at sink · nodeCount + node. */
  const freeEdge = new Int32Array(sinks.length * nodeCount);
  const isReached = new Uint8Array(nodeCount);
  const path = new Int32Array(nodeCount);
  const spareRow = sinks.length;
  const spare = spareRow * nodeCount;
  const uphill = UPHILL;
  const now = { offset: 0, target: 0 };
  for (let sink = 0; sink < sinks.length; sink++) {
    trees.turnTo(sink);
    freeEdge.set(firstEdge, sink * nodeCount);
  }

  function turnTo(sink: number): void {
    for (let i = 0; i < sizes[spareRow]!; i++) isReached[tail[edges[spare + i]!]!] = 0;
    sizes[spareRow] = 0;
    isReached[now.target] = 0;
    now.offset = sink * nodeCount;
    now.target = sinks[sink]!;
    isReached[now.target] = 1;
    label[now.target] = forecast[now.target] = 0;
  }

  function reach(start: number): boolean {
    let node = start;
    if (isSpur[node] === 1 && node !== now.target) {
      label[node] = FAR;
      node = head[outgoing[firstOut[node]!]!]!;
    }
    let length = 0;
    while (isReached[node] === 0) {
      const edge = freeEdge[now.offset + node]!;
      if (wait[edge]! > 0 || excess[edge]! > 0) return false;
      path[length++] = edge;
      node = head[edge]!;
    }
    while (length > 0) {
      const edge = path[--length]!;
      const from = tail[edge]!;
      label[from] = forecast[from] = label[head[edge]!]! * uphill + transitTime[edge]!;
      firstEdge[from] = edge;
      isReached[from] = 1;
      edges[spare + sizes[spareRow]!++] = edge;
    }
    return true;
  }

  function distance(node: number): number {
    reach(node);
    const edge = outgoing[firstOut[node]!]!;
    return isSpur[node] === 1 ? transitTime[edge]! + label[head[edge]!]! : label[node]!;
  }

  return { turnTo, reach, distance };
}
