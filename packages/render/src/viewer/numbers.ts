import { timeOfDay } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { decimal, moment, type TimeAxis } from "../drawing/wording.js";
import { DIGITS } from "../recording/packing.js";
import { digitsWithin } from "../text/moments.js";
import { withUnit } from "../text/units.js";
import { element } from "./dom.js";

/** Fractions up to about 10 digits over 10 fit beside the decimal. */
const INLINE_BITS = 33;

/**
 * A decimal. If that is a rounded rational, the exact value follows: in line if short, else folded
 * away.
 *
 * @param axis For a moment, the time that it is to be placed in.
 */
export function showNumber(
  value: Rational | number,
  unit: string,
  axis?: TimeAxis,
): (Node | string)[] {
  const clock = axis && timeOfDay(axis.network, value);
  if (clock) return [clock];
  if (typeof value === "number")
    return [withUnit(axis ? moment(value, axis, DIGITS) : decimal(value, DIGITS), unit)];
  const rounded = withUnit(value.toDisplay(axis ? digitsWithin(axis, 6) : 6), unit);
  if (!rounded.startsWith("≈")) return [rounded];
  if (value.bitLength <= INLINE_BITS) return [rounded, element("small", {}, ` (${value})`)];
  const details = element("details", {}, element("summary", {}, "exact"));
  details.addEventListener("toggle", () => details.append(value.toString()), { once: true });
  return [rounded, details];
}
