import { delayErrorOf } from "../delay-error.js";
import type { Iterate } from "./assignment.js";

/** Near an equilibrium the gap falls like the square of the error, so the factor would have no limit. */
const TINY_GAP = 1e-5;

/**
 * Estimates the relative error of an iterate's total delay. Comparing two lengths of step is not
 * enough, since the shorter starts from the shares of the longer and so inherits their faults. A
 * driver on a wrong route also delays or spares others, so the total can be off by several times the
 * gap. That factor is read from the iterations so far.
 */
export class DelayAccuracy {
  /** The most that the total travel time has changed, as a share of it, for each unit of gap. */
  private sensitivity = 1;
  /** The iterations at the present length of step. */
  private seen: { readonly estimate: number; readonly travelTime: number }[] = [];
  private latest: Iterate | undefined;

  /** @param freeFlowTime What all the flow would take on an empty network. */
  constructor(private readonly freeFlowTime: number) {}

  add(iterate: Iterate): void {
    if (iterate.grid !== this.latest?.grid) this.seen = [];
    const { estimate } = iterate;
    const { travelTime } = iterate.log.totals(null);
    for (const earlier of this.seen) {
      if (earlier.estimate <= 2 * estimate) continue;
      const change = Math.abs(earlier.travelTime / travelTime - 1);
      const gain = Math.max(earlier.estimate - estimate, TINY_GAP);
      this.sensitivity = Math.max(this.sensitivity, change / gain);
    }
    this.seen.push({ estimate, travelTime });
    this.latest = iterate;
  }

  /** @param coarse An iterate with twice the step. */
  errorOf(fine: Iterate, coarse: Iterate): number {
    const totals = fine.log.totals(null);
    if (totals.travelTime === 0) return 0;
    const loss = this.sensitivity * fine.estimate * totals.travelTime;
    return delayErrorOf({ ...totals, loss }, coarse.log.totals(null), this.freeFlowTime);
  }

  /** The gap that alone would cause some error. */
  gapFor(error: number): number {
    const { latest } = this;
    return latest ? error / this.errorOf({ ...latest, estimate: 1 }, latest) : Infinity;
  }
}
