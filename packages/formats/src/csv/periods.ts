import { InputError } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { Draft } from "../draft/draft.js";
import { amount, INFINITE } from "../draft/fields.js";
import type { Column } from "../headings/columns.js";
import { clockSeconds, type Span, TIME_UNITS } from "../units/time.js";
import type { Cells } from "./table.js";

export interface Period {
  readonly start: Rational;
  readonly end: Rational | null;
}

/**
 * Returns a function that reads a row's start and end, in the network's unit of time.
 *
 * @param ratesPer What the table's rates are per, as a hint at that unit.
 */
export function periodReader(
  { timescale, notices }: Draft,
  startColumn: Column | undefined,
  endColumn: Column | undefined,
  ratesPer?: Span,
): (cells: Cells) => Period {
  const [startSpan, endSpan] = [timescale.spanOf(startColumn), timescale.spanOf(endColumn)];
  timescale.suggest([startSpan, endSpan], ratesPer);
  const read = (name: string, text: string, span: Span | undefined): Rational => {
    const clock = clockSeconds(text);
    if (clock) notices.assume("times of day counted from midnight");
    if (/^0\d[0-5]\d$/.test(text) && text !== "0000") {
      notices.warn(
        "times such as 0730 were taken as plain numbers; a time of day is written 07:30",
      );
    }
    const seconds = clock ?? span?.seconds.mul(amount(name, text));
    return seconds ? timescale.convert(seconds) : amount(name, text);
  };
  return (cells) => {
    const [from, until] = [cells.number(startColumn), cells.number(endColumn)];
    // A unit that only one of the two states holds for both.
    const start = read("start", from, startSpan ?? endSpan);
    if (until === "" || INFINITE.test(until)) return { start, end: null };
    let end = read("end", until, endSpan ?? startSpan);
    if (end.lt(start) && clockSeconds(from) && clockSeconds(until)) {
      end = end.add(timescale.convert(TIME_UNITS.d.seconds));
      notices.count("period(s) taken to end on the next day");
    }
    if (end.gt(start)) return { start, end };
    throw new InputError(`end (${until}) must be after start (${from})`);
  };
}
