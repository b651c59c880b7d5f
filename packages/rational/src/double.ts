// Conversions between fractions and doubles.
import * as int from "#integer";
import { abs, bitLength, bytes, ONE, shift, ZERO } from "./bits.js";

/** value · 2^exponent, also where 2^exponent alone would overflow or underflow. */
function scale(value: number, exponent: number): number {
  const half = exponent >> 1;
  return value * 2 ** half * 2 ** (exponent - half);
}

/** The whole number nearest to numerator/denominator ≥ 0, with ties to the even one. */
export function roundedQuotient(numerator: int.Integer, denominator: int.Integer): int.Integer {
  const quotient = int.divide(numerator, denominator);
  const rest = int.subtract(numerator, int.multiply(quotient, denominator));
  const twice = int.add(rest, rest);
  const roundsUp = int.equal(twice, denominator)
    ? int.equal(int.and(quotient, ONE), ONE)
    : int.less(denominator, twice);
  return roundsUp ? int.add(quotient, ONE) : quotient;
}

/** The double nearest to the fraction, with ties to even. */
export function nearestDouble(numerator: int.Integer, denominator: int.Integer): number {
  const top = int.toNumber(numerator);
  const bottom = int.toNumber(denominator);
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom;
  const size = abs(numerator);
  let exponent = bitLength(size) - bitLength(denominator);
  if (int.less(shift(size, -exponent), denominator)) exponent--;
  const lastPlace = Math.max(exponent - 52, -1074);
  const mantissa =
    lastPlace < 0
      ? roundedQuotient(shift(size, -lastPlace), denominator)
      : roundedQuotient(size, shift(denominator, lastPlace));
  return Math.sign(top) * scale(int.toNumber(mantissa), lastPlace);
}

/**
 * A double within a relative 2^-51 of the fraction: three roundings of 2^-53, and truncations of
 * 2^-63. Outside the range of normal doubles it is an infinity, or off by less than 2^-1022.
 */
export function estimateDouble(numerator: int.Integer, denominator: int.Integer): number {
  const top = int.toNumber(numerator);
  const bottom = int.toNumber(denominator);
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  const topExcess = bitLength(abs(numerator)) - 64;
  const bottomExcess = bitLength(denominator) - 64;
  const ratio =
    int.toNumber(shift(numerator, -topExcess)) / int.toNumber(shift(denominator, -bottomExcess));
  return scale(ratio, topExcess - bottomExcess);
}

const RELATIVE_MARGIN = 2 ** -50;
const UNDERFLOW_MARGIN = 2 ** -1020;

/** Whether two estimates differ by more than twice their error bounds, and so prove an order. */
export function estimatesDecide(a: number, b: number): boolean {
  return Math.abs(a - b) > (Math.abs(a) + Math.abs(b)) * RELATIVE_MARGIN + UNDERFLOW_MARGIN;
}

const powersOfTwo: int.Integer[] = [];

function trailingZeros(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** The exact value of a finite double, in lowest terms. */
export function fractionOfDouble(value: number): [int.Integer, int.Integer] {
  if (Number.isInteger(value)) return [value === 0 ? ZERO : int.from(value), ONE];
  bytes.setFloat64(0, value);
  const exponent = (bytes.getUint32(0) >>> 20) & 0x7ff;
  const high = (bytes.getUint32(0) & 0xfffff) | (exponent > 0 ? 0x100000 : 0);
  const low = bytes.getUint32(4);
  const zeros = low === 0 ? 32 + trailingZeros(high) : trailingZeros(low);
  const odd = low === 0 ? high >>> (zeros % 32) : (high * 2 ** 32 + low) / ((1 << zeros) >>> 0);
  const places = 1075 - Math.max(1, exponent) - zeros;
  powersOfTwo[places] ??= shift(ONE, places);
  return [int.from(value < 0 ? -odd : odd), powersOfTwo[places]];
}
