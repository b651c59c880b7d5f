// Choosing a number system for a network, and knowing when doubles will not do.
import { Rational } from "@ideflow/rational";
import { type Arithmetic, exactArithmetic, floatArithmetic } from "@ideflow/rational/internal";
import { InputError, quote } from "../errors.js";
import type { Network } from "./network.js";
import { spansOf } from "./spans.js";
import type { Edge } from "./types.js";

/** Exact rationals, or doubles. */
export type ArithmeticKind = "exact" | "float";

export function checkArithmetic(kind: ArithmeticKind): void {
  if (kind === "exact" || kind === "float") return;
  throw new InputError(`arithmetic must be "exact" or "float", not "${kind}"`);
}

/** Numbers this close, relative to their size, count as equal in a network of ordinary scales. */
const TOLERANCE = 1e-11;
/** Below these, for values and for times, rounding would tell equal numbers apart. */
const [LEAST_TOLERANCE, RESOLUTION] = [2 ** -44, 2 ** -50];
/** However late it is, an instant is at most this share of a typical transit time. */
const LONGEST_INSTANT = 1e-8;
/** Taking two numbers for equal may cost this share of the span that an error is measured by. */
export const NEGLIGIBLE = 1e-7;

/**
 * Doubles with relative tolerances, so that a change of units changes no decision. The further apart
 * a network's scales lie, the tighter they are.
 */
function doublesFor(network: Network): Arithmetic<number> {
  const { outlier, typicalEdge, shortest, longest } = spansOf(network);
  if (outlier) {
    throw new InputError(
      `${outlier.toDisplay()} is outside 1e-100 to 1e100, the range of floating-point mode; ` +
        "use exact arithmetic",
    );
  }
  const negligible = NEGLIGIBLE * shortest;
  return floatArithmetic({
    value: Math.max(LEAST_TOLERANCE, Math.min(TOLERANCE, negligible / longest)),
    time: TOLERANCE,
    longestInstant: Math.min(LONGEST_INSTANT * typicalEdge, negligible),
    resolution: RESOLUTION,
  });
}

/** The numbers' type is hidden: they only ever meet the arithmetic that made them. */
export function arithmeticFor(network: Network, kind: ArithmeticKind): Arithmetic<unknown> {
  return kind === "exact" ? exactArithmetic : doublesFor(network);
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
