import type { Topology } from "@ideflow/network/internal";

/**
 * The entries of an account, which is kept for one node and one sink:
 *
 * - `SURPLUS`: what has left the node, less what has reached it.
 * - `REACHED`: all that has reached it, and `DEMAND`: the part of that which began there.
 * - `CREDIT`: by how much it may be ahead of its short edges.
 * - `EARLY`: the integral of the surplus, which is Σ volume × the time by which that left too early.
 * - From `SENT` on: all that has entered each of its outgoing edges.
 */
export const [SURPLUS, REACHED, DEMAND, CREDIT, EARLY, SENT] = [0, 1, 2, 3, 4, 5];

/** In a city most nodes never see a given sink's flow, so an account is opened at its first use. */
export class Accounts {
  /** Each node's accounts, from place 1 on. Opening one may replace the array. */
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
    const width = SENT + start[node + 1]! - start[node]!;
    const count = this.counts[node]!++;
    const place = 1 + count * width;
    const old = this.byNode[node]!;
    if (place >= old.length) {
      const room = Math.min(this.sinkCount, Math.ceil(1.25 * count) + 8);
      this.byNode[node] = new Float64Array(1 + room * width);
      this.byNode[node].set(old);
    }
    this.places[node * this.sinkCount + sink] = place;
    return place;
  }
}
