// Whether the demand lasts as long as traffic does.
import type { Period } from "@ideflow/network";
import type { Demand, DraftInflow } from "../demand/demand.js";
import type { Draft, PlainTimes } from "../draft/draft.js";
import { rounded } from "../draft/notices.js";
import { asClock, isClock, TIME_UNITS } from "../units/time.js";

const [HOUR, DAY] = [3600, 86_400];
/** A trip table that lasts only this many seconds was probably meant to last so many hours. */
const SHORTEST = 240;

/** From the first start to the last end of any demand. */
export function extentOf(
  demand: readonly Pick<DraftInflow, "factor" | "profile">[],
): Omit<Period, "rate"> | undefined {
  const profiles = new Set(
    demand.flatMap(({ factor, profile }) => (factor.sign > 0 ? [profile] : [])),
  );
  const periods = [...profiles].flat().filter(({ rate }) => rate.sign > 0);
  if (periods.length === 0) return undefined;
  return {
    start: periods.map(({ start }) => start).reduce((a, b) => a.min(b)),
    end: periods.map(({ end }) => end).reduce((a, b) => a && b && a.max(b)),
  };
}

export function checkDemandTimes(draft: Draft, demand: Demand): (string | undefined)[] {
  const { timescale, options, plainTimes } = draft;
  const doubts = plainTimes.map((times) => checkPlainTimes(draft, times));
  const { demandDuration, demandStart, profile } = options;
  if (timescale.settled && demandDuration !== undefined && !isClock(`${demandDuration}`)) {
    const { name, seconds: unit } = TIME_UNITS[timescale.settled];
    const seconds = unit.mul(demandDuration).estimate;
    if (seconds <= SHORTEST || seconds > 2 * DAY)
      doubts.push(
        `--demand-duration counts ${name}s, so the trips enter within ${durationText(seconds)}; hours and minutes are written like 1:00`,
      );
  }
  const hasOthers = demand.inflows.some(({ profile }) => profile[0]?.start.sign);
  if (
    timescale.isClock &&
    demand.profileStart?.sign === 0 &&
    hasOthers &&
    (demandStart ?? profile) === undefined
  )
    doubts.push(
      "some trips have times of day, but those without times enter from midnight; --demand-start or --profile says when they enter",
    );
  return doubts;
}

function checkPlainTimes({ timescale }: Draft, { where, texts }: PlainTimes): string | undefined {
  const written = [...texts];
  const option = "--demand-time-unit";
  if (written.some((text) => /^0\d[0-5]\d$/.test(text) && text !== "0000"))
    return `times such as 0730 ${where} were taken as plain numbers; pass ${option} hhmm, or a time of day is written 07:30`;
  const { settled } = timescale;
  const values = Float64Array.from(written, Number).sort();
  const [first = 0, last = 0] = [values[0], values.at(-1)];
  if (!settled || Number.isNaN(last)) return undefined;
  const { name, seconds } = TIME_UNITS[settled];
  const reading = `the times ${where} were taken as ${name}s, so the trips enter from ${name} ${first} to ${last}`;
  const confirmation = settled === "d" ? "" : ` (${option} ${settled} confirms ${name}s)`;
  const doubt = (kind: string, unit: string): string =>
    `${reading}; if they are ${kind}, pass ${option} ${unit}${confirmation}`;

  const areShort =
    values.length > 2 && values.every((value, i) => value - (values[i - 1] ?? value) <= 1);
  if (seconds.lt(HOUR) && last <= 24 && (first >= 4 || last === 24 || areShort)) {
    const isDotted =
      written.every((text) => asClock(text, "h.mm")) &&
      written.some((text) => /\.(15|[2-4]0|3|45)$/.test(text));
    return isDotted
      ? doubt("hours and minutes, as in 7.30", "h.mm")
      : doubt("hours of the day", "h");
  }
  const isTimetable =
    first >= 400 && last <= 2400 && values.every((value) => [0, 15, 30, 45].includes(value % 100));
  if (settled === "min" && isTimetable && values.some((value) => value % 15 !== 0))
    return doubt("times of day, as in 730", "hhmm");
  if (settled !== "d" && last * seconds.estimate > DAY + 6 * HOUR && settled !== "s")
    return settled === "h" && last <= 1800 ? doubt("minutes", "min") : doubt("seconds", "s");
  if (
    settled === "s" &&
    first >= 240 &&
    last <= 1440 &&
    last - first <= 240 &&
    values.every((value) => value % 15 === 0)
  )
    return doubt("minutes since midnight", "min");
  return undefined;
}

/** A length of time in the unit that suits it. */
export function durationText(seconds: number): string {
  const { name, seconds: size } =
    TIME_UNITS[seconds < 120 ? "s" : seconds < 2 * HOUR ? "min" : seconds < 3 * DAY ? "h" : "d"];
  return `${rounded(seconds / size.estimate)} ${name}s`;
}
