import type { Edge } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { Affine, History } from "./history.js";

/** An edge of a partial IDE, as of the last time that its tail distributed flow. */
export class EdgeState {
  /** f⁺. */
  inflow = Rational.ZERO;
  /** f⁻, which is known one transit time further ahead. */
  readonly outflow = new History(Rational.ZERO);
  /** c, until the inflow changes or the queue runs empty. */
  travelTime: Affine;

  constructor(readonly edge: Edge) {
    this.travelTime = new Affine(edge.transitTime);
  }

  hasQueue(time: Rational): boolean {
    return this.travelTime.at(time).gt(this.edge.transitTime);
  }

  /** When the queue runs empty at the present inflow rate, if it does. */
  get emptyTime(): Rational | null {
    const { offset, slope } = this.travelTime;
    return slope.sign < 0 ? this.edge.transitTime.sub(offset).div(slope) : null;
  }

  /** Lets flow enter at `rate` from `time` on. Returns when the outflow changes, if it does. */
  enter(time: Rational, rate: Rational): Rational | undefined {
    const { capacity, transitTime } = this.edge;
    const atCapacity = this.hasQueue(time) || rate.gt(capacity); // Equation (5).
    const outflow = atCapacity ? capacity : rate;
    this.inflow = rate;
    this.travelTime = this.travelTime.bend(time, rate.sub(outflow).div(capacity));
    if (outflow.equals(this.outflow.latest)) return undefined;
    const arrival = time.add(transitTime);
    this.outflow.record(arrival, outflow);
    return arrival;
  }
}
