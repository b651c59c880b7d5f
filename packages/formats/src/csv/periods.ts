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
  const day = (): Rational => timescale.convert(TIME_UNITS.d.seconds);
  let earliest: Rational | undefined;
  let hasReachedMidnight = false;
  return (cells) => {
    const [from, until] = [cells.number(startColumn), cells.number(endColumn)];
    // A unit that only one of the two states holds for both.
    const start = read("start", from, startSpan ?? endSpan);
    if (until === "" || INFINITE.test(until)) return { start, end: null };
    let end = read("end", until, endSpan ?? startSpan);
    const clocks = [from, until].filter(clockSeconds).length;
    if (endColumn?.name === "duration") end = start.add(end);
    else if (clocks === 1 && start.sign > 0 && !(startSpan ?? endSpan)) {
      throw new InputError(
        `only one of ${from} and ${until} is a time of day; write both like 7:30`,
      );
    } else if (clocks === 2) {
      if (end.lt(start)) {
        end = end.add(day());
        notices.count("period(s) taken to end on the next day");
      }
      if (hasReachedMidnight && earliest?.gt(start)) {
        notices.warn(
          `the period from ${from} was taken to be on the first day, before those above it; the next day begins at 24:00`,
        );
      }
      earliest = earliest?.min(start) ?? start;
      hasReachedMidnight ||= !end.lt(day());
    }
    if (end.gt(start)) return { start, end };
    throw new InputError(`end (${until}) must be after start (${from})`);
  };
}
