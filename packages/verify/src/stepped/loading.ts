import type { Network } from "@ideflow/network";
import { numbered, type StepRates, type Topology } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { IncomingFlow, NodeBalances } from "./balances.js";
import { EdgeLoad } from "./edge-load.js";
import { Piece } from "./queue.js";

/** Is told the pieces of an edge from the start of a step on. */
export type PieceListener = (edge: number, step: number, pieces: readonly number[]) => void;

/** Network loading, one step at a time. */
export class StepLoading implements IncomingFlow {
  /** Σ volume × the wait that shows neither at the start of its step nor at the end. */
  hiddenWait = 0;
  /** Σ volume × the wait at the end of its step. */
  wait = 0;
  /** The largest inflow of any edge, as a share of its capacity. */
  highestLoad = 0;

  private readonly loads: EdgeLoad[];
  private readonly graph: Topology;
  /** In the network's unit. */
  private readonly transitTimes: Float64Array;
  private readonly length: number;
  /** Room in which to sort a step's pairs of a sink and a volume. */
  private pairs = new Float64Array(0);
  private readonly next: Int32Array;
  private readonly pieces: number[] = [];

  /** @param length Of a step. */
  constructor(
    network: Network,
    length: Rational,
    private readonly listener?: PieceListener,
  ) {
    this.loads = network.edges.map((edge) => new EdgeLoad(edge, length));
    this.graph = numbered(network).topology;
    this.transitTimes = Float64Array.from(network.edges, (edge) => edge.transitTime.toNumber());
    this.next = new Int32Array(network.edges.length + 1);
    this.length = length.toNumber();
  }

  /** Lets the queues drain up to the start of a step. */
  drain(step: number): void {
    for (let edge = 0; edge < this.loads.length; edge++) {
      const { queue } = this.loads[edge]!;
      if (queue.isAtRest) queue.step = step;
      else if (queue.step < step) this.advance(edge, step, 0);
    }
  }

  /**
   * Equation (6) by edge, in the network's unit, where {@link drain} has left the queues. The times
   * just before and just after that moment differ if a queue reaches a closure then.
   */
  travelTimes(): { before: Float64Array; after: Float64Array } {
    const before = this.transitTimes.slice();
    let after = before;
    for (let edge = 0; edge < this.loads.length; edge++) {
      const { queue } = this.loads[edge]!;
      if (queue.isAtRest) continue;
      const { wait } = queue;
      queue.turn();
      if (queue.wait !== wait && after === before) after = before.slice();
      after[edge] = this.transitTimes[edge]! + queue.wait * this.length;
      before[edge] = this.transitTimes[edge]! + wait * this.length;
    }
    return { before, after };
  }

  /** Precondition: the queues have drained up to this step. */
  enter(rates: StepRates): void {
    const ends = this.sortByEdge(rates);
    for (let edge = 0, from = 0; edge < this.loads.length; from = ends[edge++]!) {
      if (ends[edge]! > from) this.enterEdge(edge, rates.index, from, ends[edge]!);
    }
  }

  /** Books what leaves and reaches a node over edges, from the last call to the start of a step. */
  book(node: number, step: number, balances: NodeBalances): void {
    const { outgoing, incoming } = this.graph;
    for (let first = outgoing.start[node]!, i = first; i < outgoing.start[node + 1]!; i++) {
      this.loads[outgoing.edges[i]!]!.bookEntry(step - 1, i - first, balances);
    }
    for (let i = incoming.start[node]!; i < incoming.start[node + 1]!; i++) {
      this.loads[incoming.edges[i]!]!.deliver(step, balances);
    }
  }

  nextToArrive(node: number, sink: number): number {
    return this.sumInto(node, (load) => load.nextToArrive(sink));
  }

  queueAhead(node: number): number {
    return this.sumInto(node, (load) => load.queueAhead);
  }

  /** The time that all flow spends on edges, up to a share of a step that is not yet delivered. */
  totalTravelTime(step: number, share: number): number {
    return this.loads.reduce((total, load) => total + load.totalTravelTime(step, share), 0);
  }

  /** A counting sort into `pairs`, so that each edge is written to in one go. Returns where each ends. */
  private sortByEdge({ starts, edges, rates }: StepRates): Int32Array {
    if (this.pairs.length < 2 * edges.length) this.pairs = new Float64Array(3 * edges.length);
    const { pairs, next, length } = this;
    next.fill(0);
    for (let i = 0; i < edges.length; i++) next[edges[i]! + 1]! += 2;
    for (let edge = 1; edge < next.length; edge++) next[edge]! += next[edge - 1]!;
    for (let sink = 0; sink + 1 < starts.length; sink++) {
      for (let i = starts[sink]!, end = starts[sink + 1]!; i < end; i++) {
        const edge = edges[i]!;
        const place = next[edge]!;
        next[edge] = place + 2;
        pairs[place] = sink;
        pairs[place + 1] = rates[i]! * length;
      }
    }
    return next;
  }

  private enterEdge(edge: number, step: number, from: number, to: number): void {
    const { pairs, pieces } = this;
    let volume = 0;
    for (let i = from + 1; i < to; i += 2) volume += pairs[i]!;
    if (!(volume > 0 && volume < Infinity)) volume = 0; // Such rates fail another check.
    const load = this.loads[edge]!;
    this.advance(edge, step + 1, volume);
    load.enter(step, volume, pieces, pairs, from, to);
    this.wait += volume * load.queue.wait;
    this.highestLoad = Math.max(this.highestLoad, volume / load.queue.capacity);
    if (pieces.length > Piece.Size) this.hiddenWait += volume * bulge(pieces, load.queue.wait);
  }

  private advance(edge: number, step: number, volume: number): void {
    const { queue } = this.loads[edge]!;
    const { step: start } = queue;
    while (this.pieces.length > 0) this.pieces.pop(); // Setting the length would free the memory.
    queue.advance(step, volume, this.pieces);
    this.listener?.(edge, start, this.pieces);
  }

  private sumInto(node: number, term: (load: EdgeLoad) => number): number {
    const { start, edges } = this.graph.incoming;
    let sum = 0;
    for (let i = start[node]!; i < start[node + 1]!; i++) sum += term(this.loads[edges[i]!]!);
    return sum;
  }
}

/** By how much the mean wait in a step is above the mean of its first and its last. */
function bulge(pieces: readonly number[], lastWait: number): number {
  let mean = 0;
  for (let piece = 0; piece < pieces.length; piece += Piece.Size) {
    const entry = pieces[piece + Piece.Entry]!;
    const duration = (pieces[piece + Piece.Size + Piece.Entry] ?? 1) - entry;
    const growth = (pieces[piece + Piece.Pace]! - 1) * duration;
    mean += duration * (pieces[piece + Piece.Served]! - entry + growth / 2);
  }
  return Math.max(0, mean - (pieces[Piece.Served]! + lastWait) / 2);
}
