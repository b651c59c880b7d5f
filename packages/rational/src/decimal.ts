// Reading and writing numbers as text.
import * as int from "#integer";
import { abs, bitLength, ONE, ZERO } from "./bits.js";
import { roundedQuotient } from "./double.js";

/** The most digits in a numerator or a denominator, and the largest exponent, that are read. */
const MAX_DIGITS = 1_000_000;
const MAX_EXPONENT = 10_000;

const TEN = int.from(10);
const FRACTION = /^([+-]?)(\d+)\s*\/\s*(\d+)$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

let digitLimit = MAX_DIGITS;

/** Runs `read`, which must not be asynchronous, for results: they can outgrow any input. */
export function withoutDigitLimit<T>(read: () => T): T {
  const before = digitLimit;
  digitLimit = Infinity;
  try {
    return read();
  } finally {
    digitLimit = before;
  }
}

function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

function parseDigits(sign: string, digits: string): int.Integer {
  if (digits.length > digitLimit) {
    throw new RangeError(`${quote(digits)} has more than the limit of ${MAX_DIGITS} digits`);
  }
  return sign === "-" ? int.negate(int.from(digits)) : int.from(digits);
}

/** The numerator and the positive denominator that a text stands for, not yet reduced. */
export function parseFraction(text: string): [int.Integer, int.Integer] {
  const trimmed = text.trim();
  const fraction = FRACTION.exec(trimmed);
  if (fraction) {
    const [, sign = "", top = "", bottom = ""] = fraction;
    const denominator = parseDigits("", bottom);
    if (int.equal(denominator, ZERO)) throw new RangeError(`${quote(text)} divides by zero`);
    return [parseDigits(sign, top), denominator];
  }
  const decimal = DECIMAL.exec(trimmed);
  if (!decimal) {
    throw new RangeError(`${quote(text)} is not a number; write one like 3, 0.1, 2.5e-3 or 7/3`);
  }
  const [, sign = "", whole = "", places = "", exponent = "0"] = decimal;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) {
    throw new RangeError(`${quote(text)} has an exponent beyond the limit of ±${MAX_EXPONENT}`);
  }
  return timesPowerOfTen(parseDigits(sign, whole + places), ONE, Number(exponent) - places.length);
}

function timesPowerOfTen(
  numerator: int.Integer,
  denominator: int.Integer,
  exponent: number,
): [int.Integer, int.Integer] {
  const factor = int.power(TEN, Math.abs(exponent));
  return exponent >= 0
    ? [int.multiply(numerator, factor), denominator]
    : [numerator, int.multiply(denominator, factor)];
}

/** A non-zero fraction rounded to `precision` significant digits, and whether that changed it. */
export function formatDecimal(
  numerator: int.Integer,
  denominator: int.Integer,
  precision: number,
): { text: string; rounded: boolean } {
  const size = abs(numerator);
  // Start at or below the exponent of the leading digit, and go up until the digits fit.
  let exponent = Math.floor((bitLength(size) - bitLength(denominator) - 1) * Math.log10(2)) - 1;
  for (; ; exponent++) {
    const [top, bottom] = timesPowerOfTen(size, denominator, precision - 1 - exponent);
    const quotient = roundedQuotient(top, bottom);
    const digits = quotient.toString();
    if (digits.length > precision) continue;
    const sign = int.less(numerator, ZERO) ? "-" : "";
    return {
      text: sign + placePoint(digits, exponent),
      rounded: !int.equal(int.multiply(quotient, bottom), top),
    };
  }
}

/** Lays digits out as JavaScript does: with an exponent only for very large or small numbers. */
function placePoint(padded: string, exponent: number): string {
  let length = padded.length;
  while (padded[length - 1] === "0") length--;
  const digits = padded.slice(0, length);
  if (exponent < -6 || exponent > 20) {
    const mantissa = length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
    return `${mantissa}e${exponent < 0 ? "" : "+"}${exponent}`;
  }
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  if (length <= exponent + 1) return digits.padEnd(exponent + 1, "0");
  return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}
