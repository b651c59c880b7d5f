import type { NodeBalances } from "./balances.js";

/**
 * A *parcel* is what enters an edge in one step, at a constant rate. It is stored as that step, that
 * rate, the queue ahead of it and its own size, and then its content: pairs of a sink's position and
 * a volume, by increasing sink. As objects, a city's parcels would cost more than all the arithmetic.
 */
const [STEP, RATE, AHEAD, SIZE, CONTENT] = [0, 1, 2, 3, 4];

/** One edge and the flow on it, first in, first out. Times count from the start of a parcel's step. */
export class EdgeLoad {
  /** The longest queue ahead of a parcel that the last delivery has looked at. */
  queueAhead = 0;

  /** The parcels under way are from `front` up to `back`. */
  private store = new Float64Array(0);
  private front = 0;
  private back = 0;
  /** The share of the first parcel that has left. */
  private delivered = 0;
  private spentByDelivered = 0;
  /** The place and the step of the parcel that has entered last, and the queue at that step's end. */
  private latest = 0;
  private latestStep = -2;
  private queue = 0;

  /** @param length Of a step. */
  constructor(
    private readonly capacity: number,
    private readonly transitTime: number,
    private readonly length: number,
  ) {}

  /** Equation (6) at the start of a step, which is later than all that have entered. */
  travelTime(step: number): number {
    return this.transitTime + this.queueAt(step) / this.capacity;
  }

  /** Takes the pairs from one place up to another as a parcel. */
  enter(step: number, pairs: Float64Array, from: number, to: number): void {
    const size = CONTENT + to - from;
    if (this.back + size > this.store.length) this.makeRoom(size);
    const { store, back: at, length } = this;
    const ahead = this.queueAt(step);
    let volume = 0;
    for (let i = from, place = at + CONTENT; i < to; i += 2, place += 2) {
      store[place] = pairs[i]!;
      store[place + 1] = pairs[i + 1]!;
      volume += pairs[i + 1]!;
    }
    store[at + STEP] = step;
    store[at + RATE] = volume / length;
    store[at + AHEAD] = ahead;
    store[at + SIZE] = size;
    this.latest = at;
    this.latestStep = step;
    this.back = at + size;
    this.queue = Math.max(0, ahead + (volume - this.capacity * length));
  }

  /** Books what has entered in the step before this one as leaving the tail. */
  bookEntry(step: number, balances: NodeBalances): void {
    if (this.latestStep === step - 1) balances.leave(this.store, this.latest + CONTENT, this.back);
  }

  /** Books what leaves before the start of a step, and has not been booked, as reaching the head. */
  deliver(step: number, balances: NodeBalances): void {
    const { store, length } = this;
    const isShort = this.transitTime < length;
    this.queueAhead = 0;
    for (let at = this.front; at < this.back; at = this.front) {
      this.queueAhead = Math.max(this.queueAhead, store[at + AHEAD]!);
      const share = this.entryTime(at, (step - store[at + STEP]!) * length, length) / length;
      if (share > this.delivered) {
        balances.reach(store, at + CONTENT, this.after(at), share - this.delivered, isShort);
        this.delivered = share;
      }
      if (share !== 1) return;
      this.spentByDelivered += this.timeSpent(at, Infinity);
      this.front = this.after(at);
      this.delivered = 0;
    }
  }

  /** If the edge is short, one sink's entry in the step before this one, up to the capacity. */
  enteredShortEdge(step: number, sink: number): number {
    if (this.latestStep !== step - 1 || this.transitTime >= this.length) return 0;
    return Math.min(this.volumeOf(this.latest, sink), this.capacity * this.length);
  }

  /** One sink's volume in the two foremost parcels. */
  nextToArrive(sink: number): number {
    if (this.front === this.back) return 0;
    const second = this.after(this.front);
    return this.volumeOf(this.front, sink) + (second < this.back ? this.volumeOf(second, sink) : 0);
  }

  /** The time that all flow spends here, up to some way into a step not yet delivered. */
  totalTravelTime(step: number, into: number): number {
    let total = this.spentByDelivered;
    for (let at = this.front; at < this.back; at = this.after(at)) {
      total += this.timeSpent(at, (step - this.store[at + STEP]!) * this.length + into);
    }
    return total;
  }

  private after(parcel: number): number {
    return parcel + (this.store[parcel + SIZE]! | 0);
  }

  private queueAt(step: number): number {
    return Math.max(0, this.queue - this.capacity * this.length * (step - this.latestStep - 1));
  }

  /** When the flow that enters at a time leaves. The queue cannot come back once it is empty. */
  private exitTime(parcel: number, entry: number): number {
    const joined = this.store[parcel + AHEAD]! + this.store[parcel + RATE]! * entry;
    return this.transitTime + Math.max(entry, joined / this.capacity);
  }

  /** The inverse of {@link exitTime}, but no later than `end`. */
  private entryTime(parcel: number, exit: number, end: number): number {
    const time = exit - this.transitTime;
    const served = this.capacity * time - this.store[parcel + AHEAD]!;
    return Math.max(0, Math.min(end, time, served / this.store[parcel + RATE]!));
  }

  /** The time that all of a parcel spends here before `horizon`, which may be Infinity. */
  private timeSpent(parcel: number, horizon: number): number {
    const rate = this.store[parcel + RATE]!;
    const spare = this.capacity - rate;
    const end = Math.min(this.length, horizon);
    // One traveller's time is linear in the entry, apart from these two bends.
    const queueEnds = spare > 0 ? Math.min(end, this.store[parcel + AHEAD]! / spare) : end;
    const lastToLeave = this.entryTime(parcel, horizon, end);
    const first = Math.min(queueEnds, lastToLeave);
    const second = Math.max(queueEnds, lastToLeave);
    const area = (from: number, to: number): number =>
      (to - from) * (Math.min(this.exitTime(parcel, (from + to) / 2), horizon) - (from + to) / 2);
    return rate * (area(0, first) + area(first, second) + area(second, end));
  }

  private volumeOf(parcel: number, sink: number): number {
    const { store } = this;
    let [low, high] = [parcel + CONTENT, this.after(parcel) - 2];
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
