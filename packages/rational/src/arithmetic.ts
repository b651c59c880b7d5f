import { Rational } from "./rational.js";

export type Table<N> = Record<number, N>;

/** A number system, so that one algorithm can run on exact rationals and on doubles. */
export interface Arithmetic<N> {
  readonly exact: boolean;
  readonly zero: N;
  readonly one: N;
  /** A table of zeros, as compact as the numbers allow. */
  table(length: number): Table<N>;
  from(value: Rational): N;
  toRational(value: N): Rational;
  /** A double within a relative 2^-51, barring overflow and underflow. */
  estimate(value: N): number;
  add(a: N, b: N): N;
  /** Quicker than adding long numbers one by one. */
  sum(terms: readonly N[]): N;
  sub(a: N, b: N): N;
  mul(a: N, b: N): N;
  div(a: N, b: N): N;
  /** Without any tolerance. */
  sign(value: N): number;
  /** Without any tolerance, and so fit for sorting. */
  less(a: N, b: N): boolean;
  /** The sign of a − b, or 0 if that is mere rounding in numbers of their size. */
  compare(a: N, b: N): number;
  /** Like {@link compare} for slopes, which have no unit: their size is taken to be at least 1. */
  compareSlopes(a: N, b: N): number;
  /** Whether `time` has come at the instant `now`. */
  isDue(time: N, now: N): boolean;
}

export const exactArithmetic: Arithmetic<Rational> = {
  exact: true,
  zero: Rational.ZERO,
  one: Rational.ONE,
  table: (length) => new Array(length).fill(Rational.ZERO),
  from: (value) => value,
  toRational: (value) => value,
  estimate: (value) => value.estimate,
  add: (a, b) => a.add(b),
  sum: (terms) => Rational.sum(terms),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b),
  sign: (value) => value.sign,
  less: (a, b) => a.compare(b) < 0,
  compare: (a, b) => a.compare(b),
  compareSlopes: (a, b) => a.compare(b),
  isDue: (time, now) => time.compare(now) <= 0,
};

/** What a floating-point arithmetic takes for mere rounding. */
interface Tolerances {
  /** Rates, slopes and distances this close, relative to their size, are equal. */
  readonly value: number;
  /** So are times this close, relative to their size... */
  readonly time: number;
  /** ...though an instant is no longer than this... */
  readonly longestInstant: number;
  /** ...unless times are this close, relative to their size. */
  readonly resolution: number;
}

class FloatArithmetic implements Arithmetic<number> {
  readonly exact = false;
  readonly zero: number = 0;
  readonly one: number = 1;

  constructor(private readonly tolerances: Tolerances) {}

  table(length: number): Table<number> {
    return new Float64Array(length);
  }
  from(value: Rational): number {
    return value.estimate;
  }
  toRational(value: number): Rational {
    return Rational.fromDouble(value);
  }
  estimate(value: number): number {
    return value;
  }
  add(a: number, b: number): number {
    return a + b;
  }
  sum(terms: readonly number[]): number {
    return terms.reduce((a, b) => a + b, 0);
  }
  sub(a: number, b: number): number {
    return a - b;
  }
  mul(a: number, b: number): number {
    return a * b;
  }
  div(a: number, b: number): number {
    return a / b;
  }
  sign(value: number): number {
    return value > 0 ? 1 : value < 0 ? -1 : 0;
  }
  less(a: number, b: number): boolean {
    return a < b;
  }
  compare(a: number, b: number): number {
    const noise = this.tolerances.value * Math.max(Math.abs(a), Math.abs(b));
    return a - b > noise ? 1 : b - a > noise ? -1 : 0;
  }
  compareSlopes(a: number, b: number): number {
    return Math.abs(a - b) <= this.tolerances.value ? 0 : this.compare(a, b);
  }
  isDue(time: number, now: number): boolean {
    const { time: share, longestInstant, resolution } = this.tolerances;
    return time - now <= Math.max(resolution * now, Math.min(share * now, longestInstant));
  }
}

export function floatArithmetic(tolerances: Tolerances): Arithmetic<number> {
  return new FloatArithmetic(tolerances);
}
