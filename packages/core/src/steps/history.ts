import { lastBegun } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";

/** The earliest of some times, where `null` means never. */
export function earliest(times: Iterable<Rational | null>): Rational | null {
  let first: Rational | null = null;
  for (const time of times) if (time && !first?.le(time)) first = time;
  return first;
}

/** Something that changes from time to time, recorded as the changes become known. */
export class History<T> {
  private readonly entries: { readonly time: Rational; readonly value: T }[] = [];

  constructor(private readonly initial: T) {}

  get latest(): T {
    return this.entries.at(-1)?.value ?? this.initial;
  }

  /** Precondition: `time` is no earlier than those recorded. */
  record(time: Rational, value: T): void {
    this.entries.push({ time, value });
  }

  at(time: Rational): T {
    return this.entries[this.indexAt(time)]?.value ?? this.initial;
  }

  nextChange(after: Rational): Rational | null {
    return this.entries[this.indexAt(after) + 1]?.time ?? null;
  }

  private indexAt(time: Rational): number {
    return lastBegun(this.entries, (entry) => entry.time.le(time));
  }
}

/** The function offset + slope·θ. */
export class Affine {
  /** Everyone asks for the value at the same time, so the last answer is kept. */
  private askedAt = Rational.ZERO;
  private answer: Rational;

  constructor(
    readonly offset: Rational,
    readonly slope: Rational = Rational.ZERO,
  ) {
    this.answer = offset;
  }

  at(time: Rational): Rational {
    if (time !== this.askedAt) {
      this.askedAt = time;
      this.answer = this.offset.add(this.slope.mul(time));
    }
    return this.answer;
  }

  /** The function that meets this one at `time` and goes on with another slope. */
  bend(time: Rational, slope: Rational): Affine {
    if (slope.equals(this.slope)) return this;
    return new Affine(this.at(time).sub(slope.mul(time)), slope);
  }
}
