import type { Arithmetic, Table } from "@ideflow/rational/internal";
import type { Network } from "../model/network.js";
import { Topology } from "../model/topology.js";
import type { Edge } from "../model/types.js";
import { shortestPaths } from "./shortest-paths.js";
import { dropSidePockets } from "./side-pockets.js";

/**
 * The part of a network that bears on the labels of some origins: all that lies on a walk from one
 * of them to a sink, apart from loops, side pockets and routes through zones. Its nodes are numbered
 * from the sink, 0. Its edges are numbered anew, and called links so that nobody takes such a number
 * for an `Edge.index`. A node's outgoing links have consecutive numbers, in the network's order.
 */
export class Subnetwork<N> {
  readonly topology: Topology;
  /** The id of each node, and the edge of each link. */
  readonly ids: readonly string[];
  readonly edges: readonly Edge[];
  /** Each node's label when there are no queues. */
  readonly distance: Table<N>;
  /** Marks one link for each node that begins a shortest path when there are no queues. */
  readonly isTreeLink: Uint8Array;
  private readonly numbers: Int32Array;

  constructor(
    math: Arithmetic<N>,
    private readonly network: Network,
    origins: Iterable<string>,
    sinkId = network.sink,
  ) {
    const whole = network.topology;
    const starts = Array.from(origins, (id) => network.indexOf(id));
    const sink = network.indexOf(sinkId);
    const reached = whole.descendants(starts, sink);
    dropSidePockets(whole, reached, starts, sink);
    const transitTime = (edge: Edge): N => math.from(edge.transitTime);
    const paths = shortestPaths(math, network, sinkId, transitTime, reached);
    const order = depthFirst(whole, paths.firstEdge, sink);
    this.ids = order.map((node) => network.nodes[node]!.id);
    this.distance = math.table(order.length);
    const numbers = new Int32Array(whole.nodeCount).fill(-1);
    order.forEach((node, number) => {
      numbers[node] = number;
      this.distance[number] = paths.distance[node]!;
    });

    const kept: number[] = [];
    for (const node of order.slice(1)) {
      for (let i = whole.outgoing.start[node]!; i < whole.outgoing.start[node + 1]!; i++) {
        const edge = whole.outgoing.edges[i]!;
        const head = whole.head[edge]!;
        if (numbers[head]! >= 0 && head !== node && network.admits(head, sink)) kept.push(edge);
      }
    }
    const [tail, head] = [new Int32Array(kept.length), new Int32Array(kept.length)];
    this.isTreeLink = new Uint8Array(kept.length);
    this.edges = kept.map((edge, link) => {
      tail[link] = numbers[whole.tail[edge]!]!;
      head[link] = numbers[whole.head[edge]!]!;
      this.isTreeLink[link] = paths.firstEdge[whole.tail[edge]!] === edge ? 1 : 0;
      return network.edges[edge]!;
    });
    this.topology = new Topology(order.length, tail, head);
    this.numbers = numbers;
  }

  /** A node's number here, or -1 if it was left out. */
  numberOf(id: string): number {
    return this.numbers[this.network.indexOf(id)]!;
  }
}

/** Labels change a subtree at a time, so its nodes should lie side by side in memory. */
function depthFirst({ incoming, tail }: Topology, firstEdge: Int32Array, sink: number): number[] {
  const order: number[] = [];
  const stack = [sink];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    order.push(node);
    for (let i = incoming.start[node]!; i < incoming.start[node + 1]!; i++) {
      const edge = incoming.edges[i]!;
      if (firstEdge[tail[edge]!] === edge) stack.push(tail[edge]!);
    }
  }
  return order;
}
