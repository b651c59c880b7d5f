import type { Arithmetic } from "@ideflow/rational/internal";

/** Four times the relative error of an estimate, which covers the roundings of one step. */
const EPSILON = 2 ** -49;
/** Covers estimates that have underflowed. */
const TINY = 2 ** -1000;
/** A line that more sums than this have passed keeps its own value. */
const MOST_PASSES = 2;

/**
 * An edge's waiting time from `start` on, for as long as it is linear.
 *
 * In floating point the line is held by its value at `start`, which keeps its digits however late
 * that is. An exact line is held by its value at time 0. That long number is added up only when it
 * is needed, and most questions are settled by {@link bounds}.
 */
export class WaitLine<N> {
  private readonly anchor: N;
  private valueAtAnchor: N | undefined;
  /** How many sums for later lines have passed this one. */
  private passes = 0;
  /** The wait at `start`, and a bound on the error of that. */
  private readonly estimate: number;
  private readonly error: number;
  /** Of this line and those before it, the one that seems to start highest. */
  private readonly peak: WaitLine<N> = this;

  /**
   * @param before The line that this continues.
   * @param initial Without one, the wait at `start`.
   */
  constructor(
    private readonly math: Arithmetic<N>,
    private readonly start: N,
    readonly slope: N,
    private readonly before?: WaitLine<N>,
    private readonly initial: N = math.zero,
  ) {
    this.anchor = math.exact ? math.zero : start;
    this.valueAtAnchor = math.exact ? undefined : (before?.at(start) ?? initial);
    this.estimate = before ? before.estimateAt(start) : math.estimate(initial);
    this.error = before ? before.errorAt(start) : EPSILON * this.estimate;
    if (before && before.peak.estimate >= this.estimate) this.peak = before.peak;
  }

  /** Negative where the line is carried on beyond an empty queue. */
  at(time: N): N {
    const { math } = this;
    return math.add(this.anchored(), math.mul(this.slope, math.sub(time, this.anchor)));
  }

  /** When the line reaches 0. Precondition: it falls. */
  get emptyTime(): N {
    const { math } = this;
    // The sum passes the queue's peak, which a summary asks for next, so it had best stop there.
    if (math.exact) this.peak.before?.anchored();
    return math.sub(this.anchor, math.div(this.anchored(), this.slope));
  }

  /** Doubles between which the wait at a time from `start` on lies; NaN after an overflow. */
  bounds(time: N): { low: number; high: number } {
    const [estimate, error] = [this.estimateAt(time), this.errorAt(time)];
    return { low: estimate - error, high: estimate + error };
  }

  private estimateAt(time: N): number {
    const { math } = this;
    const duration = math.estimate(time) - math.estimate(this.start);
    return this.estimate + math.estimate(this.slope) * duration;
  }

  private errorAt(time: N): number {
    const [steepness, now] = [Math.abs(this.math.estimate(this.slope)), this.math.estimate(time)];
    const rounding = EPSILON * (Math.abs(this.estimate) + this.error + 2 * steepness * now);
    return this.error + rounding + TINY * (1 + steepness + now);
  }

  /** The value that holds the line. A bend at θ lowers that at 0 by θ times the change of slope. */
  anchored(): N {
    if (this.valueAtAnchor !== undefined) return this.valueAtAnchor;
    const { math } = this;
    const open: WaitLine<N>[] = [];
    let known: WaitLine<N> | undefined = this;
    for (; known && known.valueAtAnchor === undefined; known = known.before) open.push(known);
    let terms = known ? [known.anchored()] : [open.at(-1)!.initial];
    for (const line of open.reverse()) {
      terms.push(math.mul(math.sub(line.before?.slope ?? math.zero, line.slope), line.start));
      // Questions that go back in time would otherwise add up the same terms again and again.
      if (line === this || ++line.passes > MOST_PASSES) {
        line.valueAtAnchor = math.sum(terms);
        terms = [line.valueAtAnchor];
      }
    }
    return terms[0] as N;
  }
}
