import { Rational, type RationalLike } from "@ideflow/rational";
import { InputError } from "../errors.js";
import { lastBegun } from "./search.js";
import { begunBy, beyond } from "./until.js";

/** A time, and the value that holds from then on. */
export interface Step<N = Rational> {
  readonly time: N;
  readonly value: N;
}

/**
 * A right-continuous, piecewise constant function of time, such as a flow rate. It is 0 before its
 * first step.
 *
 * @example
 * new StepFunction([[0, 2], [4, 0]]).integral(0, 10).toString(); // "8"
 */
export class StepFunction {
  static readonly ZERO: StepFunction = new StepFunction([]);

  /** Only where the value changes, by increasing time. */
  readonly steps: readonly Step[];

  /** The last time at which a partial flow's function is known. */
  private readonly until: Rational | null = null;

  /** @throws InputError unless the times increase. */
  constructor(entries: Iterable<readonly [time: RationalLike, value: RationalLike]>) {
    const steps: Step[] = [];
    let previous: Rational | undefined;
    let held = Rational.ZERO;
    for (const entry of entries) {
      const time = Rational.from(entry[0]);
      const value = Rational.from(entry[1]);
      if (previous?.ge(time)) {
        throw new InputError(
          `times must increase, but ${time.toDisplay()} follows ${previous.toDisplay()}`,
        );
      }
      previous = time;
      if (value.compare(held) !== 0) steps.push({ time, value });
      held = value;
    }
    this.steps = steps;
  }

  static sum(functions: readonly StepFunction[]): StepFunction {
    if (functions.length <= 1) return functions[0] ?? StepFunction.ZERO;
    const jumps = functions
      .flatMap(({ steps }) =>
        steps.map(({ time, value }, i) => ({ time, by: value.sub(steps[i - 1]?.value ?? 0) })),
      )
      .sort((a, b) => a.time.compare(b.time));
    const entries: [Rational, Rational][] = [];
    let total = Rational.ZERO;
    jumps.forEach(({ time, by }, i) => {
      total = total.add(by);
      if (!jumps[i + 1]?.time.equals(time)) entries.push([time, total]);
    });
    const limits = functions.flatMap(({ until }) => until ?? []);
    const until = limits.length > 0 ? limits.reduce((a, b) => a.min(b)) : null;
    return new StepFunction(entries).upTo(until);
  }

  /** @throws InputError if this is a partial flow's function, and not known at that time. */
  at(time: RationalLike): Rational {
    const now = this.known(time);
    return this.steps[lastBegun(this.steps, (step) => step.time.le(now))]?.value ?? Rational.ZERO;
  }

  /** Precondition: from ≤ to. */
  integral(from: RationalLike, to: RationalLike): Rational {
    const [first, last] = [Rational.from(from), this.known(to)];
    return this.steps.reduce((total, { time, value }, i) => {
      const start = time.max(first);
      const end = this.steps[i + 1]?.time.min(last) ?? last;
      return value.sign !== 0 && start.lt(end) ? total.add(end.sub(start).mul(value)) : total;
    }, Rational.ZERO);
  }

  /** The same function, later by `delay`. */
  shift(delay: RationalLike): StepFunction {
    const later = new StepFunction(this.steps.map(({ time, value }) => [time.add(delay), value]));
    return later.upTo(this.until?.add(delay) ?? null);
  }

  equals(other: StepFunction): boolean {
    return (
      this.steps.length === other.steps.length &&
      this.steps.every(({ time, value }, i) => {
        const step = other.steps[i];
        return step?.time.equals(time) && step.value.equals(value);
      })
    );
  }

  /** @internal The same function, known only up to a time; with `null`, for all time. */
  upTo(until: Rational | null): StepFunction {
    if (until === this.until) return this;
    const steps = until ? begunBy(this.steps, until) : this.steps;
    return Object.assign(new StepFunction([]), { steps, until });
  }

  private known(time: RationalLike): Rational {
    const moment = Rational.from(time);
    if (this.until?.lt(moment)) throw beyond(this.until, moment);
    return moment;
  }
}
