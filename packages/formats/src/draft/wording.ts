// Numbers and names as they stand in messages.

import { quote } from "@ideflow/network";
import { TIME_UNITS } from "../units/time.js";

const EXAMPLES = 5;
const [HOUR, DAY] = [3600, 86_400];

/** A count or a volume. That of an inflow without an end is infinite. */
export function figure(value: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(9))) : "countless";
}

/** A measure for people to judge: 1,800 or 2.35. */
export function rounded(value: number): string {
  const shown = value >= 100 ? Math.round(value) : Number(value.toPrecision(3));
  // `toLocaleString` would load the locale data, which takes longer than a small import.
  return String(shown).replace(/(?<=^\d+)(?=(\d{3})+$)/g, ",");
}

/** The first few of some names, in quotes. */
export function examples(names: Iterable<string>, most = EXAMPLES): string {
  const all = [...names];
  const rest = all.length > most ? ` and ${all.length - most} more` : "";
  return all.slice(0, most).map(quote).join(", ") + rest;
}

/** A length of time in the unit that suits it. */
export function durationText(seconds: number): string {
  const { name, seconds: size } =
    TIME_UNITS[seconds < 120 ? "s" : seconds < 2 * HOUR ? "min" : seconds < 3 * DAY ? "h" : "d"];
  return `${rounded(seconds / size.estimate)} ${name}s`;
}
