import * as int from "#integer";
import { abs, bitLength, ONE, shift, ZERO } from "./bits.js";

/** Below 2^52, a quotient of doubles never rounds up to the next whole number. */
const WORD_BITS = 52;
const HALF_WORD = 2 ** 26;
const WORD_SHIFT = int.from(WORD_BITS);
const WORD = int.from(2 ** WORD_BITS);
const WORD_MASK = int.from(2 ** WORD_BITS - 1);

/** The matrix (p q; r s) of some Euclidean steps, and the pair (x, y) at which they arrived. */
interface Steps {
  p: number;
  q: number;
  r: number;
  s: number;
  x: number;
  y: number;
}

/** Measured costs in microseconds: of a round, and of the products and quotients around a gcd. */
const ROUND_COST = 2.5;
const PRODUCT_COST = 1.5e-4;
let work = 0;

/**
 * The work that long numbers have caused so far, in about microseconds. Nearly every operation ends
 * in a gcd, so that is where it is counted. Unlike a clock, it is the same on every machine.
 */
export function longNumberWork(): number {
  return work;
}

/** The greatest common divisor, by Lehmer's method with two words a round. */
export function gcd(first: int.Integer, second: int.Integer): int.Integer {
  let a = abs(first);
  let b = abs(second);
  if (int.less(a, b)) [a, b] = [b, a];
  let bits = int.less(b, WORD) ? 0 : bitLength(a); // The length of a, or 0 while it is not known.
  work += PRODUCT_COST * bits * Math.sqrt(bits);
  while (!int.less(b, WORD)) {
    work += ROUND_COST;
    bits ||= bitLength(a);
    const dropped = bits - 2 * WORD_BITS;
    const { p, q, r, s } = leadingSteps(shift(a, -dropped), shift(b, -dropped));
    if (q === 0) {
      [a, b] = [b, int.remainder(a, b)];
      bits = 0;
      continue;
    }
    // The determinant is ±1, so the gcd is kept even if the leading words misjudged a quotient.
    [a, b] = [combine(p, a, q, b), combine(r, a, s, b)];
    if (int.less(a, b)) [a, b] = [b, a];
    const top = int.toNumber(shift(a, -dropped));
    const shorter = top > 0 ? dropped + Math.floor(Math.log2(top)) + 1 : 0;
    if (shorter >= bits && !int.equal(b, ZERO)) {
      [a, b] = [b, int.remainder(a, b)]; // Guarantees progress.
      bits = 0;
    } else bits = shorter;
  }
  if (int.equal(b, ZERO)) return a;
  if (int.equal(b, ONE)) return ONE;
  const divisor = wordGcd(int.toNumber(b), int.toNumber(int.remainder(a, b)));
  return divisor === 1 ? ONE : int.from(divisor);
}

function combine(p: number, a: int.Integer, q: number, b: int.Integer): int.Integer {
  return abs(int.add(int.multiply(a, int.from(p)), int.multiply(b, int.from(q))));
}

/** The Euclidean steps that the two leading words of a pair reveal: about 50 bits' worth. */
function leadingSteps(a: int.Integer, b: int.Integer): Steps {
  const high = halfWordSteps(
    int.toNumber(int.shiftRight(a, WORD_SHIFT)),
    int.toNumber(int.shiftRight(b, WORD_SHIFT)),
  );
  // The high words have shrunk by half, which makes room for the low words' share.
  const aLow = int.toNumber(int.and(a, WORD_MASK));
  const bLow = int.toNumber(int.and(b, WORD_MASK));
  const x = high.x * HALF_WORD + (high.p * aLow + high.q * bLow) / HALF_WORD;
  const y = high.y * HALF_WORD + (high.r * aLow + high.s * bLow) / HALF_WORD;
  if (high.q === 0 || !(x > y && y > 0)) return high;
  const scale = Math.min(1, 2 ** WORD_BITS / x);
  const low = halfWordSteps(Math.floor(x * scale), Math.floor(y * scale));
  return {
    p: low.p * high.p + low.q * high.r,
    q: low.p * high.q + low.q * high.s,
    r: low.r * high.p + low.s * high.r,
    s: low.r * high.q + low.s * high.s,
    x: low.x,
    y: low.y,
  };
}

/** Runs Euclid on x ≥ y while the entries stay below 2^26, so that their products are exact. */
function halfWordSteps(first: number, second: number): Steps {
  let x = first;
  let y = second;
  let p = 1;
  let q = 0;
  let r = 0;
  let s = 1;
  while (y > Math.abs(s)) {
    const quotient = Math.floor(x / y);
    const nextS = q - quotient * s;
    if (Math.abs(nextS) >= HALF_WORD) break;
    const nextR = p - quotient * r;
    const nextY = x - quotient * y;
    p = r;
    q = s;
    x = y;
    r = nextR;
    s = nextS;
    y = nextY;
  }
  return { p, q, r, s, x, y };
}

function wordGcd(first: number, second: number): number {
  let x = first;
  let y = second;
  while (y > 0) {
    const rest = x - Math.floor(x / y) * y;
    x = y;
    y = rest;
  }
  return x;
}
