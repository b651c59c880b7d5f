import * as int from "#integer";
import { abs, bitLength, ONE, ZERO } from "./bits.js";
import { formatDecimal, parseFraction } from "./decimal.js";
import { estimateDouble, estimatesDecide, fractionOfDouble, nearestDouble } from "./double.js";
import { gcd } from "./gcd.js";

/** Whatever {@link Rational.from} accepts. */
export type RationalLike = Rational | number | bigint | string;

/** Networks repeat a few short numbers very often. Sharing those saves both parsing and memory. */
const recentlyRead = new Map<RationalLike, Rational>();
const REMEMBERED = 1024;

/** A fraction of this length still fits on a line. */
const LOGGED_BITS = 128;

function cancel(a: int.Integer, divisor: int.Integer): int.Integer {
  return int.equal(divisor, ONE) ? a : int.divide(a, divisor);
}

/**
 * An immutable exact rational number, always in lowest terms.
 *
 * @example
 * Rational.from("1/3").add(0.1).toString(); // "13/30"
 */
export class Rational {
  static readonly ZERO: Rational = new Rational(ZERO, ONE);
  static readonly ONE: Rational = new Rational(ONE, ONE);

  // Not #private: a number may come from another copy of this package, such as a plug-in's.
  private readonly top: int.Integer;
  private readonly bottom: int.Integer;
  /** -1, 0 or 1. */
  readonly sign: number;
  /** A double within a relative 2^-51, unless it overflows or underflows. It costs nothing. */
  readonly estimate: number;

  private constructor(top: int.Integer, bottom: int.Integer, estimate?: number) {
    this.top = top;
    this.bottom = bottom;
    this.estimate = estimate ?? estimateDouble(top, bottom);
    if (this.estimate !== 0) this.sign = this.estimate > 0 ? 1 : -1;
    else this.sign = int.less(ZERO, top) ? 1 : int.less(top, ZERO) ? -1 : 0;
  }

  /**
   * Reads `"3"`, `"0.1"`, `"2.5e-3"` or `"7/3"`. A JavaScript number means the decimal that it
   * prints as, so `0.1` is 1/10.
   *
   * @throws RangeError if the value is no number, has over a million digits, or has an exponent
   * beyond ±10,000.
   */
  static from(value: RationalLike): Rational {
    if (typeof value === "object" && value?.bottom !== undefined) return value;
    return Rational.read(value);
  }

  private static read(value: RationalLike): Rational {
    const known = recentlyRead.get(value);
    if (known) return known;
    const [top, bottom] = parseFraction(String(value));
    const divisor = gcd(top, bottom);
    const number = new Rational(cancel(top, divisor), cancel(bottom, divisor));
    if (recentlyRead.size >= REMEMBERED) recentlyRead.clear();
    if (typeof value === "number" || (typeof value === "string" && value.length < 13))
      recentlyRead.set(value, number);
    return number;
  }

  /** The exact binary value of a finite double: `0.1` is 3602879701896397/2^55. */
  static fromDouble(value: number): Rational {
    if (!Number.isFinite(value)) throw new RangeError(`${value} is not a finite number`);
    const [top, bottom] = fractionOfDouble(value);
    return new Rational(top, bottom, value + 0);
  }

  /** @internal Reduces only once. Related long numbers have denominators whose gcd is quick. */
  static sum(terms: readonly Rational[]): Rational {
    if (terms.length <= 2) return (terms[0] ?? Rational.ZERO).add(terms[1] ?? Rational.ZERO);
    let [top, bottom] = [ZERO, ONE];
    for (const term of terms) {
      const shared = gcd(bottom, term.bottom);
      const missing = cancel(term.bottom, shared);
      top = int.add(int.multiply(top, missing), int.multiply(term.top, cancel(bottom, shared)));
      bottom = int.multiply(bottom, missing);
    }
    const divisor = gcd(top, bottom);
    return new Rational(cancel(top, divisor), cancel(bottom, divisor));
  }

  get numerator(): Rational {
    return new Rational(this.top, ONE);
  }

  /** Always positive. */
  get denominator(): Rational {
    return new Rational(this.bottom, ONE);
  }

  /** The number of binary digits of the numerator or the denominator, whichever is longer. */
  get bitLength(): number {
    const size = abs(this.top);
    return bitLength(int.less(size, this.bottom) ? this.bottom : size);
  }

  add(other: RationalLike): Rational {
    const that = Rational.from(other);
    if (that.sign === 0) return this;
    return this.sign === 0 ? that : this.plus(that.top, that.bottom);
  }

  sub(other: RationalLike): Rational {
    const that = Rational.from(other);
    return that.sign === 0 ? this : this.plus(int.negate(that.top), that.bottom);
  }

  mul(other: RationalLike): Rational {
    const that = Rational.from(other);
    if (this !== that) return this.times(that.top, that.bottom);
    // A square is in lowest terms already.
    return new Rational(int.multiply(this.top, this.top), int.multiply(this.bottom, this.bottom));
  }

  /** @throws RangeError if `other` is zero. */
  div(other: RationalLike): Rational {
    const that = Rational.from(other);
    if (that.sign === 0) throw new RangeError(`cannot divide ${this.toDisplay()} by zero`);
    return this.times(that.sign < 0 ? int.negate(that.bottom) : that.bottom, abs(that.top));
  }

  neg(): Rational {
    return this.sign === 0 ? this : new Rational(int.negate(this.top), this.bottom, -this.estimate);
  }

  abs(): Rational {
    return this.sign < 0 ? this.neg() : this;
  }

  floor(): Rational {
    if (int.equal(this.bottom, ONE)) return this;
    const truncated = int.divide(this.top, this.bottom);
    return new Rational(this.sign < 0 ? int.subtract(truncated, ONE) : truncated, ONE);
  }

  ceil(): Rational {
    return this.neg().floor().neg();
  }

  /** -1, 0 or 1. It multiplies only when the numbers are too close for their estimates to tell. */
  compare(other: RationalLike): number {
    const that = Rational.from(other);
    if (this === that) return 0;
    if (estimatesDecide(this.estimate, that.estimate))
      return this.estimate < that.estimate ? -1 : 1;
    if (this.equals(that)) return 0;
    const left = int.multiply(this.top, that.bottom);
    return int.less(left, int.multiply(that.top, this.bottom)) ? -1 : 1;
  }

  equals(other: RationalLike): boolean {
    const that = Rational.from(other);
    return int.equal(this.top, that.top) && int.equal(this.bottom, that.bottom);
  }

  lt(other: RationalLike): boolean {
    return this.compare(other) < 0;
  }

  le(other: RationalLike): boolean {
    return this.compare(other) <= 0;
  }

  gt(other: RationalLike): boolean {
    return this.compare(other) > 0;
  }

  ge(other: RationalLike): boolean {
    return this.compare(other) >= 0;
  }

  min(other: RationalLike): Rational {
    return this.le(other) ? this : Rational.from(other);
  }

  max(other: RationalLike): Rational {
    return this.ge(other) ? this : Rational.from(other);
  }

  /** The nearest double, however long the numerator and the denominator are. */
  toNumber(): number {
    return nearestDouble(this.top, this.bottom);
  }

  /** Correctly rounded (ties to even) to at most `precision` significant digits. */
  toDecimal(precision = 17): string {
    return this.decimal(precision).text;
  }

  /** For people: like {@link toDecimal}, with `≈` in front if digits were lost. */
  toDisplay(precision = 8): string {
    const { text, rounded } = this.decimal(precision);
    return rounded ? `≈${text}` : text;
  }

  /** `"n"` or `"n/d"`. */
  toString(): string {
    const top = this.top.toString();
    return int.equal(this.bottom, ONE) ? top : `${top}/${this.bottom.toString()}`;
  }

  toJSON(): string {
    return this.toString();
  }

  /**
   * `Number(r)` and `a < b` see the nearest double; only {@link compare} and its kin are exact.
   * Template literals, `String(r)` and `+` see {@link toString}.
   */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === "number" ? this.toNumber() : this.toString();
  }

  /** @internal What Node's `console.log` shows: the fraction, or its value if that is long. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Rational(${this.bitLength <= LOGGED_BITS ? this.toString() : this.toDisplay(17)})`;
  }

  private decimal(precision: number): { text: string; rounded: boolean } {
    if (!Number.isInteger(precision) || precision < 1) {
      throw new RangeError(`the precision must be a whole number from 1, not ${precision}`);
    }
    if (this.sign === 0) return { text: "0", rounded: false };
    return formatDecimal(this.top, this.bottom, precision);
  }

  // Both operations reduce on the smallest factors possible (Knuth, TAOCP volume 2, §4.5.1).

  private plus(top: int.Integer, bottom: int.Integer): Rational {
    const shared = int.equal(this.bottom, bottom) ? bottom : gcd(this.bottom, bottom);
    const own = cancel(this.bottom, shared);
    const sum = int.add(int.multiply(this.top, cancel(bottom, shared)), int.multiply(top, own));
    if (int.equal(sum, ZERO)) return Rational.ZERO;
    const divisor = gcd(sum, shared);
    return new Rational(cancel(sum, divisor), int.multiply(own, cancel(bottom, divisor)));
  }

  private times(top: int.Integer, bottom: int.Integer): Rational {
    if (this.sign === 0 || int.equal(top, ZERO)) return Rational.ZERO;
    const first = gcd(this.top, bottom);
    const second = gcd(top, this.bottom);
    return new Rational(
      int.multiply(cancel(this.top, first), cancel(top, second)),
      int.multiply(cancel(this.bottom, second), cancel(bottom, first)),
    );
  }
}
