import type { Rational, RationalLike } from "@ideflow/rational";
import { InputError } from "../errors.js";
import { isInFloatRange } from "../model/spans.js";
import { positive } from "../model/validate.js";

/** @throws InputError unless doubles can work with steps of this length. */
export function checkStep(value: RationalLike): Rational {
  const step = positive("step", value);
  if (isInFloatRange(step)) return step;
  throw new InputError(`step must be within 1e-100 to 1e100, but is ${step.toDisplay()}`);
}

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

  /** The step that begins at a time, allowing for its rounding; NaN if none does. */
  stepAt(time: number): number {
    const index = Math.round(time / this.length);
    const rounding = 1e-9 * this.length + 2 ** -50 * time;
    return Math.abs(time - this.timeOf(index)) <= rounding ? index : Number.NaN;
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
