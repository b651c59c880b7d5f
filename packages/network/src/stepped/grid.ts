import type { Rational } from "@ideflow/rational";

/** Time in steps of length Δ. Step k is the interval [kΔ, (k + 1)Δ). */
export class StepGrid {
  /** Δ as a double. */
  readonly length: number;

  private readonly numerator: number;
  private readonly denominator: number;

  constructor(readonly step: Rational) {
    this.length = step.toNumber();
    const [numerator, denominator] = [step.numerator.toNumber(), step.denominator.toNumber()];
    const isShort = Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator);
    [this.numerator, this.denominator] = isShort ? [numerator, denominator] : [this.length, 1];
  }

  /** kΔ. It divides last, so that three steps of 0.1 end at 0.3. */
  timeOf(index: number): number {
    return (index * this.numerator) / this.denominator;
  }

  /** The step in which a time lies. */
  indexAt(time: Rational): number {
    return time.div(this.step).floor().toNumber();
  }

  /** How many steps begin before a time. */
  stepsBefore(time: Rational): number {
    return time.div(this.step).ceil().toNumber();
  }
}
