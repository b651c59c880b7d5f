// First in, first out: flow leaves an edge in the order, and the mix, in which it entered.
import type { Arithmetic } from "@ideflow/rational/internal";

/**
 * The rate at which a part of an edge's inflow leaves it. What enters at θ leaves at θ + c(θ), so an
 * interval is stretched by 1 + c′, and the rate is thinned by as much.
 */
export function exitRate<N>(math: Arithmetic<N>, part: N, waitSlope: N): N {
  const stretch = math.add(math.one, waitSlope);
  return math.sign(stretch) > 0 ? math.div(part, stretch) : math.zero;
}

const differ = <N>(a: N, b: N, math: Arithmetic<N>): boolean => math.compare(a, b) !== 0;

/** An edge's outflow, which is known ahead of time. A `Rate` is a number, or one for each sink. */
export class Outflow<N, Rate = N> {
  /** The changes that have not reached the edge's head yet, earliest first. */
  readonly upcoming: { readonly time: N; readonly value: Rate }[] = [];

  /** @param rate f⁻ at present. */
  constructor(
    private readonly math: Arithmetic<N>,
    public rate: Rate,
    private readonly differ: (a: Rate, b: Rate, math: Arithmetic<N>) => boolean,
  ) {}

  /** An outflow of single numbers that starts at 0. */
  static empty<N>(math: Arithmetic<N>): Outflow<N> {
    return new Outflow(math, math.zero, differ);
  }

  /** Whether a rate differs from the last one that is known. */
  isChange(value: Rate): boolean {
    return this.differ(value, this.upcoming.at(-1)?.value ?? this.rate, this.math);
  }

  /** Precondition: no known change is later than `time`. */
  append(time: N, value: Rate): void {
    if (this.isChange(value)) this.upcoming.push({ time, value });
  }

  /** While nothing enters a queue, the exit time stands still, and the last rate set for it holds. */
  overwrite(time: N, value: Rate): void {
    const { math, upcoming } = this;
    while (upcoming.length > 0 && math.isDue(time, upcoming.at(-1)!.time)) upcoming.pop();
    this.append(time, value);
  }

  /** Whether the rate is `zero` now and at all known times. */
  staysAt(zero: Rate): boolean {
    return this.upcoming.length === 0 && !this.isChange(zero);
  }

  /** The earliest change reaches the head. */
  arrive(): void {
    this.rate = this.upcoming.shift()!.value;
  }
}
