import type { Network } from "@ideflow/network";
import { Heap, numbered, type Topology } from "@ideflow/network/internal";
import type { Departures } from "./timetable.js";

/** A smaller gain is rounding, and must not send a search round a cycle. */
const LEAST_GAIN = 1 - 2 ** -40;

/**
 * Shortest paths to one sink, for one time after another. It is Dijkstra's algorithm, except that it
 * trusts the order of the nodes from the time before, and only needs a heap where that has changed.
 */
export class BackwardSearch {
  /** The nodes that can reach the sink, nearest first. */
  readonly order: Int32Array;
  /** By node, the edge that begins a shortest path. */
  readonly firstEdge: Int32Array;

  private readonly topology: Topology;
  private readonly admits: Uint8Array;
  private readonly isScanned: Uint8Array;
  private readonly again: Heap;

  /** @param order A first guess at {@link order}. It starts with the sink. */
  constructor(network: Network, order: Int32Array) {
    const graph = numbered(network);
    const { nodeCount } = graph.topology;
    this.topology = graph.topology;
    this.order = order.slice();
    this.firstEdge = new Int32Array(nodeCount);
    this.isScanned = new Uint8Array(nodeCount);
    this.admits = this.isScanned.map((_, node) => Number(graph.admits(node, order[0]!)));
    this.again = new Heap(nodeCount);
  }

  /** Fills a row of a table with the least time to the sink, given the later rows. */
  fill(table: Float64Array, row: number, { cost, cell, fraction }: Departures): void {
    const { order, firstEdge, admits, isScanned, again } = this;
    const { nodeCount, tail } = this.topology;
    const { start, edges } = this.topology.incoming;
    const here = row * nodeCount;
    table.fill(Infinity, here, here + nodeCount);
    table[here + order[0]!] = 0;
    isScanned.fill(0);
    for (let next = 0; next < order.length || again.size > 0; ) {
      const node = again.size > 0 ? again.pop() : order[next++]!;
      isScanned[node] = 1;
      if (admits[node] === 0) continue;
      for (let i = start[node]!, last = start[node + 1]!; i < last; i++) {
        const edge = edges[i]!;
        const from = tail[edge]!;
        const time = cost[edge]! + valueAt(table, nodeCount, node, cell[edge]!, fraction[edge]!);
        // While the node has no time yet, this may be NaN.
        if (!(time < table[here + from]! * LEAST_GAIN)) continue;
        table[here + from] = time;
        firstEdge[from] = edge;
        if (isScanned[from] === 1) again.set(from, time);
      }
    }
    this.sort(table, here);
  }

  /** By insertion, since few nodes change places. */
  private sort(table: Float64Array, here: number): void {
    const { order } = this;
    for (let i = 1; i < order.length; i++) {
      const node = order[i]!;
      const time = table[here + node]!;
      let place = i;
      for (; place > 1 && table[here + order[place - 1]!]! > time; place--) {
        order[place] = order[place - 1]!;
      }
      order[place] = node;
    }
  }
}

/** A node's value some way into a cell, on the line between the rows for its two ends. */
export function valueAt(
  table: Float64Array,
  nodeCount: number,
  node: number,
  cell: number,
  fraction: number,
): number {
  const first = table[cell * nodeCount + node]!;
  return first + fraction * (table[(cell + 1) * nodeCount + node]! - first);
}
