// Date-times, as databases, spreadsheets and data frames write them.
import { InputError, quote } from "@ideflow/network";
import { clockSeconds } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";

const DATE_TIME =
  /^(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})(?:[T ,]+(\d[\d:.,]*(?: ?[AP]M)?) ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?)?$/i;
const DAY = 86_400;

export function isDateTime(text: string): boolean {
  return DATE_TIME.test(text);
}

/** A larger number is meant as a date: even in seconds, this is more than 30 years. */
export const LEAST_TIMESTAMP = 1e9;
/** The day on which Unix time begins, as spreadsheets number it. */
const UNIX_DAY = 25_569;
/** The years 1990 to 2100 in Unix time. No simulation runs for that long. */
const [EARLIEST, LATEST] = [631_152_000, 4_102_444_800];

/**
 * The date-time that a number stands for, if any: in days as a spreadsheet stores it, or in seconds of
 * Unix time.
 */
export function serialDateTime(text: string, unit: "d" | "s"): string | undefined {
  const serial = Number(text.replace(",", "."));
  const seconds = Math.round(unit === "d" ? (serial - UNIX_DAY) * DAY : serial);
  return seconds >= EARLIEST && seconds < LATEST
    ? new Date(1000 * seconds).toISOString()
    : undefined;
}

/** Counts date-times from the midnight before the earliest of the first table that has any. */
export class Calendar {
  private firstDay: number | undefined;
  /** The first offset from UTC, in seconds. The clock keeps it when summer time begins or ends. */
  private offset: number | undefined;

  /** Returns a function that gives the seconds of one of a table's date-times. */
  reader(texts: readonly string[]): (text: string) => Rational {
    const dates = texts.map((text) => DATE_TIME.exec(text)).filter((match) => match !== null);
    const dayOf = dayReader(dates);
    if (dates.length > 0) this.firstDay ??= dates.map(dayOf).reduce((a, b) => Math.min(a, b));
    return (text) => {
      const match = DATE_TIME.exec(text) as RegExpExecArray;
      const [time = "0:00", sign, hours = "0", minutes = "0"] = match.slice(5);
      const offset = (sign === "-" ? -60 : 60) * (60 * Number(hours) + Number(minutes));
      this.offset ??= offset;
      this.firstDay ??= dayOf(match);
      const midnight = DAY * (dayOf(match) - this.firstDay) + this.offset - offset;
      const seconds = (clockSeconds(time) ?? Rational.from(time).mul(3600)).add(midnight);
      if (seconds.sign >= 0) return seconds;
      throw new InputError(
        `${quote(text)} is before the first day of the demand; give the earliest file first`,
      );
    };
  }
}

/** With the year last, dots mean that the day is first. With slashes, the dates have to show it. */
function dayReader(dates: readonly RegExpExecArray[]): (date: RegExpExecArray) => number {
  const yearLast = dates.filter(([, first = ""]) => first.length < 4);
  const isDayFirst = yearLast.some(([, first, mark]) => mark === "." || Number(first) > 12);
  const isMonthFirst = yearLast.some(([, , , second]) => Number(second) > 12);
  const distinct = new Set(yearLast.map((date) => date.slice(1, 5).map(Number).join()));
  if (distinct.size > 1 && !isDayFirst && !isMonthFirst) {
    throw new InputError(
      `${quote(`${yearLast[0]?.[0]}`)} may begin with the day or the month; write dates like 2024-05-06`,
    );
  }
  return ([text, a = "", , b = "", c = ""]) => {
    const ordered = a.length === 4 ? [a, b, c] : isDayFirst ? [c, b, a] : [c, a, b];
    const [year, month, day] = ordered.map(Number) as [number, number, number];
    const date = new Date(Date.UTC(year < 100 ? year + 2000 : year, month - 1, day));
    if (date.getUTCMonth() === month - 1) return date.getTime() / 1000 / DAY;
    throw new InputError(`${quote(text)} is not a date; write one like 2024-05-06`);
  };
}
