import { Heap, type NumberedNetwork, type Topology } from "@ideflow/network/internal";
import type { Moment } from "./moment.js";

/** A smaller gain is rounding, and must not send a search round a cycle. */
const LEAST_GAIN = 1 - 2 ** -40;
/** A route ties with the shortest if it is at most this many times as long. Steps blur exact ties. */
export const TIE = 1.001;

/**
 * Shortest paths to one sink, for one time after another. It is Dijkstra's algorithm, except that it
 * trusts the order of the nodes from the time before, and only needs a heap where that has changed.
 * That saves most of the work of the shared search, which starts afresh each time.
 */
export class BackwardSearch {
  /** The nodes that can reach the sink: those that a route may enter, nearest first, and the rest. */
  readonly order: Int32Array;
  /** By node, the least time to the sink and the edge with which that route begins. */
  readonly times: Float64Array;
  readonly firstEdge: Int32Array;
  /** By node, whether another edge may tie with that one. */
  readonly mayTie: Uint8Array;
  /** By node, whether a shortest route may enter it. Zones and the ends of spurs are only left. */
  readonly admits: Uint8Array;

  private readonly topology: Topology;
  /** The tail of each of the incoming edges, in their order. */
  private readonly tails: Int32Array;
  private readonly admittedCount: number;
  private readonly isScanned: Uint8Array;
  private readonly again: Heap;

  /** @param order The nodes that can reach the sink, nearest first on an empty network. */
  constructor(graph: NumberedNetwork, order: Int32Array) {
    const { nodeCount, incoming, tail } = graph.topology;
    this.topology = graph.topology;
    this.tails = incoming.edges.map((edge) => tail[edge]!);
    this.times = new Float64Array(nodeCount);
    this.firstEdge = new Int32Array(nodeCount);
    this.mayTie = new Uint8Array(nodeCount);
    this.isScanned = new Uint8Array(nodeCount);
    const sink = order[0]!;
    this.admits = this.isScanned.map((_, node) =>
      Number(node === sink || (graph.admits(node, sink) && !endsSpur(graph.topology, node))),
    );
    const admitted = order.filter((node) => this.admits[node]);
    this.admittedCount = admitted.length;
    this.order = new Int32Array([...admitted, ...order.filter((node) => !this.admits[node])]);
    this.again = new Heap(nodeCount);
  }

  /**
   * Searches as if the travel times of a moment stayed as they are.
   *
   * @param table With the least times at all later moments, it searches with hindsight instead.
   */
  run(moment: Moment, table?: Float64Array): void {
    const { order, times, firstEdge, mayTie, tails, admittedCount, isScanned, again } = this;
    const { cost, row } = moment;
    const { start, edges } = this.topology.incoming;
    times.fill(Infinity);
    times[order[0]!] = 0;
    isScanned.fill(0);
    for (let next = 0; next < admittedCount || again.size > 0; ) {
      const node = again.size > 0 ? again.pop() : order[next++]!;
      const rest = times[node]!;
      isScanned[node] = 1;
      if (rest === Infinity) continue;
      // Whoever reaches the node within this cell needs its time now.
      if (table) table[row + node] = rest;
      for (let i = start[node]!, last = start[node + 1]!; i < last; i++) {
        const from = tails[i]!;
        const least = times[from]!;
        if (rest >= least) continue;
        const edge = edges[i]!;
        const time = cost[edge]! + (table ? moment.onArrival(edge, node, table) : rest);
        if (time > least * TIE) continue;
        mayTie[from] = time * TIE >= least ? 1 : 0;
        if (time >= least * LEAST_GAIN) continue;
        times[from] = time;
        firstEdge[from] = edge;
        if (isScanned[from] === 1) again.set(from, time);
      }
    }
    this.sort();
  }

  /** By insertion, since few nodes change places. */
  private sort(): void {
    const { order, times } = this;
    for (let i = 1; i < this.admittedCount; i++) {
      const node = order[i]!;
      const time = times[node]!;
      let place = i;
      for (; place > 1 && times[order[place - 1]!]! > time; place--)
        order[place] = order[place - 1]!;
      order[place] = node;
    }
  }
}

/** Whether all of a node's edges lead to and from the same neighbour. */
function endsSpur({ outgoing, incoming, head, tail }: Topology, node: number): boolean {
  const neighbour = head[outgoing.edges[outgoing.start[node]!]!];
  const joinsNeighbour = ({ start, edges }: Topology["outgoing"], ends: Int32Array): boolean => {
    for (let i = start[node]!; i < start[node + 1]!; i++) {
      if (ends[edges[i]!] !== neighbour) return false;
    }
    return true;
  };
  return joinsNeighbour(outgoing, head) && joinsNeighbour(incoming, tail);
}
