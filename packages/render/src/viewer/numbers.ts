import type { Flow } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { element } from "./dom.js";

/** Fractions up to about 10 digits over 10 fit beside the decimal. */
const INLINE_BITS = 33;

/** A rounded decimal, and the exact value if that differs: in line if short, else folded away. */
export function showNumber(flow: Flow, value: Rational | null): (Node | string)[] {
  if (!value) return ["none"];
  const rounded = value.toDisplay();
  if (!rounded.startsWith("≈") || flow.arithmetic === "float") return [rounded];
  if (value.bitLength <= INLINE_BITS) return [`${value} (${rounded})`];
  const details = element("details", {}, element("summary", {}, "exact value"));
  details.addEventListener("toggle", () => details.append(value.toString()), { once: true });
  return [rounded, details];
}
