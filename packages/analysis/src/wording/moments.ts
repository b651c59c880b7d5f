// On a clock that started long ago, as Unix time did, moments differ only in their late digits.
import type { Network } from "@ideflow/network";
import type { Span } from "../time/intervals.js";

/** No double has more. */
const MOST_DIGITS = 17;

/** How many digits to show of a moment, so that some of them say where in these spans it lies. */
export function digitsWithin(spans: readonly Span[], digits: number): number {
  let [latest, longest] = [0, 0];
  for (const { start, end } of spans) {
    latest = Math.max(latest, start);
    if (end > start) longest = Math.max(longest, end - start);
  }
  const clockDigits = Math.floor(Math.log10(Math.max(1, latest / (longest || 1))));
  return Math.min(MOST_DIGITS, digits + clockDigits);
}

/** The same for the times of a network's demand. */
export function momentDigits({ inflows }: Network, digits = 8): number {
  const spans = inflows.map(({ start, end }) => ({
    start: start.toNumber(),
    end: (end ?? start).toNumber(),
  }));
  return digitsWithin(spans, digits);
}
