// On a clock that started long ago, as Unix time did, moments differ only in their late digits.
import type { Network } from "@ideflow/network";
import type { Span } from "../time/intervals.js";

/** No double has more. */
const MOST_DIGITS = 17;

/** How many digits to show of a moment, so that `digits` of them say where in a span it lies. */
export function digitsWithin({ start, end }: Span, digits: number): number {
  const clockDigits = Math.floor(Math.log10(Math.max(1, start / (end - start || 1))));
  return Math.min(MOST_DIGITS, digits + (clockDigits || 0));
}

/** The same for the times of a network's demand. */
export function momentDigits({ inflows }: Network, digits = 8): number {
  let [latest, longest] = [0, 0];
  for (const { start, end } of inflows) {
    latest = Math.max(latest, start.toNumber());
    if (end) longest = Math.max(longest, end.toNumber() - start.toNumber());
  }
  return digitsWithin({ start: latest, end: latest + longest }, digits);
}
