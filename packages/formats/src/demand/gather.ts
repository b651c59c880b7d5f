// Periods for trips of which only the start is known.
import { positive } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Draft } from "../draft/draft.js";
import type { Interval } from "../units/time.js";

/** In minutes: the finest grid that is kept, and the periods into which other times are gathered. */
const [FINEST, GATHERED] = [1, 5];
const [HOUR, DAY] = [60, 1440];

/** The starts of periods, whole hours of the day, or the departures of single trips. */
type Kind = "starts" | "hours" | "trips";

/**
 * Gives each start a period, and leaves the periods among the entries as they are. Starts that lie
 * on a regular grid keep it, and others are gathered.
 */
export function toPeriods<Key>(
  draft: Draft,
  entries: ReadonlyMap<Key, Interval | Rational>,
  where: string,
  kind: Kind,
): Map<Key, Interval> {
  const { timescale, notices } = draft;
  const starts = [...entries.values()].filter((entry) => entry instanceof Rational);
  const periods = [...entries.values()].filter((entry) => "end" in entry);
  if (hasNested(periods))
    notices.warn(
      `${where}: one period lies within another, and their trips add up; remove any totals`,
    );
  if (starts.length === 0) return new Map(entries as ReadonlyMap<Key, Interval>);
  const minute = timescale.settled ? timescale.lengthOf("min") : Rational.ONE;
  const grid = gridOf(starts, minute, kind);
  if (kind !== "trips" && timescale.isClock && passesMidnight(starts, minute.mul(DAY / 2)))
    notices.warn(`${where}: all times were taken to be on one day; the next day begins at 24:00`);
  const given = draft.use("demandInterval") ?? grid ?? minute.mul(GATHERED);
  const length = positive("--demand-interval", timescale.read("--demand-interval", given));
  const keepsStarts = grid && (starts.length === 1 || length.le(grid));
  const unit = timescale.settled ? ` ${timescale.settled}` : "";
  const how = keepsStarts ? "taken as the starts of" : "gathered into";
  notices.assume(`${where} ${how} periods of ${length.toDisplay()}${unit} (--demand-interval)`);
  const toPeriod = (entry: Interval | Rational): Interval => {
    if (!(entry instanceof Rational)) return entry;
    const start = keepsStarts ? entry : entry.div(length).floor().mul(length);
    return { start, end: start.add(length) };
  };
  return new Map(Array.from(entries, ([key, entry]) => [key, toPeriod(entry)]));
}

function hasNested(periods: readonly Interval[]): boolean {
  const sorted = [...periods].sort((a, b) => a.start.compare(b.start) || b.end.compare(a.end));
  return sorted.some(({ start, end }, i) => {
    const before = sorted[i - 1];
    return before && end.le(before.end) && !(start.equals(before.start) && end.equals(before.end));
  });
}

/** Whether the starts rise, apart from one fall from the evening to the early morning. */
function passesMidnight(starts: readonly Rational[], halfDay: Rational): boolean {
  const times = starts.map(({ estimate }) => estimate);
  const falls = times.map((time, i) => (times[i - 1] ?? time) - time).filter((fall) => fall > 0);
  const [fall = 0, first = 0, last = 0] = [falls[0], times[0], times.at(-1)];
  return falls.length === 1 && fall > halfDay.estimate && last < first;
}

/** The length of the periods that the starts stand for, or nothing if they are irregular. */
function gridOf(starts: readonly Rational[], minute: Rational, kind: Kind): Rational | undefined {
  const first = starts.reduce((a, b) => a.min(b));
  const offsets = starts.map((start) => start.sub(first));
  const [spacing, hour, day] = [offsets.reduce(commonMeasure), minute.mul(HOUR), minute.mul(DAY)];
  // Dates without a time stand for whole days.
  if (spacing.sign > 0 && starts.every((start) => divides(day, start))) return day;
  if (kind === "trips") {
    // The departures of single trips lie on a grid only if they have been rounded.
    const rounding = [first, spacing, hour].reduce(commonMeasure);
    return spacing.sign > 0 && rounding.ge(minute.mul(GATHERED)) ? rounding : undefined;
  }
  if (spacing.sign === 0) return hour;
  const isRound = divides(minute, spacing) || divides(spacing, hour);
  if (!isRound || spacing.lt(minute.mul(FINEST))) return undefined;
  // Two starts that are hours apart are two peaks. Only a full row of starts has longer periods.
  const isFull =
    starts.length > 2 &&
    spacing.lt(day) &&
    offsets.every((offset) => offset.lt(spacing.mul(starts.length)));
  return isFull && kind !== "hours" ? spacing : spacing.min(hour);
}

function divides(part: Rational, whole: Rational): boolean {
  return whole.div(part).floor().mul(part).equals(whole);
}

/** The greatest number of which both are whole multiples, by Euclid's algorithm. */
function commonMeasure(a: Rational, b: Rational): Rational {
  let [larger, smaller] = [b, a];
  while (smaller.sign > 0)
    [larger, smaller] = [smaller, larger.sub(larger.div(smaller).floor().mul(smaller))];
  return larger;
}
