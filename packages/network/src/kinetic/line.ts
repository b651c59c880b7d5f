import type { Arithmetic } from "@ideflow/rational/internal";

/** Twice the relative error of an estimate, which leaves room for a few roundings of doubles. */
const EPSILON = 2 ** -50;
/** Covers estimates that have underflowed. */
const TINY = 2 ** -1000;

/**
 * A quantity that moves linearly for now: offset + slope·θ. Beside the numbers it keeps doubles
 * with a bound on their error, and a sum of lines adds up its offset only when asked for it.
 */
export class Line<N> {
  slope: N;
  private knownOffset: N | undefined;
  private first: Line<N> | undefined = undefined;
  private rest: Line<N> | undefined = undefined;
  private roughSlope = 0;
  private roughOffset = 0;
  /** A bound on |roughOffset − offset|. */
  private error = 0;

  constructor(
    private readonly math: Arithmetic<N>,
    constant: N,
  ) {
    this.slope = math.zero;
    this.set(constant, math.zero);
  }

  set(offset: N, slope: N): void {
    this.slope = slope;
    this.knownOffset = offset;
    this.roughSlope = this.math.estimate(slope);
    this.roughOffset = this.math.estimate(offset);
    this.error = EPSILON * Math.abs(this.roughOffset) + TINY;
  }

  /**
   * Makes this line `first + rest`, whose slope is `slope`, and says whether that changed it.
   * Preconditions: the sum meets this line at the present time; `first` is no sum; and this is
   * called again whenever one of the two changes, before any offset is read.
   */
  follow(first: Line<N>, rest: Line<N>, slope: N): boolean {
    this.first = first;
    this.rest = rest;
    if (slope === this.slope || this.math.compareSlopes(slope, this.slope) === 0) return false;
    this.slope = slope;
    this.knownOffset = undefined;
    this.roughSlope = this.math.estimate(slope);
    this.roughOffset = first.roughOffset + rest.roughOffset;
    this.error = first.error + rest.error + EPSILON * Math.abs(this.roughOffset);
    return true;
  }

  get offset(): N {
    if (this.knownOffset !== undefined) return this.knownOffset;
    const chain: Line<N>[] = [];
    let line: Line<N> = this;
    for (; line.knownOffset === undefined; line = line.rest as Line<N>) chain.push(line);
    let offset: N = line.knownOffset;
    for (const sum of chain.reverse()) {
      offset = this.math.add((sum.first as Line<N>).offset, offset);
      sum.knownOffset = offset;
    }
    return offset;
  }

  /** An estimate without any guarantee. */
  roughlyAt(time: number): number {
    return this.roughOffset + this.roughSlope * time;
  }

  /**
   * A time before which `first + rest` is certain not to fall to this line; Infinity if it
   * certainly never does. It computes in doubles only.
   */
  earliestMeeting(first: Line<N>, rest: Line<N>): number {
    if (rest.slope === this.slope && this.math.sign(first.slope) >= 0) return Infinity;
    const slopes =
      Math.abs(first.roughSlope) + Math.abs(rest.roughSlope) + Math.abs(this.roughSlope);
    const fastest = this.roughSlope - first.roughSlope - rest.roughSlope + EPSILON * slopes + TINY;
    if (fastest < 0) return Infinity;
    // Each error is at least EPSILON of its offset, so doubling them covers the roundings here.
    const error = 2 * (first.error + rest.error + this.error);
    const gap = first.roughOffset + rest.roughOffset - this.roughOffset - error;
    const bound = gap / fastest;
    // After an overflow nothing is known.
    return gap < Infinity && bound > TINY ? Math.min(bound * (1 - EPSILON), Number.MAX_VALUE) : 0;
  }

  /** The time at which `first + rest` falls to this line, if it does. */
  meeting(first: Line<N>, rest: Line<N>): N | undefined {
    const { math } = this;
    const slope = math.add(first.slope, rest.slope);
    if (math.compareSlopes(slope, this.slope) >= 0) return undefined;
    const gap = math.add(first.offset, math.sub(rest.offset, this.offset));
    return math.div(gap, math.sub(this.slope, slope));
  }
}
