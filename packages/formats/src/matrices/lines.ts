// What the text formats of PTV and EMME share.
import { InputError, quote } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { Draft, Source } from "../draft/draft.js";
import { amount } from "../draft/fields.js";

export interface Line {
  readonly text: string;
  readonly place: string;
}

/** The lines that are not empty, one at a time, so that a bad file is refused at its first fault. */
export function* linesOf(text: string): Generator<Line> {
  for (let [start, number] = [0, 1]; start < text.length; number++) {
    const end = (text.indexOf("\n", start) + 1 || text.length + 1) - 1;
    const line = text.slice(start, end).trim();
    if (line !== "") yield { text: line, place: `line ${number}` };
    start = end + 1;
  }
}

/** Programs write a decimal point, and never groups of thousands. A comma may mean either. */
export function numberIn({ options }: Draft, name: string, text: string): Rational {
  if (/^[1-9]\d{0,2},\d{3}$/.test(text) && !options.decimalMark)
    throw new InputError(
      `${text} may have a decimal comma or a group of thousands; say which with --decimal-mark`,
    );
  return amount(name, text.replace(",", options.decimalMark === "point" ? "" : "."));
}

/**
 * Notes a list that may have been cut at the end of a line: its origins are the first of its
 * destinations, in the order of their numbers. This is no warning, because some whole matrices end with
 * zones that only attract trips.
 */
export function checkLastOrigin(
  { notices }: Draft,
  { name }: Source,
  origins: ReadonlySet<string>,
  destinations: ReadonlySet<string>,
): void {
  const zones = [...destinations].sort((a, b) => Number(a) - Number(b));
  const [last, missing] = [[...origins].at(-1), zones.length - origins.size];
  if (origins.size < 2 || missing <= 0 || [...origins].some((id, i) => id !== zones[i])) return;
  notices.doubt(
    `${name} ends with the origin ${quote(`${last}`)}, so no trips start in its last ${missing} zone(s); if some should, the file is cut short`,
  );
}

/**
 * A list of cells does not say how long it is. But the programs that write one end its last line,
 * and give all numbers the same number of decimals.
 */
export function checkLastLine({ notices }: Draft, { name, text }: Source): void {
  const [above = "", last = ""] = text.slice(-1000).split("\n").slice(-2);
  if (!/^[^*$c/]*[\d.]$/.test(last)) return;
  const decimals = (line: string): number =>
    /\S[\s:]+\S+[\s:]+\d*\.(\d*)\s*$/.exec(line)?.[1]?.length ?? 0;
  const [before, now] = [decimals(above), decimals(last)];
  const complaint =
    "stops without a line end, so its last number may be cut short; if it is whole, add a line end";
  if (now < before) throw new InputError(`the file ${complaint}`);
  if (now === 0 || now !== before) notices.warn(`${name} ${complaint}`);
}
