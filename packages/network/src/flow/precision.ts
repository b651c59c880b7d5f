// Choosing a number system for a network, and knowing when doubles will not do.
import { Rational } from "@ideflow/rational";
import { type Arithmetic, exactArithmetic, floatArithmetic } from "@ideflow/rational/internal";
import { InputError, quote } from "../model/errors.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";

/** Exact rationals, or doubles. */
export type ArithmeticKind = "exact" | "float";

export function checkArithmetic(kind: ArithmeticKind): void {
  if (kind === "exact" || kind === "float") return;
  throw new InputError(`arithmetic must be "exact" or "float", not "${kind}"`);
}

/** Products of three such numbers still fit a double. */
const FLOAT_RANGE = 1e100;

function checkFloatRange(value: Rational): void {
  const size = Math.abs(value.estimate);
  if (value.sign === 0 || (size <= FLOAT_RANGE && size >= 1 / FLOAT_RANGE)) return;
  throw new InputError(
    `${value.toDisplay()} is outside 1e-100 to 1e100, the range of floating-point mode; ` +
      "use exact arithmetic",
  );
}

/** The numbers' type is hidden: they only ever meet the arithmetic that made them. */
export function arithmeticFor(network: Network, kind: ArithmeticKind): Arithmetic<unknown> {
  if (kind === "exact") return exactArithmetic;
  let logarithms = 0;
  for (const { capacity, transitTime } of network.edges) {
    checkFloatRange(capacity);
    checkFloatRange(transitTime);
    logarithms += Math.log(transitTime.estimate);
  }
  for (const { start, end, rate } of network.inflows) {
    for (const value of [start, end ?? start, rate]) checkFloatRange(value);
  }
  return floatArithmetic(Math.exp(logarithms / Math.max(1, network.edges.length)));
}

/** Labels must fall along an active edge, or flow could circle forever. Rounding can undo that. */
export function lostInRounding(edge: Edge): InputError {
  return new InputError(
    `the transit time ${edge.transitTime.toDisplay()} of edge ${quote(edge.id)} is lost in the ` +
      "rounding of this network's other times; lengthen it or use exact arithmetic",
  );
}

/** The nearest number that an approximate flow can hold. */
export function roundToDouble(value: Rational): Rational {
  return Rational.fromDouble(value.toNumber());
}
