// The functions of a partial flow end where it does.
import type { Rational } from "@ideflow/rational";
import { InputError } from "../errors.js";
import { lastBegun } from "./search.js";

/** The pieces that begin no later than `until`. */
export function begunBy<T extends { time: Rational }>(
  pieces: readonly T[],
  until: Rational,
): readonly T[] {
  if (!pieces.at(-1)?.time.gt(until)) return pieces;
  return pieces.slice(0, lastBegun(pieces, ({ time }) => time.le(until)) + 1);
}

/** The error for a question about a time that a partial flow has not reached. */
export function beyond(until: Rational, time: Rational): InputError {
  return new InputError(
    `the flow is known only up to time ${until.toDecimal(12)}, not at ${time.toDecimal(12)}`,
  );
}
