import { Heap } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";
import { positivePart, type Queues } from "../loading/queues.js";

/** A route must be shorter by this share to replace another, or rounding would toss ties about. */
export const CLEARLY = 1 + 1e-12;
/**
 * A label is its successor's times this, plus the edge's cost. So labels fall along every path even
 * where rounding swallows an edge, and nodes always have an order.
 */
export const UPHILL = 1 + 2 ** -51;
/** The label of a spur, and of a node that cannot reach the sink. Unlike ∞, it can be subtracted. */
export const FAR = 1e300;

/**
 * The labels of one sink at a time. Only each sink's tree of shortest paths is kept from step to
 * step: a pass along it gives labels, a pass over all edges finds the few that undercut them, and
 * Dijkstra's algorithm repairs just the nodes behind those.
 */
export interface Trees {
  /** ℓ at the start of the step. */
  readonly label: Float64Array;
  /** What the same path is expected to take at the end of the step. */
  readonly forecast: Float64Array;
  /**
   * The edges of each sink's tree, from sink · nodeCount on. Each comes after the one that leaves
   * its head. After the last sink comes a spare row, for a part of a tree.
   */
  readonly edges: Int32Array;
  readonly sizes: Int32Array;
  /** The edge of the tree that leaves a node. */
  readonly firstEdge: Int32Array;
  /** Makes the labels those of a sink. */
  turnTo(sink: number): void;
}

export function createTrees(graph: Graph, { cost, excess }: Queues): Trees {
  const { nodeCount, tail, head, transitTime, sinks, isClosed, isSpur } = graph;
  const { start: firstIn, edges: incoming } = graph.topology.incoming;
  const label = new Float64Array(nodeCount);
  const forecast = new Float64Array(nodeCount);
  const firstEdge = new Int32Array(nodeCount);
  const edges = new Int32Array((sinks.length + 1) * nodeCount);
  const sizes = new Int32Array(sinks.length + 1);
  const [clearly, uphill] = [CLEARLY, UPHILL];
  const rivals = rivalsOf(graph);
  const heap = new Heap(nodeCount);
  /** The nodes that a repair has reached, in its order, and a mark on each. */
  const repaired = new Int32Array(nodeCount);
  const isRepaired = new Uint8Array(nodeCount);

  function turnTo(sink: number): void {
    const target = sinks[sink]!;
    label.fill(FAR);
    forecast.fill(FAR);
    if (sizes[sink] === 0) firstEdge.fill(-1);
    label[target] = forecast[target] = 0;
    firstEdge[target] = -1;
    follow(sink * nodeCount, sink * nodeCount + sizes[sink]!);
    offerEdgesInto(target);
    offerRivals();
    if (heap.size > 0) regrow(sink, repair());
  }

  function follow(first: number, end: number): void {
    for (let i = first; i < end; i++) {
      const edge = edges[i]!;
      const from = tail[edge]!;
      const to = head[edge]!;
      label[from] = label[to]! * uphill + cost[edge]!;
      forecast[from] = forecast[to]! + (transitTime[edge]! + positivePart(excess[edge]!));
      firstEdge[from] = edge;
    }
  }

  function offerRivals(): void {
    for (let i = 0; i < rivals.length; i++) {
      const edge = rivals[i]!;
      const through = label[head[edge]!]! * uphill + cost[edge]!;
      if (through * clearly < label[tail[edge]!]!) lower(edge, through);
    }
  }

  function offerEdgesInto(node: number): void {
    const isNew = isRepaired[node] === 1;
    for (let i = firstIn[node]!; i < firstIn[node + 1]!; i++) {
      const edge = incoming[i]!;
      const from = tail[edge]!;
      if (isSpur[from] === 1) continue;
      const through = label[node]! * uphill + cost[edge]!;
      // A node's subtree follows it in any case, so that the tree stays in order.
      if (through * clearly < label[from]! || (isNew && firstEdge[from] === edge)) {
        lower(edge, through);
      }
    }
  }

  function lower(edge: number, through: number): void {
    const node = tail[edge]!;
    label[node] = through;
    firstEdge[node] = edge;
    heap.set(node, through);
  }

  /** Returns how many nodes it has reached. */
  function repair(): number {
    let count = 0;
    while (heap.size > 0) {
      const node = heap.pop();
      const edge = firstEdge[node]!;
      forecast[node] = forecast[head[edge]!]! + (transitTime[edge]! + positivePart(excess[edge]!));
      repaired[count++] = node;
      isRepaired[node] = 1;
      if (isClosed[node] === 0) offerEdgesInto(node);
    }
    return count;
  }

  /** Moves the repaired nodes to the end of a tree. */
  function regrow(sink: number, count: number): void {
    const first = sink * nodeCount;
    const end = first + sizes[sink]!;
    let next = first;
    for (let i = first; i < end; i++) {
      const edge = edges[i]!;
      edges[next] = edge;
      next += 1 - isRepaired[tail[edge]!]!;
    }
    for (let i = 0; i < count; i++) {
      edges[next++] = firstEdge[repaired[i]!]!;
      isRepaired[repaired[i]!] = 0;
    }
    sizes[sink] = next - first;
  }

  return { label, forecast, edges, sizes, firstEdge, turnTo };
}

/** The edges that are open to all sinks, and are not the only edge out of their tails. */
function rivalsOf({ head, tail, isClosed, topology }: Graph): Int32Array {
  const { start, edges } = topology.outgoing;
  return edges.filter(
    (edge) => !isClosed[head[edge]!] && start[tail[edge]! + 1]! - start[tail[edge]!]! > 1,
  );
}
