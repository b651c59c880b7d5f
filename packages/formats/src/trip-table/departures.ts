// When the trips of a list enter, if no pair of columns gives a start and an end: a column of hours,
// departure times or periods, or one column of trips for each period.

import { InputError, quote } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { PeriodReader } from "../csv/periods.js";
import type { Cells, Table } from "../csv/table.js";
import { TOTAL } from "../csv/totals.js";
import type { Demand } from "../demand/demand.js";
import { toPeriods } from "../demand/gather.js";
import { namedPeriod } from "../demand/named-periods.js";
import type { Draft } from "../draft/draft.js";
import { examples } from "../draft/wording.js";
import type { Column } from "../headings/columns.js";
import { isDateTime } from "../units/dates.js";
import { asClock, type Interval, isClock, splitRange } from "../units/time.js";
import { isTotal } from "./amounts.js";

const SURE_NAMES = [
  "departuretime departure departs depart departtime deptime dep timeofdeparture",
  "hour hr hourofday",
].map((names) => names.split(" "));
const VAGUE_NAME =
  /^(time|date|demand)?(time|period|interval|slice|slot|bin|stamp|ofday|window)$|^tod$|pickup|start|begin|depart/;

const AMOUNT_PREFIX =
  /^(|[hpqtvx]|hr|hour|od|vol(ume)?|trips?|veh(icles)?|cars?|demand|flow|count|period)$/i;
/** Beside `AM_trips`, a column such as `AM_time` holds no trips. */
const SKIM = /time|dist|length|cost|toll|speed/;
const YEARS = /^(?!2000\D2015$)(19|20)\d\d\D20[0-2]\d$/;

/** A column of departure times. A name like `time` or `period` counts only if its cells are times. */
export function takeDepartures(draft: Draft, table: Table): Column | undefined {
  const holdsTimes = (column: Column): boolean => {
    const cells = [...new Set(table.values(column))].filter((cell) => cell && !TOTAL.test(cell));
    return (
      cells.some((cell) => isPeriodName(draft, cell)) ||
      (VAGUE_NAME.test(column.name) && cells.length > 0 && cells.every(looksLikeTime))
    );
  };
  const column =
    table.take("start", SURE_NAMES) ?? table.columns.use(table.columns.unused.find(holdsTimes));
  if (column) joinParts(table, column);
  return column;
}

/** Puts a column of minutes, one of AM and PM, and one of several dates into that of the hours or times. */
function joinParts(table: Table, column: Column): void {
  const all = (part: Column, pattern: RegExp): boolean =>
    table.values(part).every((cell) => pattern.test(cell));
  const areHours = /^(hour|hr)/.test(column.name) && all(column, /^\d\d?$/);
  const minutes = table.columns.unused.find(({ name }) => /^min(ute)?s?$/.test(name));
  if (minutes && areHours && all(minutes, /^\d\d?$/))
    table.join(column, minutes, (hour, minute) => `${hour}:${minute.padStart(2, "0")}`);
  const areUpToTwelve = all(column, /^(0?[1-9]|1[0-2])(:\d\d)*$/) && (areHours || all(column, /:/));
  const halves =
    areUpToTwelve && table.columns.unused.find((other) => all(other, /^[ap]\.?m\.?$/i));
  if (halves) table.join(column, halves, (time, half) => `${time} ${half}`);
  const dates = table.columns.unused.find(({ name }) => /date$|^day$/.test(name));
  if (!dates || new Set(table.values(dates)).size === 1) return;
  const [days, times] = [table.values(dates), table.values(column)];
  if (times.every((time, i) => isClock(time) && isDateTime(`${days[i]} ${time}`)))
    table.join(column, dates, (time, date) => `${date} ${time}`);
}

export function looksLikeTime(cell: string): boolean {
  return (isClock(cell) && /^\d/.test(cell)) || isDateTime(cell) || splitRange(cell) !== undefined;
}

/** Returns a function that gives a row's period, from its cell in the column of departures. */
export function departureReader(
  draft: Draft,
  demand: Demand,
  table: Table,
  column: Column,
  { origin, areSingleTrips }: { origin: Column | undefined; areSingleTrips: boolean },
): (cells: Cells) => Interval {
  const times = new PeriodReader(draft, table, [column], draft.use("demandTimeUnit"));
  const entries = new Map<string, Interval | Rational>();
  table.forEach([column], (cells) => {
    const text = cells.text(column);
    if (entries.has(text) || [text, cells.text(origin)].some((cell) => isTotal(demand, cell)))
      return;
    const named = namedPeriod(draft, text);
    if (!named && /^\p{L}/u.test(text))
      throw new InputError(
        `${quote(text)} in ${quote(column.text)} is no time; give its times like --period ${text}=7:00-9:00`,
      );
    entries.set(text, named ?? readEntry(times, splitRange(text) ? text : cells.number(column)));
  });
  times.noteDemand();
  const where = `${quote(column.text)} in ${table.source.name}`;
  if (times.areHoursOfDay) checkHourNumbers(draft, where, [...entries.keys()]);
  const kind = times.areHoursOfDay ? "hours" : areSingleTrips ? "trips" : "starts";
  const periods = toPeriods(draft, entries, where, kind);
  return (cells) => periods.get(cells.text(column)) as Interval;
}

/**
 * The columns whose headings are times or named periods, each with its period.
 *
 * @param hasVolume Whether another column holds the trips. A bare number is then no hour.
 */
export function takePeriodColumns(
  draft: Draft,
  table: Table,
  hasVolume: boolean,
): Map<Column, Interval> {
  const times = new PeriodReader(draft, table, [], draft.options.demandTimeUnit);
  const entries = new Map<Column, Interval | Rational>();
  for (const column of table.columns.unused) {
    if (SKIM.test(column.name) && !isPeriodName(draft, column.text)) continue;
    const text = hasVolume && /^\d+$/.test(column.text) ? undefined : timeInHeading(column.text);
    const entry = namedPeriod(draft, column.text) ?? (text && readEntry(times, text));
    if (entry) entries.set(table.columns.use(column) as Column, entry);
  }
  if (entries.size === 0) return new Map();
  draft.use("demandTimeUnit");
  times.noteDemand();
  const headings = Array.from(entries.keys(), ({ text }) => text);
  const where = `the headings ${examples(headings, 3)} in ${table.source.name}`;
  checkHourNumbers(draft, where, headings);
  return toPeriods(draft, entries, where, "starts");
}

/** Hours that are numbered from 1 to 24 are named after their ends. */
function checkHourNumbers({ notices }: Draft, where: string, labels: readonly string[]): void {
  const hours = labels.map((label) => Number(label.replace(/^\D+/, "")));
  if (hours.includes(24) && !hours.includes(0)) {
    notices.warn(
      `${where}: each number was taken as the start of its hour, so 24 is on the next day; number the hours from 0`,
    );
  }
}

function isPeriodName({ options }: Draft, text: string): boolean {
  return Object.keys(options.period ?? {}).some(
    (name) => name.toLowerCase() === text.toLowerCase(),
  );
}

/** The time in `07:15`, `7:00-7:15`, `trips_0715`, `X07.15`, `h7` or `7`. */
function timeInHeading(heading: string): string | undefined {
  if (isDateTime(heading)) return heading;
  const [, prefix = "", text = ""] = /^(\p{L}*)[ _]?(\d.*?)$/u.exec(heading) ?? [];
  if (!AMOUNT_PREFIX.test(prefix) || YEARS.test(text)) return undefined;
  if (looksLikeTime(text)) return text;
  // `trips_2019` is a year, so only the times of a timetable count.
  if (/^([01]\d[0-5][05]|2[1-3][0-5][05]|20(00|30|45))$/.test(text)) return asClock(text, "hhmm");
  if (/^\d\d?[._h]\d\d$/.test(text)) return asClock(text.replace(/[_h]/, "."), "h.mm");
  const hour = /^([01]?\d|2[0-4]) ?h?$/.exec(text)?.[1];
  return hour && /^(h|hr|hour|X|)$/i.test(prefix) ? `${hour}:00` : undefined;
}

/** A period, or only its start. */
function readEntry(times: PeriodReader, text: string): Interval | Rational {
  const range = isDateTime(text) ? undefined : splitRange(text);
  return range ? (times.read(...range) as Interval) : times.time(text);
}
