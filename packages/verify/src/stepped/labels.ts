import type { Network } from "@ideflow/network";
import { Heap, numbered } from "@ideflow/network/internal";

/** One sink's labels, and the travel times for which they were found. */
interface Known {
  readonly labels: Float64Array;
  /** Each node that can be entered comes after the next one on its shortest path. */
  order: Int32Array;
  times: Float64Array;
}

/**
 * Equation (7) for each sink, again and again under travel times that change a little.
 *
 * Nodes offer their label to their tails in the order that was right last time. One whose label
 * falls after its turn has another turn at once, so the order bears on the speed and on nothing else.
 */
export class Labels {
  private readonly known: (Known | undefined)[];
  private readonly incomingStart: Int32Array;
  private readonly incomingEdge: Int32Array;
  private readonly incomingTail: Int32Array;
  private readonly isZone: Uint8Array;
  /** The number of each node's latest turn, from 1; 0 while it waits for its place in the order. */
  private readonly turnOf: Int32Array;
  private readonly turns: number[] = [];
  private readonly again: Heap;

  /** @param sinks The position of each sink among the nodes. */
  constructor(
    network: Network,
    private readonly sinks: Int32Array,
  ) {
    const { nodeCount, incoming, tail } = numbered(network).topology;
    this.known = Array.from(sinks, () => undefined);
    this.incomingStart = incoming.start;
    this.incomingEdge = incoming.edges;
    this.incomingTail = incoming.edges.map((edge) => tail[edge]!);
    this.isZone = Uint8Array.from(network.nodes, ({ through }) => Number(through === false));
    this.turnOf = new Int32Array(nodeCount);
    this.again = new Heap(nodeCount);
  }

  /** Infinity where the sink is out of reach. They hold until the next call for this sink. */
  under(times: Float64Array, sink: number): Float64Array {
    const target = this.sinks[sink]!;
    let known = this.known[sink];
    if (known?.times === times) return known.labels;
    known ??= { labels: new Float64Array(this.turnOf.length), order: Int32Array.of(target), times };
    this.known[sink] = known;
    known.times = times;

    const { labels, order } = known;
    const { turnOf, turns, again } = this;
    labels.fill(Infinity);
    labels[target] = 0;
    // The first time, no node has a place to wait for, and this is Dijkstra's algorithm.
    turnOf.fill(order.length > 1 ? 0 : -1);
    let count = 0;
    for (let i = 0; i < order.length; i++) {
      for (let node = order[i]!; node >= 0; node = again.size > 0 ? again.pop() : -1) {
        turns[count++] = node;
        turnOf[node] = count;
        this.offer(node, labels, times);
      }
    }
    if (count > order.length) known.order = this.lastTurns(count, order);
    return labels;
  }

  private offer(node: number, labels: Float64Array, times: Float64Array): void {
    const { incomingEdge, incomingTail } = this;
    const label = labels[node]!;
    for (let i = this.incomingStart[node]!, end = this.incomingStart[node + 1]!; i < end; i++) {
      const way = label + times[incomingEdge[i]!]!;
      const tail = incomingTail[i]!;
      if (!(way < labels[tail]!)) continue;
      labels[tail] = way;
      if (this.turnOf[tail] !== 0 && !this.isZone[tail]) this.again.set(tail, way);
    }
  }

  private lastTurns(count: number, reusable: Int32Array): Int32Array {
    const order = reusable.length > 1 ? reusable : new Int32Array(count);
    for (let turn = 0, place = 0; turn < count; turn++) {
      const node = this.turns[turn]!;
      if (this.turnOf[node] === turn + 1) order[place++] = node;
    }
    return order;
  }
}
