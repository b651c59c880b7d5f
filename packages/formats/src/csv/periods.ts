import { InputError } from "@ideflow/network";
import { clockSeconds } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { Draft } from "../draft/draft.js";
import { amount, FOREVER, present } from "../draft/fields.js";
import { type Column, listed } from "../headings/columns.js";
import type { DemandTimeUnit } from "../options.js";
import { isDateTime, LEAST_TIMESTAMP, serialDateTime } from "../units/dates.js";
import { asClock, isClock, type OpenInterval, type Span, TIME_UNITS } from "../units/time.js";
import type { Table } from "./table.js";

/** What `--demand-time-unit` makes a rate per. */
export function spanOfUnit(unit: DemandTimeUnit | undefined): Span | undefined {
  return unit && TIME_UNITS[unit === "h.mm" || unit === "hhmm" ? "h" : unit];
}

/** Reads the times of a table in the network's unit: plain numbers, times of day or date-times. */
export class PeriodReader {
  /** Whether any was a time of day. */
  isClock = false;
  private readonly spans: readonly (Span | undefined)[];
  private readonly readDate: (text: string) => Rational;
  /** The times that are plain numbers without a unit. */
  private readonly plain = new Set<string>();
  private earliest: Rational | undefined;
  private hasReachedMidnight = false;

  /**
   * @param columns Those of the start and of the end; none if the times are in the header.
   * @param unit That of the columns that state none.
   * @param ratesPer What the table's rates are per, as a hint at the network's unit.
   */
  constructor(
    private readonly draft: Draft,
    private readonly table: Table,
    private readonly columns: readonly (Column | undefined)[],
    private readonly unit?: DemandTimeUnit,
    ratesPer?: Span,
  ) {
    const { timescale } = draft;
    const [start, end] = columns.map((column) =>
      column?.name === "hourofday" ? TIME_UNITS.h : timescale.spanOf(column),
    );
    // A unit that only one of the two states holds for both.
    this.spans = [start ?? end, end ?? start];
    timescale.suggest([start, end], ratesPer);
    const texts =
      columns.length > 0
        ? columns.flatMap((column) => (column ? table.values(column) : []))
        : table.header.cells;
    this.readDate = timescale.calendar.reader(texts.map((text) => this.dated(text)));
  }

  /** Whether the heading is one like `hour` or `start_hour`, and not like `start (h)`. */
  get areHoursOfDay(): boolean {
    return /(^|[\s_-])(hour|hr)([\s_-]|$)/i.test(this.columns[0]?.text ?? "");
  }

  /** @param side 0 for a start, and 1 for an end. */
  time(written: string, side = 0): Rational {
    const { timescale, notices } = this.draft;
    const [name, span] = [side === 0 ? "start" : "end", this.spans[side]];
    const text = this.decoded(present(name, written), side);
    const clock = isDateTime(text) ? this.readDate(text) : clockSeconds(text);
    this.isClock ||=
      clock !== undefined ||
      this.areHoursOfDay ||
      (!span && (this.unit === "h" || this.unit === "d"));
    if (clock) notices.assume("times of day counted from midnight");
    const seconds = clock ?? span?.seconds.mul(amount(name, text)) ?? this.inGivenUnit(name, text);
    if (seconds) return timescale.convert(seconds);
    this.plain.add(text);
    return amount(name, text);
  }

  /** @param mayWrap Whether an end before the start is on the next day, and no error. */
  read(from: string, until: string, mayWrap = true): OpenInterval {
    const start = this.time(from);
    if (FOREVER.test(until)) return { start, end: null };
    let end = this.time(until, 1);
    const clocks = [from, until].filter((text, side) => isClock(this.decoded(text, side))).length;
    if (this.columns[1]?.name === "duration") end = start.add(end);
    else if (clocks === 1 && start.sign > 0 && !this.spans[0] && !this.unit) {
      throw new InputError(
        `only one of ${from} and ${until} is a time of day; write both like 7:30`,
      );
    } else if (clocks === 2 && mayWrap && !isDateTime(this.dated(from)))
      end = this.acrossMidnight(from, start, end);
    if (end.gt(start)) return { start, end };
    throw new InputError(`end (${until}) must be after start (${from})`);
  }

  /** To be called once a table of demand has been read. */
  noteDemand(): void {
    this.draft.timescale.isClock ||= this.isClock;
    if (this.plain.size === 0) return;
    const headings =
      listed(this.columns.filter((column) => column !== undefined)) || "the headings";
    this.draft.plainTimes.push({
      where: `in ${headings} of ${this.table.source.name}`,
      texts: this.plain,
    });
  }

  /** The seconds of a plain number, if `--demand-time-unit` gives its unit. */
  private inGivenUnit(name: string, text: string): Rational | undefined {
    const seconds = spanOfUnit(this.unit)?.seconds.mul(amount(name, text));
    if (seconds?.gt(LEAST_TIMESTAMP))
      throw new InputError(
        `the ${name} ${text} is too large for a time; write a date like 2024-05-06 07:30`,
      );
    // A spreadsheet saves 7:15 as 0.302083333, which is a little less.
    return this.unit === "d" ? seconds?.add("1/2").floor() : seconds;
  }

  /** A serial number as a date-time, if the unit says so. */
  private dated(text: string): string {
    const unit = this.spans[0] ? undefined : this.unit;
    return ((unit === "d" || unit === "s") && serialDateTime(text, unit)) || text;
  }

  /** As {@link dated}, and `7.30` or `730` as `7:30`. */
  private decoded(text: string, side: number): string {
    const { unit } = this;
    if (unit !== "h.mm" && unit !== "hhmm") return this.dated(text);
    if (isClock(text) || isDateTime(text)) return text;
    if (this.spans[side] && this.spans[side].unit !== "h") return text;
    const clock = asClock(text, unit);
    if (clock) return clock;
    throw new InputError(`${text} is not a time of day of the form ${unit}`);
  }

  private acrossMidnight(from: string, start: Rational, end: Rational): Rational {
    const { notices, timescale } = this.draft;
    const day = timescale.lengthOf("d");
    const isOvernight = end.lt(start);
    if (isOvernight) notices.count("period(s) taken to end on the next day");
    if (isOvernight && start.sub(end).lt(day.div(2))) {
      notices.warn(
        `the period from ${from} ends before it starts, and was taken to last over 12 hours, until the next day`,
      );
    }
    if (this.hasReachedMidnight && this.earliest?.gt(start)) {
      notices.warn(
        `the period from ${from} was taken to be on the first day, before those above it; the next day begins at 24:00`,
      );
    }
    this.earliest = this.earliest?.min(start) ?? start;
    this.hasReachedMidnight ||= isOvernight || end.ge(day);
    return isOvernight ? end.add(day) : end;
  }
}
