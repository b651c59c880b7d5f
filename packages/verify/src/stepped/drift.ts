// How early or late flow is on average, summed along its routes.
import type { Topology } from "@ideflow/network/internal";
import { Account, type Accounts } from "./accounts.js";

/** Flow through a node counts as at least this share of its sink's smallest demand. */
const LEAST_VOLUME = 1 / 4;
/** Flow that goes round in circles is followed this many times. */
const MOST_ROUNDS = 32;

export interface Drift {
  readonly node: number;
  readonly sink: number;
  /** The mean number of steps by which that flow leaves the node early; negative if it is late. */
  readonly early: number;
}

/**
 * The largest drift so far. Each node has its own Σ volume × time of leaving early, and passes it on
 * with the flow, in the shares of its outgoing edges. The demand is passed on alike. Their quotient at
 * a node is then the mean, over the routes to it, of all that the flow has gained or lost on them.
 */
export function largestDrift(
  graph: Topology,
  accounts: Accounts,
  smallestDemands: Float64Array,
): Drift {
  const { nodeCount, outgoing, head } = graph;
  const search = new FlowOrder(graph, accounts);
  /** By node: the two sums, and what has come in of each since the node last passed them on. */
  const [early, volume, newEarly, newVolume] = Array.from(
    { length: 4 },
    () => new Float64Array(nodeCount),
  ) as [Float64Array, Float64Array, Float64Array, Float64Array];
  let largest: Drift = { node: 0, sink: 0, early: 0 };

  function passOn(node: number, sink: number): void {
    const account = accounts.byNode[node]!;
    const sent = accounts.find(node, sink) + Account.Sent - outgoing.start[node]!;
    const [first, end] = [outgoing.start[node]!, outgoing.start[node + 1]!];
    const [time, amount] = [newEarly[node]!, newVolume[node]!];
    early[node]! += time;
    volume[node]! += amount;
    newEarly[node] = newVolume[node] = 0;
    let total = 0;
    for (let i = first; i < end; i++) total += account[sent + i]!;
    for (let i = first; i < end; i++) {
      if (!(account[sent + i]! > 0)) continue;
      const next = head[outgoing.edges[i]!]!;
      newEarly[next]! += (account[sent + i]! / total) * time;
      newVolume[next]! += (account[sent + i]! / total) * amount;
    }
  }

  for (let sink = 0; sink < accounts.sinkCount; sink++) {
    const order = search.upstreamFirst(sink);
    const least = LEAST_VOLUME * smallestDemands[sink]!;
    for (const node of order) {
      const at = accounts.find(node, sink);
      newEarly[node] = accounts.byNode[node]![at + Account.Early]!;
      newVolume[node] = accounts.byNode[node]![at + Account.Demand]!;
      early[node] = volume[node] = 0;
    }
    for (let round = 0, isDone = false; round < MOST_ROUNDS && !isDone; round++) {
      isDone = true;
      for (const node of order) {
        const negligible = 1e-3 * Math.max(least, volume[node]!);
        if (round > 0 && Math.abs(newEarly[node]!) + newVolume[node]! <= negligible) continue;
        passOn(node, sink);
        isDone = false;
      }
    }
    for (const node of order) {
      const mean = early[node]! / Math.max(least, volume[node]!);
      if (Math.abs(mean) > Math.abs(largest.early)) largest = { node, sink, early: mean };
    }
  }
  return largest;
}

/** A depth-first search along the edges that have taken a sink's flow. */
class FlowOrder {
  private readonly order: Int32Array;
  /** By node: the position of the outgoing edge to try next; -1 before the node is reached. */
  private readonly next: Int32Array;

  constructor(
    private readonly graph: Topology,
    private readonly accounts: Accounts,
  ) {
    this.order = new Int32Array(graph.nodeCount);
    this.next = new Int32Array(graph.nodeCount);
  }

  /** The nodes that have an account, each before those that it sends to, unless that is a circle. */
  upstreamFirst(sink: number): Int32Array {
    const { order, next, accounts } = this;
    const { nodeCount, outgoing, head } = this.graph;
    const path: number[] = [];
    const reach = (node: number): void => {
      if (next[node]! >= 0 || accounts.find(node, sink) === 0) return;
      next[node] = 0;
      path.push(node);
    };
    next.fill(-1);
    let free = nodeCount;
    for (let root = 0; root < nodeCount; root++) {
      for (reach(root); path.length > 0; ) {
        const node = path.at(-1)!;
        const n = next[node]!++;
        const i = outgoing.start[node]! + n;
        if (i === outgoing.start[node + 1]) order[--free] = path.pop()!;
        else if (accounts.byNode[node]![accounts.find(node, sink) + Account.Sent + n]! > 0)
          reach(head[outgoing.edges[i]!]!);
      }
    }
    return order.subarray(free);
  }
}
