import type { Edge } from "@ideflow/network";
import { Rational } from "@ideflow/rational";

const { ZERO, ONE } = Rational;

/** A quantity at the present time, and its derivative from the right. */
export interface Moving {
  readonly value: Rational;
  readonly slope: Rational;
}

/** A rate for each sink, in the network's order. */
export type Rates = readonly Rational[];

export const sum = (terms: readonly Rational[]): Rational => terms.reduce((a, b) => a.add(b), ZERO);

/** ν at a time, and the next time at which it may change. */
function capacityAt({ capacity, changes = [] }: Edge, time: Rational) {
  const change = changes.find(({ end }) => !end?.le(time));
  if (change?.start.le(time)) return { rate: change.capacity, end: change.end };
  return { rate: capacity, end: change?.start ?? null };
}

/** An edge of Vickrey's model at the present time. */
export class PointQueue {
  /** f⁺. */
  inflow: Rates = [];
  /** f⁻. */
  outflow: Rates = [];
  /** c: the transit time plus the wait of the flow that enters now. */
  travelTime: Moving = { value: ZERO, slope: ZERO };
  /** q. */
  private queue: Moving = { value: ZERO, slope: ZERO };
  /** The outflows to come, each with the time at which it begins, earliest first. */
  private readonly ahead: { time: Rational; rates: Rates }[] = [];
  /** When the flow that entered just before now leaves. */
  private lastExit = ZERO;

  constructor(readonly edge: Edge) {}

  /**
   * Lets flow enter at these rates from now on, and returns the times at which a slope or the
   * outflow changes next. Precondition: no rate is negative.
   */
  enter(now: Rational, rates: Rates): Rational[] {
    // (1) and (5): a queue is served at capacity, and without one, flow passes up to capacity.
    const [total, capacity, queue] = [sum(rates), capacityAt(this.edge, now), this.queue.value];
    const growth = total.sub(queue.sign > 0 ? capacity.rate : total.min(capacity.rate));

    // (6): flow waits until the queue ahead of it has been served and the edge is open.
    let [time, left, then] = [now, queue, capacity];
    while (then.end && then.rate.mul(then.end.sub(time)).le(left)) {
      left = left.sub(then.rate.mul(then.end.sub(time)));
      time = then.end;
      then = capacityAt(this.edge, time);
    }
    const served = time.add(left.div(then.rate));
    const pace = growth.add(capacity.rate).div(then.rate); // The derivative of `served`.
    const exit = served.add(this.edge.transitTime);
    this.inflow = rates;
    this.queue = { value: queue, slope: growth };
    this.travelTime = { value: exit.sub(now), slope: pace.sub(ONE) };

    // FIFO: the flow leaves at its exit time, in the same mix. Nothing leaves during a closure.
    const leaving = rates.map((rate) => (rate.sign > 0 ? rate.div(pace) : ZERO));
    if (this.lastExit.lt(exit)) this.leave(this.lastExit, Array.from(rates).fill(ZERO));
    this.leave(exit, leaving);

    return [
      this.ahead[0]?.time,
      capacity.end,
      growth.sign < 0 && now.sub(queue.div(growth)),
      pace.sign > 0 && then.end && now.add(then.end.sub(served).div(pace)),
    ].flatMap((event) => event || []);
  }

  /** Precondition: none of the times that {@link enter} has returned comes before `next`. */
  advance(now: Rational, next: Rational): void {
    const later = ({ value, slope }: Moving): Rational => value.add(slope.mul(next.sub(now)));
    this.queue = { ...this.queue, value: later(this.queue) };
    this.lastExit = next.add(later(this.travelTime));
    while (this.ahead[0]?.time.le(next)) this.outflow = this.ahead.shift()?.rates ?? [];
  }

  private leave(time: Rational, rates: Rates): void {
    const before = this.ahead.at(-1)?.rates ?? this.outflow;
    if (rates.some((rate, i) => !rate.equals(before[i] ?? ZERO))) this.ahead.push({ time, rates });
  }
}
