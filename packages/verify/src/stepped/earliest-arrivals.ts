// The travel time that the trips would have if each took a route that arrives earliest.
import type { Network } from "@ideflow/network";
import { Heap, numbered } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { between, type Row } from "./demand.js";
import { type GridTime, Piece } from "./queue.js";

/** Keeps the waits of all edges over all time, and searches for routes under them. */
export class EarliestArrivals {
  /** By edge, its pieces. Of those without a wait, only the first after a wait is kept. */
  private readonly pieces: number[][];
  /** By edge, the piece that was read last. The next search is likely to need one nearby. */
  private readonly lastRead: Int32Array;
  private readonly transitTimes: Float64Array;
  private readonly isZone: Uint8Array;
  /** By node: the time since the departure, and whether a trip ends there. */
  private readonly elapsed: Float64Array;
  private readonly isWanted: Uint8Array;
  private readonly heap: Heap;

  /**
   * @param sinks The position of each sink among the nodes.
   * @param origin The step from which times are counted, so that late ones keep their digits.
   */
  constructor(
    private readonly network: Network,
    length: Rational,
    private readonly sinks: Int32Array,
    private readonly origin: number,
  ) {
    const { edges, nodes } = network;
    this.pieces = edges.map(() => []);
    this.lastRead = new Int32Array(edges.length);
    this.transitTimes = Float64Array.from(edges, (edge) => edge.transitTime.div(length).toNumber());
    this.isZone = Uint8Array.from(nodes, ({ through }) => Number(through === false));
    this.elapsed = new Float64Array(nodes.length);
    this.isWanted = new Uint8Array(nodes.length);
    this.heap = new Heap(nodes.length);
  }

  /** Takes an edge's pieces from the start of a step on. */
  record(edge: number, step: number, pieces: readonly number[]): void {
    const kept = this.pieces[edge]!;
    const start = step - this.origin;
    for (let i = 0; i < pieces.length; i += Piece.Size) {
      const wasFree = kept.length === 0 || isFree(kept, kept.length - Piece.Size);
      if (wasFree && isFree(pieces, i)) continue;
      kept.push(
        start + pieces[i + Piece.Entry]!,
        start + pieces[i + Piece.Served]!,
        pieces[i + Piece.Pace]!,
      );
    }
  }

  /**
   * Σ volume × earliest-arrival travel time, with no time after `until`. What one period of demand
   * brings in one step departs in the middle of the time that the two share.
   */
  totalTravelTime(rows: readonly Row[], until: GridTime): number {
    const { elapsed, sinks, isWanted } = this;
    const zero = { step: this.origin, share: 0 };
    const horizon = between(zero, until);
    let total = 0;
    for (const { node, profile, content } of rows) {
      isWanted.fill(0);
      for (let i = 0; i < content.length; i += 2) isWanted[sinks[content[i]!]!] = 1;
      const wanted = isWanted.reduce((count, mark) => count + mark, 0);
      for (const { start, end, volume } of profile) {
        const last = Math.min(horizon, between(zero, end));
        for (let from = between(zero, start); from < last; from = Math.floor(from) + 1) {
          const to = Math.min(last, Math.floor(from) + 1);
          const departure = (from + to) / 2;
          this.search(node, departure, wanted);
          for (let i = 0; i < content.length; i += 2) {
            const time = Math.min(elapsed[sinks[content[i]!]!]!, horizon - departure);
            total += volume * (to - from) * content[i + 1]! * time;
          }
        }
      }
    }
    return total;
  }

  /** Dijkstra's algorithm, forward in time. It is right because no flow overtakes on an edge. */
  private search(source: number, departure: number, wanted: number): void {
    const { elapsed, heap, isWanted, isZone, transitTimes } = this;
    const { outgoing, head } = numbered(this.network).topology;
    elapsed.fill(Infinity);
    elapsed[source] = 0;
    heap.set(source, 0);
    for (let missing = wanted; heap.size > 0; ) {
      const node = heap.pop();
      missing -= isWanted[node]!;
      if (missing === 0 || (isZone[node] && node !== source)) continue;
      for (let i = outgoing.start[node]!; i < outgoing.start[node + 1]!; i++) {
        const edge = outgoing.edges[i]!;
        const next = head[edge]!;
        const free = elapsed[node]! + transitTimes[edge]!;
        if (free >= elapsed[next]!) continue;
        const time = free + this.waitAt(edge, departure + elapsed[node]!);
        if (!(time < elapsed[next]!)) continue;
        elapsed[next] = time;
        heap.set(next, time);
      }
    }
  }

  private waitAt(edge: number, time: number): number {
    const pieces = this.pieces[edge]!;
    if (pieces.length === 0 || time < pieces[Piece.Entry]!) return 0;
    let at = this.lastRead[edge]!;
    while (pieces[at + Piece.Entry]! > time) at -= Piece.Size;
    while (at + Piece.Size < pieces.length && pieces[at + Piece.Size + Piece.Entry]! <= time)
      at += Piece.Size;
    this.lastRead[edge] = at;
    const served =
      pieces[at + Piece.Served]! + pieces[at + Piece.Pace]! * (time - pieces[at + Piece.Entry]!);
    return Math.max(0, served - time);
  }
}

function isFree(pieces: readonly number[], at: number): boolean {
  return pieces[at + Piece.Pace] === 1 && pieces[at + Piece.Served] === pieces[at + Piece.Entry];
}
