// On a clock that started long ago, as Unix time did, moments differ only in their late digits.
import type { Span } from "@ideflow/analysis/internal";
import type { Network } from "@ideflow/network";

/** No double has more. */
const MOST_DIGITS = 17;

/** How many digits to show of a moment, so that `digits` of them say where in a span it lies. */
export function digitsWithin({ start, end }: Span, digits: number): number {
  return withClock(digits, magnitude(end) - magnitude(end - start));
}

/** The same for the times of a network's demand. */
export function momentDigits({ periods }: Network, digits = 8): number {
  let [latest, longest] = [0, 0];
  for (const { start, end } of periods) {
    latest = Math.max(latest, start.toNumber());
    if (end) longest = Math.max(longest, end.toNumber() - start.toNumber());
  }
  return withClock(digits, magnitude(latest / (longest || 1)));
}

function magnitude(value: number): number {
  return Math.floor(Math.log10(value));
}

/** @param clockDigits Those that say only what the clock reads. */
function withClock(digits: number, clockDigits: number): number {
  return Math.min(MOST_DIGITS, digits + Math.max(0, clockDigits || 0));
}
