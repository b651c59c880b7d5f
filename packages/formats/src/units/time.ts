// Units of time as people write them.
import { Rational } from "@ideflow/rational";
import { type Heading, wordsOf } from "../headings/heading.js";
import type { TimeUnit } from "../options.js";

/** A length of time that a file counts in, such as 15 min. */
export interface Span {
  readonly unit: TimeUnit;
  readonly seconds: Rational;
}

/** The times from `start` up to `end`. */
export interface Interval {
  readonly start: Rational;
  readonly end: Rational;
}

/** Without an end, it lasts forever. */
export interface OpenInterval {
  readonly start: Rational;
  readonly end: Rational | null;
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

/** `7.30` or `730` as `7:30`; nothing if the text is neither, or has over 59 minutes. */
export function asClock(text: string, form: "h.mm" | "hhmm"): string | undefined {
  // A spreadsheet saves 7.30 as 7.3, and 0030 as 30.
  const [hours = "", minutes = ""] =
    form === "h.mm"
      ? text.split(/[.,]/)
      : [text.padStart(3, "0").slice(0, -2), text.padStart(2, "0").slice(-2)];
  const clock = `${hours}:${minutes.padEnd(2, "0")}`;
  return /^\d\d?:[0-5]\d$/.test(clock) && /^\d+([.,]\d*)?$/.test(text) ? clock : undefined;
}

const TIME = String.raw`\d+(?:[:.]\d+)*(?: ?[ap]\.?m\.?)?`;
const RANGE = new RegExp(`^(${TIME}) ?(?:[-–—_]|to|bis) ?(${TIME})$`, "i");

/** The two ends of `7:00-7:15`, `0700_0800` or `[0, 15)`. */
export function splitRange(text: string): [start: string, end: string] | undefined {
  // Without brackets, a comma is a decimal comma.
  const [, start, end] = RANGE.exec(text.replace(/^[[(](.*),(.*)[)\]]$/, "$1-$2")) ?? [];
  if (start === undefined || end === undefined) return undefined;
  const form = /^\d{4} \d{4}$/.test(`${start} ${end}`) ? "hhmm" : "h.mm";
  const isCoded = form === "hhmm" || /^\d\d?\.\d\d \d\d?\.\d\d$/.test(`${start} ${end}`);
  const [from, until] = [asClock(start, form), asClock(end, form)];
  return isCoded && from && until ? [from, until] : [withHalfOfDay(start, end), end];
}

/** In `4-6 PM`, the start is in the afternoon too. In `11-1 PM` it is in the morning. */
function withHalfOfDay(start: string, end: string): string {
  const [half] = /[ap](?=\.?m\.?$)/i.exec(end) ?? [];
  const [first = 0, last = 0] = [start, end].map((time) => Number.parseInt(time, 10));
  if (!half || /m\.?$/i.test(start) || first < 1 || first > 12) return start;
  const isAfternoon = /p/i.test(half) === first % 12 <= last % 12;
  return `${start} ${isAfternoon ? "pm" : "am"}`;
}

/** Whether a text is meant as a time of day, like `7:30` or `7 pm`, and not as a plain number. */
export function isClock(text: string): boolean {
  return /:|[ap]\.?m\.?$/i.test(text);
}
