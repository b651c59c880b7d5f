import * as int from "#integer";

export const ZERO: int.Integer = int.from(0);
export const ONE: int.Integer = int.from(1);

/** For looking at the bits of a double. */
export const bytes: DataView = new DataView(new ArrayBuffer(8));

export function abs(a: int.Integer): int.Integer {
  return int.less(a, ZERO) ? int.negate(a) : a;
}

/** a · 2^bits, rounded down when `bits` is negative. */
export function shift(a: int.Integer, bits: number): int.Integer {
  return bits >= 0 ? int.shiftLeft(a, int.from(bits)) : int.shiftRight(a, int.from(-bits));
}

/**
 * The number of binary digits of a ≥ 0. It takes a few shifts, where printing would take longer.
 */
export function bitLength(a: int.Integer): number {
  let dropped = 0;
  let top = int.toNumber(a);
  // Grow the shift until it overshoots, then bisect, until what is left fits a double.
  for (let low = 0, high = Infinity; top === Infinity || (top === 0 && dropped > 0); ) {
    if (top === 0) high = dropped;
    else low = dropped;
    dropped = high === Infinity ? 2 * low + 1000 : (low + high) >>> 1;
    top = int.toNumber(shift(a, -dropped));
  }
  if (top < 2 ** 32) return dropped + 32 - Math.clz32(top);
  bytes.setFloat64(0, top);
  const length = dropped + (bytes.getUint16(0) >> 4) - 1022;
  // A power of two may be the rounding of a number just below it.
  const isPowerOfTwo = bytes.getUint32(0) << 12 === 0 && bytes.getUint32(4) === 0;
  return isPowerOfTwo && int.equal(shift(a, 1 - length), ZERO) ? length - 1 : length;
}
