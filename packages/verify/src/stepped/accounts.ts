import type { Topology } from "@ideflow/network/internal";

/** The entries of an account, which is kept for one node and one sink. */
export enum Account {
  /** What has left the node, less what has reached it. */
  Surplus,
  /** All that has reached it, and the part of that which began there. */
  Reached,
  Demand,
  /** The integral of the surplus, which is Σ volume × the time by which that left too early. */
  Early,
  /** From here on, all that has entered each of its outgoing edges. */
  Sent,
}

/** In a city most nodes never see a given sink's flow, so an account is opened at its first use. */
export class Accounts {
  /** Each node's accounts, from place 1 on. Opening one may move all of that node's. */
  readonly byNode: Float64Array[];

  /** At node · sinkCount + sink; 0 if there is no account. */
  private readonly places: Int32Array;
  private readonly counts: Int32Array;

  constructor(
    private readonly graph: Topology,
    readonly sinkCount: number,
  ) {
    this.byNode = new Array(graph.nodeCount).fill(new Float64Array(0));
    this.places = new Int32Array(graph.nodeCount * sinkCount);
    this.counts = new Int32Array(graph.nodeCount);
  }

  /** The place of an account; 0 if there is none. */
  find(node: number, sink: number): number {
    return this.places[node * this.sinkCount + sink]!;
  }

  placeOf(node: number, sink: number): number {
    return this.find(node, sink) || this.open(node, sink);
  }

  private open(node: number, sink: number): number {
    const { start } = this.graph.outgoing;
    const width = Account.Sent + start[node + 1]! - start[node]!;
    const place = 1 + this.counts[node]!++ * width;
    if (place >= this.byNode[node]!.length) this.grow(node, width);
    this.places[node * this.sinkCount + sink] = place;
    return place;
  }

  /** It also sorts the accounts by sink, which is the order in which they are read. */
  private grow(node: number, width: number): void {
    const { places, sinkCount } = this;
    const old = this.byNode[node]!;
    const room = Math.min(sinkCount, Math.ceil(1.25 * this.counts[node]!) + 8);
    const accounts = new Float64Array(1 + room * width);
    for (let i = node * sinkCount, next = 1; i < (node + 1) * sinkCount; i++) {
      const place = places[i]!;
      if (place === 0) continue;
      places[i] = next;
      for (let entry = 0; entry < width; entry++) accounts[next++] = old[place + entry]!;
    }
    this.byNode[node] = accounts;
  }
}
