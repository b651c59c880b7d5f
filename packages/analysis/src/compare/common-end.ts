import { type Flow, InputError, unitsOf } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { checkDoubles } from "../doubles.js";

/**
 * Up to when two flows can be compared; `null` if both come to an end.
 *
 * @throws InputError if they state different units.
 */
export function commonEnd(before: Flow, after: Flow): Rational | null {
  checkDoubles(before);
  checkDoubles(after);
  for (const quantity of ["time", "volume"] as const) {
    const [first, second] = [before, after].map(({ network }) => unitsOf(network)[quantity]);
    if (first && second && first !== second) {
      throw new InputError(
        `one flow measures ${quantity} in ${first} and the other in ${second}; ` +
          "solve both in the same unit",
      );
    }
  }
  if (before.until && after.until) return before.until.min(after.until);
  if (before.terminationTime && after.terminationTime) return null;
  return before.until ?? after.until ?? before.horizon.max(after.horizon);
}
