import type { Flow, Network } from "@ideflow/network";
import { unitsOf } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";

/** No double has more. */
const MOST_DIGITS = 17;

/** A volume, a length of time or a moment, for people: in the network's unit, if that is known. */
export function amount(
  { network }: Flow,
  value: Rational,
  kind: "volume" | "time" | "moment",
  digits = 8,
): string {
  const shown = kind === "moment" ? Math.min(MOST_DIGITS, digits + clockDigits(network)) : digits;
  const unit = unitsOf(network)[kind === "volume" ? kind : "time"];
  return unit ? `${value.toDisplay(shown)} ${unit}` : value.toDisplay(shown);
}

/** How many leading digits of a moment say only what the clock reads, as in Unix time. */
function clockDigits({ inflows }: Network): number {
  let [latest, longest] = [0, 0];
  for (const { start, end } of inflows) {
    latest = Math.max(latest, start.toNumber());
    if (end) longest = Math.max(longest, end.toNumber() - start.toNumber());
  }
  return Math.floor(Math.log10(Math.max(1, latest / (longest || 1))));
}
