import { momentDigits, unitNames, withUnit } from "@ideflow/analysis/internal";
import { type Flow, type Network, type Units, unitsOf } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";

/** A volume, a length of time or a moment, for people: in the network's unit, if that is known. */
export function amount(
  { network }: Flow,
  value: Rational,
  kind: "volume" | "time" | "moment",
  digits = 8,
): string {
  const text = value.toDisplay(kind === "moment" ? momentDigits(network, digits) : digits);
  return withUnit(text, unitNames(network)[kind === "volume" ? kind : "time"]);
}

/** For JSON, which leaves the key out if the network states no unit. */
export function statedUnits(network: Network): Units | undefined {
  const units = unitsOf(network);
  return (units.time ?? units.volume) ? units : undefined;
}
