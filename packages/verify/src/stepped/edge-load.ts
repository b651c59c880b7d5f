import type { Edge } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { Delivery, NodeBalances } from "./balances.js";
import { Piece, Queue } from "./queue.js";

/**
 * A *parcel* is what enters an edge in one step, at a constant rate. It is stored as that step, its
 * volume, where its content begins and its size; then its pieces, with times from the start of its
 * step; and then its content: pairs of a sink's position and a volume, by increasing sink. As
 * objects, a city's parcels would cost more than all the arithmetic.
 */
enum Parcel {
  Step,
  Volume,
  Content,
  Size,
  Pieces,
}

const ROUNDING = 1e-9;

/** One object serves all deliveries, since there are very many. */
const delivery: Delivery = { share: 0, lead: 0, skew: 0, uneven: 0, fresh: 0 };

/** One edge and the flow on it, first in, first out (FIFO). */
export class EdgeLoad {
  readonly queue: Queue;
  /** τ in steps. */
  readonly transitTime: number;
  /** The longest queue ahead of a parcel that the last delivery has looked at. */
  queueAhead = 0;

  /** The parcels under way are from `front` up to `back`, and `latest` has entered last. */
  private store = new Float64Array(0);
  private front = 0;
  private back = 0;
  private latest = 0;
  /** The share of the first parcel that has left. */
  private delivered = 0;
  private spentByDelivered = 0;

  /** @param length Of a step. */
  constructor(edge: Edge, length: Rational) {
    this.queue = new Queue(edge, length);
    this.transitTime = edge.transitTime.div(length).toNumber();
  }

  /** Takes a parcel, whose content is the pairs from one place up to another. */
  enter(
    step: number,
    volume: number,
    pieces: readonly number[],
    pairs: Float64Array,
    from: number,
    to: number,
  ): void {
    const content = Parcel.Pieces + pieces.length;
    const size = content + to - from;
    if (this.back + size > this.store.length) this.makeRoom(size);
    const { store, back: at } = this;
    store[at + Parcel.Step] = step;
    store[at + Parcel.Volume] = volume;
    store[at + Parcel.Content] = content;
    store[at + Parcel.Size] = size;
    for (let i = 0; i < pieces.length; i++) store[at + Parcel.Pieces + i] = pieces[i]!;
    for (let i = from, place = at + content; i < to; i++) store[place++] = pairs[i]!;
    this.latest = at;
    this.back = at + size;
  }

  /** Books what has entered in a step as leaving the tail, over the n-th of its outgoing edges. */
  bookEntry(step: number, n: number, balances: NodeBalances): void {
    const { store, latest } = this;
    if (this.back > 0 && store[latest + Parcel.Step] === step)
      balances.leave(store, this.contentOf(latest), this.back, n);
  }

  /** Books what leaves before the start of a step, and has not been booked, as reaching the head. */
  deliver(step: number, balances: NodeBalances): void {
    this.queueAhead = 0;
    if (this.front === this.back) return;
    while (this.deliverFirst(step, balances));
    const { store, latest, transitTime } = this;
    if (transitTime >= 1 || store[latest + Parcel.Step] !== step - 1) return;
    if (transitTime + store[latest + Parcel.Pieces + Piece.Served]! < 1 + ROUNDING)
      balances.expect(store, this.contentOf(latest), this.back, this.queue.highestCapacity);
  }

  /** One sink's volume in the two foremost parcels. */
  nextToArrive(sink: number): number {
    if (this.front === this.back) return 0;
    const second = this.after(this.front);
    return this.volumeOf(this.front, sink) + (second < this.back ? this.volumeOf(second, sink) : 0);
  }

  /** The time that all flow spends here, up to a share of a step that is not yet delivered. */
  totalTravelTime(step: number, share: number): number {
    let total = this.spentByDelivered;
    for (let at = this.front; at < this.back; at = this.after(at)) {
      total += this.timeSpent(at, step - this.store[at + Parcel.Step]! + share);
    }
    return total;
  }

  /** Says whether the first parcel has now left altogether, and another follows. */
  private deliverFirst(step: number, balances: NodeBalances): boolean {
    const { store, transitTime, front: at, delivered } = this;
    const capacity = this.queue.highestCapacity;
    const firstServed = store[at + Parcel.Pieces + Piece.Served]!;
    const time = step - store[at + Parcel.Step]! - transitTime;
    this.queueAhead = Math.max(this.queueAhead, firstServed * capacity);
    const gone = Math.max(delivered, this.shareServed(at, time));
    if (gone === 0) return false;
    const lead = time - this.servedAt(at, (delivered + gone) / 2);
    const width = Math.min(1, this.servedAt(at, gone) - this.servedAt(at, delivered));
    const mayBeUneven = gone < 1 && this.servedAt(at, 1) < 2;
    delivery.share = gone - delivered;
    delivery.lead = lead;
    delivery.skew = (lead * (1 - lead) - (width * width) / 12) / 2;
    delivery.uneven = mayBeUneven
      ? gone * (1 - gone) * Math.min(1, capacity / store[at + Parcel.Volume]!)
      : 0;
    delivery.fresh = transitTime < 1 ? delivery.share : 0;
    balances.reach(store, this.contentOf(at), this.after(at), delivery);
    this.delivered = gone;
    if (gone !== 1) return false;
    this.spentByDelivered += this.timeSpent(at, Infinity);
    this.front = this.after(at);
    this.delivered = 0;
    return this.front < this.back;
  }

  private contentOf(parcel: number): number {
    return parcel + (this.store[parcel + Parcel.Content]! | 0);
  }

  private after(parcel: number): number {
    return parcel + (this.store[parcel + Parcel.Size]! | 0);
  }

  /** When the flow that enters at a time leaves the queue. */
  private servedAt(parcel: number, entry: number): number {
    const { store } = this;
    let piece = this.contentOf(parcel) - Piece.Size;
    while (store[piece + Piece.Entry]! > entry) piece -= Piece.Size;
    return (
      store[piece + Piece.Served]! +
      store[piece + Piece.Pace]! * (entry - store[piece + Piece.Entry]!)
    );
  }

  /** The inverse of {@link servedAt}, within 0 and 1. */
  private shareServed(parcel: number, time: number): number {
    const { store } = this;
    let end = 1;
    for (
      let piece = this.contentOf(parcel) - Piece.Size;
      piece >= parcel + Parcel.Pieces;
      piece -= Piece.Size
    ) {
      const since = time - store[piece + Piece.Served]!;
      if (since > 0)
        return Math.min(end, store[piece + Piece.Entry]! + since / store[piece + Piece.Pace]!);
      end = store[piece + Piece.Entry]!;
    }
    return 0;
  }

  /** The time that all of a parcel spends here before `horizon`, which may be Infinity. */
  private timeSpent(parcel: number, horizon: number): number {
    const { store, transitTime } = this;
    const gone = this.shareServed(parcel, horizon - transitTime);
    let end = Math.max(gone, Math.min(1, horizon));
    let total = end > gone ? (end - gone) * (horizon - (gone + end) / 2) : 0;
    end = gone;
    for (
      let piece = this.contentOf(parcel) - Piece.Size;
      piece >= parcel + Parcel.Pieces;
      piece -= Piece.Size
    ) {
      const entry = store[piece + Piece.Entry]!;
      if (entry >= end) continue;
      const wait =
        store[piece + Piece.Served]! -
        entry +
        ((store[piece + Piece.Pace]! - 1) * (end - entry)) / 2;
      total += (end - entry) * (transitTime + wait);
      end = entry;
    }
    return store[parcel + Parcel.Volume]! * total;
  }

  private volumeOf(parcel: number, sink: number): number {
    const { store } = this;
    let [low, high] = [this.contentOf(parcel), this.after(parcel) - 2];
    while (low < high) {
      const middle = low + 2 * ((high - low) >> 2);
      if (store[middle]! < sink) low = middle + 2;
      else high = middle;
    }
    return store[low] === sink ? store[low + 1]! : 0;
  }

  private makeRoom(size: number): void {
    const { store, front, back } = this;
    const needed = back - front + size;
    if (1.5 * needed <= store.length) store.copyWithin(0, front, back);
    else {
      this.store = new Float64Array(2 * needed);
      this.store.set(store.subarray(front, back));
    }
    this.front = 0;
    this.back = back - front;
  }
}
