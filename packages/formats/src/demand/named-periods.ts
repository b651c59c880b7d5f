import { InputError, quote, within } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { Draft } from "../draft/draft.js";
import { wordsOf } from "../headings/heading.js";
import { type Interval, splitRange } from "../units/time.js";

/** The usual names of the parts of a day. */
export const PERIOD_NAME =
  /^(am|pm|md|ea|ev|nt|op|ip|morning|midday|afternoon|evening|night)([ _-]?peak)?$|^(off.?)?peak$/i;

/** The times that `--period` gives to a label such as `AM`, or to a name such as `SOV_AM`. */
export function namedPeriod(draft: Draft, label: string): Interval | undefined {
  const periods = Object.entries(draft.options.period ?? {});
  const words = ` ${wordsOf(label).join(" ")} `;
  const [name, range] =
    periods.find(([name]) => name.toLowerCase() === label.toLowerCase()) ??
    periods.find(([name]) => words.includes(` ${wordsOf(name).join(" ")} `)) ??
    [];
  if (name === undefined || range === undefined) return undefined;
  draft.used.add(`period ${name}`);
  return within(`--period ${name}`, () => periodOfDay(draft, range));
}

/** `7:00-9:00` or `0700_0900`. It may run past midnight. */
export function periodOfDay({ timescale }: Draft, range: string): Interval {
  const ends = splitRange(range.trim());
  if (!ends?.every((text) => /\D/.test(text.replace(".", ""))))
    throw new InputError(`${quote(range)} is not a period; write one like 7:00-9:00`);
  const [start, end] = ends.map((text) => timescale.readDemandTime("the time", text)) as [
    Rational,
    Rational,
  ];
  if (end.equals(start)) throw new InputError(`the period ${quote(range)} has no length`);
  return { start, end: end.gt(start) ? end : end.add(timescale.lengthOf("d")) };
}
