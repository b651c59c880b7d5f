// How early or late flow is on average, summed along its routes.
import type { Topology } from "@ideflow/network/internal";
import { Account, type Accounts } from "./accounts.js";

/** Flow through a node counts as at least this share of its sink's smallest demand. */
const LEAST_VOLUME = 1 / 4;
/** Flow that goes round in circles is followed this many times, or until this share of it is left. */
const [MOST_ROUNDS, NEGLIGIBLE] = [32, 1e-3];

export interface Drift {
  readonly node: number;
  readonly sink: number;
  /** The mean number of steps by which that flow leaves the node early; negative if it is late. */
  readonly early: number;
}

/**
 * Each node has its own Σ volume × time of leaving early, and passes it on with the flow, in the
 * shares of its outgoing edges. The demand is passed on alike. Their quotient at a node is then the
 * mean, over the routes to it, of all that the flow has gained or lost on them.
 */
export class Drifts {
  /** By node: the two sums, and what has come in of each since the node last passed them on. */
  private readonly early: Float64Array;
  private readonly volume: Float64Array;
  private readonly newEarly: Float64Array;
  private readonly newVolume: Float64Array;
  /** Where one sink's flow goes. A node's exits are from `firstExit[node]` up to the next node's. */
  private readonly firstExit: Int32Array;
  private readonly heads: Int32Array;
  private readonly shares: Float64Array;
  /** For the depth-first search: its result, and each node's next exit, or -1 before it is reached. */
  private readonly order: Int32Array;
  private readonly nextExit: Int32Array;

  constructor(
    private readonly graph: Topology,
    private readonly accounts: Accounts,
    private readonly smallestDemands: Float64Array,
  ) {
    const { nodeCount, head } = graph;
    this.early = new Float64Array(nodeCount);
    this.volume = new Float64Array(nodeCount);
    this.newEarly = new Float64Array(nodeCount);
    this.newVolume = new Float64Array(nodeCount);
    this.firstExit = new Int32Array(nodeCount + 1);
    this.heads = new Int32Array(head.length);
    this.shares = new Float64Array(head.length);
    this.order = new Int32Array(nodeCount);
    this.nextExit = new Int32Array(nodeCount);
  }

  /** The largest drift so far. */
  largest(): Drift {
    let largest: Drift = { node: 0, sink: 0, early: 0 };
    for (let sink = 0; sink < this.accounts.sinkCount; sink++) {
      const least = LEAST_VOLUME * this.smallestDemands[sink]!;
      this.readAccounts(sink);
      const order = this.upstreamFirst();
      for (let round = 0; round < MOST_ROUNDS; round++) {
        if (!this.passOn(order, round === 0 ? 0 : NEGLIGIBLE, least)) break;
      }
      for (let i = 0; i < order.length; i++) {
        const node = order[i]!;
        const early = this.early[node]! / Math.max(least, this.volume[node]!);
        if (Math.abs(early) > Math.abs(largest.early)) largest = { node, sink, early };
      }
    }
    return largest;
  }

  private readAccounts(sink: number): void {
    const { accounts, firstExit, heads, shares, nextExit } = this;
    const { nodeCount, outgoing, head } = this.graph;
    this.early.fill(0);
    this.volume.fill(0);
    for (let node = 0, exit = 0; node < nodeCount; firstExit[++node] = exit) {
      const at = accounts.find(node, sink);
      nextExit[node] = at === 0 ? exit : -1; // The search leaves out a node without an account.
      if (at === 0) continue;
      const account = accounts.byNode[node]!;
      this.newEarly[node] = account[at + Account.Early]!;
      this.newVolume[node] = account[at + Account.Demand]!;
      let total = 0;
      for (let first = outgoing.start[node]!, i = first; i < outgoing.start[node + 1]!; i++) {
        const sent = account[at + Account.Sent + i - first]!;
        if (!(sent > 0)) continue;
        total += sent;
        heads[exit] = head[outgoing.edges[i]!]!;
        shares[exit++] = sent;
      }
      for (let i = firstExit[node]!; i < exit; i++) shares[i]! /= total;
    }
  }

  /** The nodes that have an account, each before those that it sends to, unless that is a circle. */
  private upstreamFirst(): Int32Array {
    const { order, firstExit, nextExit, heads } = this;
    // The path of the search grows from the front of `order`, and the result from its back.
    let free = order.length;
    for (let root = 0; root < order.length; root++) {
      for (let depth = 0, next = root; ; ) {
        if (nextExit[next]! < 0) {
          nextExit[next] = firstExit[next]!;
          order[depth++] = next;
        }
        if (depth === 0) break;
        const node = order[depth - 1]!;
        if (nextExit[node]! < firstExit[node + 1]!) next = heads[nextExit[node]!++]!;
        else order[--free] = order[--depth]!;
      }
    }
    return order.subarray(free);
  }

  /** Skips the nodes that have received less than a share of their volume. Says whether any had more. */
  private passOn(order: Int32Array, negligible: number, least: number): boolean {
    const { early, volume, newEarly, newVolume, firstExit, heads, shares } = this;
    let hasPassed = false;
    for (let i = 0; i < order.length; i++) {
      const node = order[i]!;
      const time = newEarly[node]!;
      const amount = newVolume[node]!;
      if (Math.abs(time) + amount <= negligible * Math.max(least, volume[node]!)) continue;
      hasPassed = true;
      early[node]! += time;
      volume[node]! += amount;
      newEarly[node] = newVolume[node] = 0;
      for (let exit = firstExit[node]!; exit < firstExit[node + 1]!; exit++) {
        newEarly[heads[exit]!]! += shares[exit]! * time;
        newVolume[heads[exit]!]! += shares[exit]! * amount;
      }
    }
    return hasPassed;
  }
}
