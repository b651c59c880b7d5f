import { Rational, type RationalLike } from "@ideflow/rational";
import { lastBegun } from "./search.js";
import { begunBy, beyond } from "./until.js";

/** A time, the value then, and the slope from then on. */
export interface Breakpoint {
  readonly time: Rational;
  readonly value: Rational;
  readonly slope: Rational;
  /** Present if the function jumps at this time: the value that it approaches from before. */
  readonly leftLimit?: Rational;
}

/**
 * A piecewise linear function of time from 0 on, such as a queue or a label. It is continuous, except
 * that travel times and labels jump up where they reach a closure. At a jump it has the new value.
 */
export class PiecewiseLinear {
  /** One at time 0, and then one wherever the slope changes or the value jumps. */
  readonly breakpoints: readonly Breakpoint[];

  /** The last time at which a partial flow's function is known. */
  private readonly until: Rational | null = null;

  /** @internal Precondition: the breakpoints start at time 0, and each jump has a `leftLimit`. */
  constructor(breakpoints: readonly Breakpoint[]) {
    this.breakpoints = breakpoints.filter(
      ({ slope, leftLimit }, i) => leftLimit || !breakpoints[i - 1]?.slope.equals(slope),
    );
  }

  /** @throws InputError if this is a partial flow's function, and not known at that time. */
  at(time: RationalLike): Rational {
    const now = Rational.from(time);
    const piece = this.pieceAt(now);
    return piece.slope.sign === 0
      ? piece.value
      : now.sub(piece.time).mul(piece.slope).add(piece.value);
  }

  /** The derivative from the right. */
  slopeAt(time: RationalLike): Rational {
    return this.pieceAt(Rational.from(time)).slope;
  }

  /** The largest value on [0, end], and the first time at which it is reached. */
  maximum(end: RationalLike): { time: Rational; value: Rational } {
    const last = Rational.from(end);
    const { time, value } = [
      ...this.breakpoints.filter((point) => point.time.lt(last)),
      { time: last, value: this.at(last) },
    ].reduce((best, point) => (point.value.gt(best.value) ? point : best));
    return { time, value };
  }

  /** @internal The same function, known only up to a time; with `null`, for all time. */
  upTo(until: Rational | null): PiecewiseLinear {
    if (until === this.until) return this;
    const breakpoints = until ? begunBy(this.breakpoints, until) : this.breakpoints;
    return Object.assign(new PiecewiseLinear([]), { breakpoints, until });
  }

  private pieceAt(time: Rational): Breakpoint {
    if (this.until?.lt(time)) throw beyond(this.until, time);
    const piece = this.breakpoints[lastBegun(this.breakpoints, (point) => point.time.le(time))];
    if (piece) return piece;
    throw new RangeError(`time must not be negative, but is ${time.toDisplay()}`);
  }
}
