import { Heap } from "@ideflow/network/internal";
import type { Roads } from "./roads.js";

/** A way must be shorter by this share to replace another, or rounding would toss ties about. */
export const CLEARLY = 1 + 1e-12;

/**
 * The labels of one sink at a time. Only each sink's tree of shortest paths is kept from step to
 * step: a pass along it gives labels, a pass over all edges finds the few that undercut them, and
 * Dijkstra's algorithm repairs just the nodes behind those.
 */
export class Trees {
  /** ℓ at the start of the step; Infinity for a node that cannot reach the sink. */
  readonly label: Float64Array;
  /** What the same path is expected to take at the end of the step. */
  readonly forecast: Float64Array;
  /** The edge with which that path begins. */
  readonly firstEdge: Int32Array;

  /** For each sink, the edges of its tree. Each comes after the one that leaves its head. */
  private readonly trees: Int32Array[];
  /** The edges that are open to all sinks, with their ends, for a pass that reads straight on. */
  private readonly open: Int32Array;
  private readonly heap: Heap;
  /** The nodes that a repair has reached, in its order, and a mark on each. */
  private readonly repaired: Int32Array;
  private readonly isRepaired: Uint8Array;

  /**
   * @param cost c at the start of the step, which the caller keeps up to date.
   * @param excess The wait that is expected at its end; below 0 where there is room to spare.
   */
  constructor(
    private readonly roads: Roads,
    private readonly cost: Float64Array,
    private readonly excess: Float64Array,
  ) {
    const { nodeCount, tail, head } = roads.topology;
    this.label = new Float64Array(nodeCount);
    this.forecast = new Float64Array(nodeCount);
    this.firstEdge = new Int32Array(nodeCount);
    this.heap = new Heap(nodeCount);
    this.repaired = new Int32Array(nodeCount);
    this.isRepaired = new Uint8Array(nodeCount);
    this.trees = Array.from(roads.sinks, () => new Int32Array(0));
    const open: number[] = [];
    for (let edge = 0; edge < tail.length; edge++) {
      if (!roads.isClosed[head[edge]!]) open.push(edge, tail[edge]!, head[edge]!);
    }
    this.open = Int32Array.from(open);
  }

  /** Makes `label`, `forecast` and `firstEdge` those of a sink. */
  turnTo(sink: number): void {
    const target = this.roads.sinks[sink]!;
    const tree = this.trees[sink]!;
    if (tree.length < this.label.length - 1) {
      this.label.fill(Infinity);
      this.forecast.fill(Infinity);
      this.firstEdge.fill(-1);
    }
    this.label[target] = 0;
    this.forecast[target] = 0;
    this.firstEdge[target] = -1;
    this.follow(tree);
    this.offerEdgesInto(target);
    this.offerOpenEdges();
    if (this.heap.size > 0) this.trees[sink] = this.regrow(tree, this.repair());
  }

  private follow(tree: Int32Array): void {
    const { label, forecast, firstEdge, cost, excess } = this;
    const { transitTime, topology } = this.roads;
    const { tail, head } = topology;
    for (let i = 0; i < tree.length; i++) {
      const edge = tree[i]!;
      const from = tail[edge]!;
      const to = head[edge]!;
      label[from] = label[to]! + cost[edge]!;
      forecast[from] = forecast[to]! + transitTime[edge]! + positivePart(excess[edge]!);
      firstEdge[from] = edge;
    }
  }

  private offerOpenEdges(): void {
    const { open, label, cost } = this;
    for (let i = 0; i < open.length; i += 3) {
      const through = label[open[i + 2]!]! + cost[open[i]!]!;
      if (through * CLEARLY < label[open[i + 1]!]!) this.lower(open[i + 1]!, open[i]!, through);
    }
  }

  private offerEdgesInto(node: number): void {
    const { label, cost, firstEdge, isRepaired } = this;
    const { tail, incoming } = this.roads.topology;
    const isNew = isRepaired[node] === 1;
    for (let i = incoming.start[node]!; i < incoming.start[node + 1]!; i++) {
      const edge = incoming.edges[i]!;
      const from = tail[edge]!;
      const through = label[node]! + cost[edge]!;
      // A node's subtree follows it in any case, so that the tree stays in order.
      if (through * CLEARLY < label[from]! || (isNew && firstEdge[from] === edge)) {
        this.lower(from, edge, through);
      }
    }
  }

  private lower(node: number, edge: number, label: number): void {
    this.label[node] = label;
    this.firstEdge[node] = edge;
    this.heap.set(node, label);
  }

  /** Returns how many nodes it has reached. */
  private repair(): number {
    const { heap, forecast, firstEdge, excess, repaired, isRepaired } = this;
    const { transitTime, isClosed, topology } = this.roads;
    let count = 0;
    while (heap.size > 0) {
      const node = heap.pop();
      const edge = firstEdge[node]!;
      forecast[node] =
        forecast[topology.head[edge]!]! + transitTime[edge]! + positivePart(excess[edge]!);
      repaired[count++] = node;
      isRepaired[node] = 1;
      if (!isClosed[node]) this.offerEdgesInto(node);
    }
    return count;
  }

  /** Moves the repaired nodes to the end of a tree. */
  private regrow(old: Int32Array, count: number): Int32Array {
    const { repaired, isRepaired, firstEdge } = this;
    const { tail } = this.roads.topology;
    const tree = old.length > 0 ? old : new Int32Array(count);
    let size = 0;
    for (let i = 0; i < old.length; i++) {
      tree[size] = old[i]!;
      size += 1 - isRepaired[tail[old[i]!]!]!;
    }
    for (let i = 0; i < count; i++) {
      tree[size + i] = firstEdge[repaired[i]!]!;
      isRepaired[repaired[i]!] = 0;
    }
    return tree;
  }
}

/** max(0, x), without a branch that the processor would guess wrong. */
export function positivePart(x: number): number {
  return (x + Math.abs(x)) / 2;
}
