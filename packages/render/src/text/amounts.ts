import { type Flow, type Network, timeOfDay, type Units, unitsOf } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { momentDigits } from "./moments.js";
import { unitNames, withUnit } from "./units.js";

/** A moment as a time of day if the network has those, and else as a number without a unit. */
export function momentText(network: Network, time: Rational, digits = 8): string {
  return timeOfDay(network, time) ?? time.toDisplay(momentDigits(network, digits));
}

/** A volume, a length of time or a moment, for people: in the network's unit, if that is known. */
export function amount(
  { network }: Pick<Flow, "network">,
  value: Rational,
  kind: "volume" | "time" | "moment",
  digits = 8,
): string {
  const { time, volume } = unitNames(network);
  if (kind !== "moment") return withUnit(value.toDisplay(digits), kind === "time" ? time : volume);
  return timeOfDay(network, value) ?? withUnit(momentText(network, value, digits), time);
}

/** For JSON, which leaves the key out if the network states no unit. */
export function statedUnits(network: Network): Units | undefined {
  const units = unitsOf(network);
  return (units.time ?? units.volume) ? units : undefined;
}
