// Times of day. A network counts them from midnight, in the unit that `meta.units.time` names.
import { Rational } from "@ideflow/rational";
import { InputError, quote } from "../errors.js";
import { hasClock, unitsOf } from "./annotations.js";
import type { Network } from "./network.js";

const CLOCK = /^(\d{1,3})(?::([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?)?\s*(?:([ap])\.?m\.?)?$/i;

const SECONDS_IN: readonly (readonly [unit: RegExp, seconds: number])[] = [
  [/^(s|secs?|seconds?)$/i, 1],
  [/^min(ute)?s?$/i, 60],
  [/^(h|hrs?|hours?)$/i, 3600],
  [/^(d|days?)$/i, 86_400],
];

type Annotated = Pick<Network, "meta">;

/** The seconds in a network's unit of time; `undefined` if it states none, or an unknown one. */
export function secondsPerUnit(network: Annotated): number | undefined {
  const { time = "" } = unitsOf(network);
  return SECONDS_IN.find(([unit]) => unit.test(time))?.[1];
}

/** The seconds since midnight of `7:30`, `07:30:15` or `7 pm`; nothing for a plain number. */
export function clockSeconds(text: string): Rational | undefined {
  if (!/:|[ap]\.?m\.?$/i.test(text)) return undefined;
  const [, hours, minutes = "0", seconds = "0", half] = CLOCK.exec(text) ?? [];
  if (hours === undefined || (half && Number(hours) > 12)) {
    throw new InputError(`${quote(text)} is not a time of day; write one like 7:30 or 17:30:15`);
  }
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return Rational.from(seconds.replace(",", ".")).add(3600 * hour + 60 * Number(minutes));
}

/**
 * Reads a number, or a time of day such as `7:30`, as a time in the network's unit.
 *
 * @throws InputError for a time of day if the network has no known unit of time.
 */
export function parseTime(network: Annotated, text: string): Rational {
  const seconds = clockSeconds(text.trim());
  if (!seconds) return Rational.from(text);
  const unit = secondsPerUnit(network);
  if (unit) return seconds.div(unit);
  throw new InputError(
    `${quote(text)} is a time of day, but the network does not measure time in s, min, h or d; ` +
      "give a plain number, or state the network's unit of time",
  );
}

/**
 * A time as `07:30` or `07:30:15`, to the nearest second. The next day begins at `24:00`.
 *
 * @returns `undefined` unless the network's times are times of day (`meta.units.clock`).
 */
export function timeOfDay(network: Annotated, time: Rational | number): string | undefined {
  const unit = hasClock(network) ? secondsPerUnit(network) : undefined;
  const seconds = Math.round((typeof time === "number" ? time : time.toNumber()) * (unit ?? NaN));
  if (!Number.isSafeInteger(seconds) || seconds < 0) return undefined;
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  if (parts[2] === 0) parts.pop();
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}
