import type { Edge } from "@ideflow/network";
import { Rational } from "@ideflow/rational";

const { ZERO } = Rational;

/** A quantity at the present time, and its derivative from the right. */
export interface Moving {
  readonly value: Rational;
  readonly slope: Rational;
}

/** A rate for each sink, in the network's order. */
export type Rates = readonly Rational[];

export const sum = (terms: readonly Rational[]): Rational => terms.reduce((a, b) => a.add(b), ZERO);

/** An edge of Vickrey's model at the present time. */
export class PointQueue {
  /** f⁺. */
  inflow: Rates = [];
  /** f⁻. */
  outflow: Rates = [];
  /** q. */
  private queue = ZERO;
  /** The outflows to come, each with the time at which it begins, earliest first. */
  private readonly ahead: { time: Rational; rates: Rates }[] = [];

  constructor(readonly edge: Edge) {}

  /** Equation (6): c = τ + q/ν. */
  get travelTime(): Moving {
    const { transitTime, capacity } = this.edge;
    return { value: transitTime.add(this.queue.div(capacity)), slope: this.growth.div(capacity) };
  }

  /** Lets flow enter at these rates from now on. Precondition: none is negative. */
  enter(now: Rational, rates: Rates): void {
    this.inflow = rates;
    // First in, first out: it leaves at θ + c(θ), at the queue's pace and in the same mix.
    const total = sum(rates);
    const leaving = rates.map((rate) => (rate.sign > 0 ? rate.div(total).mul(this.service) : ZERO));
    const before = this.ahead.at(-1)?.rates ?? this.outflow;
    if (leaving.every((rate, i) => rate.equals(before[i] ?? ZERO))) return;
    this.ahead.push({ time: now.add(this.travelTime.value), rates: leaving });
  }

  /** When the outflow changes next, and when the queue runs empty. */
  events(now: Rational): Rational[] {
    const times = this.ahead.slice(0, 1).map(({ time }) => time);
    if (this.growth.sign < 0) times.push(now.sub(this.queue.div(this.growth)));
    return times;
  }

  /** Precondition: none of the {@link events} comes before `next`. */
  advance(now: Rational, next: Rational): void {
    this.queue = this.queue.add(this.growth.mul(next.sub(now)));
    while (this.ahead[0]?.time.le(next)) this.outflow = this.ahead.shift()?.rates ?? [];
  }

  /** Equation (5): a queue is served at capacity, and without one, flow passes up to capacity. */
  private get service(): Rational {
    return this.queue.sign > 0 ? this.edge.capacity : sum(this.inflow).min(this.edge.capacity);
  }

  /** The derivative of equation (1). */
  private get growth(): Rational {
    return sum(this.inflow).sub(this.service);
  }
}
