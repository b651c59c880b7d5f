import type { Network } from "@ideflow/network";
import { Heap, numbered, type Topology } from "@ideflow/network/internal";

/** One sink's labels, and the travel times for which they were found. */
interface Known {
  readonly labels: Float64Array;
  /** The first edge of each node's shortest path, heads before tails. */
  readonly tree: Int32Array;
  treeSize: number;
  times: Float64Array | undefined;
}

/**
 * Equation (7) for each sink, again and again under travel times that change a little.
 *
 * The paths that were shortest last time give each node a label that some path has. Then every edge
 * is tried, and Dijkstra's algorithm spreads what improves. So the old paths bear on the speed and
 * on nothing else.
 */
export class Labels {
  private readonly known: (Known | undefined)[];
  private readonly graph: Topology;
  private readonly isZone: Uint8Array;
  /** The edges that do not lead into a zone, as triples of the edge, its tail and its head. */
  private readonly openEdges: Int32Array;
  private readonly improved: Heap;
  /** The edge by which a node's label has improved in this search, or -1. */
  private readonly improvedBy: Int32Array;

  /** @param sinks The position of each sink among the nodes. */
  constructor(
    network: Network,
    private readonly sinks: Int32Array,
  ) {
    this.graph = numbered(network).topology;
    const { nodeCount, tail, head } = this.graph;
    this.known = Array.from(sinks, () => undefined);
    this.isZone = Uint8Array.from(network.nodes, ({ through }) => Number(through === false));
    this.openEdges = Int32Array.from(
      network.edges.flatMap((_, edge) =>
        this.isZone[head[edge]!] ? [] : [edge, tail[edge]!, head[edge]!],
      ),
    );
    this.improved = new Heap(nodeCount);
    this.improvedBy = new Int32Array(nodeCount).fill(-1);
  }

  /** Infinity where the sink is out of reach. They hold until the next call for this sink. */
  under(times: Float64Array, sink: number): Float64Array {
    const { nodeCount, tail, head } = this.graph;
    this.known[sink] ??= {
      labels: new Float64Array(nodeCount),
      tree: new Int32Array(nodeCount),
      treeSize: 0,
      times: undefined,
    };
    const known = this.known[sink];
    const { labels, tree, treeSize } = known;
    if (known.times === times) return labels;
    known.times = times;

    labels.fill(Infinity);
    labels[this.sinks[sink]!] = 0;
    for (let i = 0; i < treeSize; i++) {
      const edge = tree[i]!;
      labels[tail[edge]!] = labels[head[edge]!]! + times[edge]!;
    }
    this.tryEdgesInto(this.sinks[sink]!, labels, times);
    this.tryOpenEdges(labels, times);
    if (this.improved.size > 0) this.spread(known, times);
    return labels;
  }

  private tryOpenEdges(labels: Float64Array, times: Float64Array): void {
    const { openEdges } = this;
    for (let i = 0; i < openEdges.length; i += 3) {
      const way = labels[openEdges[i + 2]!]! + times[openEdges[i]!]!;
      if (way < labels[openEdges[i + 1]!]!) this.improve(openEdges[i]!, way, labels);
    }
  }

  private tryEdgesInto(node: number, labels: Float64Array, times: Float64Array): void {
    const { incoming, tail } = this.graph;
    for (let i = incoming.start[node]!; i < incoming.start[node + 1]!; i++) {
      const edge = incoming.edges[i]!;
      const way = labels[node]! + times[edge]!;
      if (way < labels[tail[edge]!]!) this.improve(edge, way, labels);
    }
  }

  private improve(edge: number, label: number, labels: Float64Array): void {
    const node = this.graph.tail[edge]!;
    labels[node] = label;
    this.improvedBy[node] = edge;
    this.improved.set(node, label);
  }

  /** The nodes that improve move to the end of the tree, nearest first. */
  private spread(known: Known, times: Float64Array): void {
    const { improved, improvedBy } = this;
    const { labels, tree, treeSize } = known;
    const moved: number[] = [];
    while (improved.size > 0) {
      const node = improved.pop();
      moved.push(node);
      if (!this.isZone[node]) this.tryEdgesInto(node, labels, times);
    }
    const { tail } = this.graph;
    let size = 0;
    for (let i = 0; i < treeSize; i++)
      if (improvedBy[tail[tree[i]!]!]! < 0) tree[size++] = tree[i]!;
    for (const node of moved) {
      tree[size++] = improvedBy[node]!;
      improvedBy[node] = -1;
    }
    known.treeSize = size;
  }
}
