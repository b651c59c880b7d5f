import type { Edge } from "@ideflow/network";
import { Rational } from "@ideflow/rational";

/** A rate for each sink, in the network's order. */
export type Mix = readonly Rational[];

/** An edge's present state. The flows for all sinks share its queue, first in, first out. */
export class Road {
  /** f⁺, which may still be revised within the instant, and its sum. */
  inflow: Mix;
  load = Rational.ZERO;
  /** f⁺ as it was when the last instant ended. */
  committed: Mix;
  /** f⁻. */
  outflow: Mix;
  /** Whether there is a queue at the present instant. */
  hasQueue = false;
  /** The waiting time is the line offset + slope·θ. The slope is γ. */
  waitOffset = Rational.ZERO;
  waitSlope = Rational.ZERO;

  /** The changes of the outflow that are on their way to the head, earliest first. */
  private readonly underWay: { readonly time: Rational; readonly mix: Mix }[] = [];

  constructor(
    readonly edge: Edge,
    empty: Mix,
  ) {
    this.inflow = this.committed = this.outflow = empty;
  }

  get nextArrival(): Rational | undefined {
    return this.underWay[0]?.time;
  }

  get emptyTime(): Rational | undefined {
    return this.waitSlope.sign < 0 ? this.waitOffset.div(this.waitSlope.neg()) : undefined;
  }

  /** Sets one sink's inflow rate, and says whether that is a change. */
  admit(sink: number, rate: Rational): boolean {
    const before = this.inflow[sink]!;
    if (rate.equals(before)) return false;
    this.inflow = this.inflow.with(sink, rate);
    this.load = this.load.equals(before) ? rate : this.load.sub(before).add(rate);
    return true;
  }

  /** Lets the waiting time follow the load from now on, and says whether this bends it. */
  bend(now: Rational): boolean {
    const { load, edge, waitSlope: before } = this;
    const flowsFreely = !this.hasQueue && load.le(edge.capacity);
    const slope = flowsFreely ? Rational.ZERO : load.div(edge.capacity).sub(Rational.ONE);
    if (slope.equals(before)) return false;
    this.waitSlope = slope;
    this.waitOffset = flowsFreely ? Rational.ZERO : this.waitOffset.add(before.sub(slope).mul(now));
    return true;
  }

  /** Ends the instant: what enters now leaves one travel time later, in the same proportions. */
  commit(now: Rational): void {
    const { underWay, inflow, load, edge } = this;
    this.committed = inflow;
    if (this.waitSlope.sign > 0) this.hasQueue = true;
    const served = (rate: Rational): Rational =>
      rate.equals(load) ? edge.capacity : rate.mul(edge.capacity).div(load);
    const mix = this.hasQueue && load.sign > 0 ? inflow.map(served) : inflow;
    const differs = (): boolean =>
      (underWay.at(-1)?.mix ?? this.outflow).some((rate, sink) => !rate.equals(mix[sink]!));
    if (!differs()) return;
    const time = now.add(this.waitOffset.add(this.waitSlope.mul(now))).add(edge.transitTime);
    // While nothing enters a queue, the exit time stands still, and the last word on it holds.
    if (underWay.at(-1)?.time.equals(time)) underWay.pop();
    if (differs()) underWay.push({ time, mix });
  }

  /** The earliest change that is under way reaches the head. */
  arrive(): void {
    this.outflow = this.underWay.shift()!.mix;
  }
}
