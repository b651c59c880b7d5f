// The integer layer on native BigInt. integer-jsbi.ts offers the same functions.

export type Integer = bigint;

/** Precondition: `value` is a whole number, or a string of decimal digits. */
export const from = (value: number | string): Integer => BigInt(value);
/** The nearest double, or an infinity. */
export const toNumber = (a: Integer): number => Number(a);
export const add = (a: Integer, b: Integer): Integer => a + b;
export const subtract = (a: Integer, b: Integer): Integer => a - b;
export const multiply = (a: Integer, b: Integer): Integer => a * b;
/** Rounds towards zero. */
export const divide = (a: Integer, b: Integer): Integer => a / b;
export const remainder = (a: Integer, b: Integer): Integer => a % b;
export const negate = (a: Integer): Integer => -a;
export const power = (a: Integer, exponent: number): Integer => a ** BigInt(exponent);
export const shiftLeft = (a: Integer, bits: Integer): Integer => a << bits;
export const shiftRight = (a: Integer, bits: Integer): Integer => a >> bits;
export const and = (a: Integer, b: Integer): Integer => a & b;
export const equal = (a: Integer, b: Integer): boolean => a === b;
export const less = (a: Integer, b: Integer): boolean => a < b;
