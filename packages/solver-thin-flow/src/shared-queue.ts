import type { Edge } from "@ideflow/network";
import { exitRate, Outflow, PointQueue, type Waits } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { exactArithmetic } from "@ideflow/rational/internal";

/** A rate for each sink, in the network's order. */
export type Mix = readonly Rational[];

const differ = (a: Mix, b: Mix): boolean => a.some((rate, sink) => !rate.equals(b[sink]!));

/** An edge's queue, which the flows for all sinks share first in, first out. */
export class SharedQueue extends PointQueue<Rational> {
  /** The parts of `inflow`. */
  mix: Mix;
  /** The mix when the last instant ended. */
  committed: Mix;
  readonly outflow: Outflow<Rational, Mix>;

  constructor(edge: Edge, waits: Waits<Rational>, empty: Mix) {
    super(edge, waits, edge.index);
    this.mix = this.committed = empty;
    this.outflow = new Outflow(exactArithmetic, empty, differ);
  }

  /** Sets one sink's inflow rate, and says whether that is a change. */
  admit(sink: number, rate: Rational): boolean {
    const before = this.mix[sink]!;
    if (rate.equals(before)) return false;
    this.mix = this.mix.with(sink, rate);
    this.inflow = this.inflow.equals(before) ? rate : this.inflow.sub(before).add(rate);
    return true;
  }

  /** Ends the instant: what enters now leaves one travel time later, in the same proportions. */
  commit(now: Rational): void {
    const { mix, inflow, outflow } = this;
    this.committed = mix;
    this.endInstant();
    const served = (rate: Rational): Rational => {
      if (rate.sign === 0) return rate;
      return rate.equals(inflow) ? this.capacity : exitRate(exactArithmetic, rate, this.waitSlope);
    };
    const leaving = this.hasQueue ? mix.map(served) : mix;
    if (outflow.isChange(leaving)) outflow.overwrite(this.exitTime(now), leaving);
  }
}
