// The integer layer on JSBI, for engines without BigInt. See integer-native.ts for the contracts.
import JSBI from "jsbi";

export type Integer = JSBI;

export const from = (value: number | string): Integer => JSBI.BigInt(value);
export const toNumber = (a: Integer): number => JSBI.toNumber(a);
export const add = (a: Integer, b: Integer): Integer => JSBI.add(a, b);
export const subtract = (a: Integer, b: Integer): Integer => JSBI.subtract(a, b);
export const multiply = (a: Integer, b: Integer): Integer => JSBI.multiply(a, b);
export const divide = (a: Integer, b: Integer): Integer => JSBI.divide(a, b);
export const remainder = (a: Integer, b: Integer): Integer => JSBI.remainder(a, b);
export const negate = (a: Integer): Integer => JSBI.unaryMinus(a);
export const power = (a: Integer, exponent: number): Integer =>
  JSBI.exponentiate(a, JSBI.BigInt(exponent));
export const shiftLeft = (a: Integer, bits: Integer): Integer => JSBI.leftShift(a, bits);
export const shiftRight = (a: Integer, bits: Integer): Integer => JSBI.signedRightShift(a, bits);
export const and = (a: Integer, b: Integer): Integer => JSBI.bitwiseAnd(a, b);
export const equal = (a: Integer, b: Integer): boolean => JSBI.equal(a, b);
export const less = (a: Integer, b: Integer): boolean => JSBI.lessThan(a, b);
