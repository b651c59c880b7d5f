// Units of time as people write them.
import { InputError, quote } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { type Heading, wordsOf } from "../headings/heading.js";
import type { TimeUnit } from "../options.js";

/** A length of time that a file counts in, such as 15 min. */
export interface Span {
  readonly unit: TimeUnit;
  readonly seconds: Rational;
}

export const TIME_UNITS: Record<TimeUnit, Span & { name: string; words: RegExp }> = {
  s: { unit: "s", seconds: Rational.ONE, name: "second", words: /^(s|secs?|seconds?)$/ },
  min: { unit: "min", seconds: Rational.from(60), name: "minute", words: /^min(ute)?s?$/ },
  h: { unit: "h", seconds: Rational.from(3600), name: "hour", words: /^(h|hrs?|hours?)$/ },
  d: { unit: "d", seconds: Rational.from(86_400), name: "day", words: /^(d|days?)$/ },
};

/** `min`, `15 min` or `ms`. */
export function parseSpan(text: string): Span | undefined {
  if (/^(ms|millisecond)s?$/.test(text)) return { unit: "s", seconds: Rational.from("1/1000") };
  const [, count = "1", word = ""] = /^(\d+(?:\.\d+|\/[1-9]\d*)?)? ?([a-z]+)$/.exec(text) ?? [];
  const base = Object.values(TIME_UNITS).find(({ words }) => words.test(word));
  const seconds = base?.seconds.mul(count);
  return base && seconds?.sign ? { unit: base.unit, seconds } : undefined;
}

const VOLUME = /\b(v[eé]h|pc[ue]?)(icle)?s?\b|\b(trips|cars|persons|people|pax|k?fz|pkw)\b/;

/** The words of a heading's unit. A heading such as `minutes` or `vph` is nothing else. */
function unitWords({ text, unit }: Heading): string {
  return (unit || wordsOf(text).join(" "))
    .replace(/\b(v|pc)p([hd])(pl)?\b/, (_, what, per) => `${what === "v" ? "veh" : "pcu"} ${per}`)
    .replace("hourly", "h")
    .replace("daily", "d")
    .replace(/(?<=\b(s|min|h|d)) 1$/, "") // The exponent of h⁻¹.
    .replace(/\b(in|per|lane|ln)\b/g, "");
}

/** The time that a column counts in, or counts per: a minute in `time (min)` and in `veh/min`. */
export function spanIn(heading: Heading): Span | undefined {
  return parseSpan(unitWords(heading).replace(VOLUME, "").trim());
}

/** What a column counts, such as `veh`. */
export function volumeIn(heading: Heading): string | undefined {
  const found = VOLUME.exec(unitWords(heading));
  return found?.[1] ?? found?.[3];
}

/** Whether a heading has a unit that says something, but nothing that is understood. */
export function hasStrangeUnit(heading: Heading): boolean {
  const rest = unitWords(heading).replace(VOLUME, "").trim();
  return heading.unit !== "" && !/^(hh? mm( ss)?)?$/.test(rest) && !spanIn(heading);
}

const CLOCK = /^(\d{1,3})(?::([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?)?\s*(?:([ap])\.?m\.?)?$/i;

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
