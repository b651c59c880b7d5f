import { digitsWithin, type Span, withUnit } from "@ideflow/analysis/internal";
import type { Rational } from "@ideflow/rational";
import { moment } from "../drawing/wording.js";
import { DIGITS } from "../recording/packing.js";
import { element } from "./dom.js";

/** Fractions up to about 10 digits over 10 fit beside the decimal. */
const INLINE_BITS = 33;

/**
 * A decimal. If that is a rounded rational, the exact value follows: in line if short, else folded
 * away.
 *
 * @param span For a moment, the time that it is to be placed in.
 */
export function showNumber(
  value: Rational | number,
  unit: string,
  span: Span = { start: 0, end: 1 },
): (Node | string)[] {
  if (typeof value === "number") return [withUnit(moment(value, span, DIGITS), unit)];
  const rounded = withUnit(value.toDisplay(digitsWithin(span, 6)), unit);
  if (!rounded.startsWith("≈")) return [rounded];
  if (value.bitLength <= INLINE_BITS) return [rounded, element("small", {}, ` (${value})`)];
  const details = element("details", {}, element("summary", {}, "exact"));
  details.addEventListener("toggle", () => details.append(value.toString()), { once: true });
  return [rounded, details];
}
