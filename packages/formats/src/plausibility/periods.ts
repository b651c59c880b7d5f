// Whether the demand lasts as long as traffic does.

import type { Demand } from "../demand/demand.js";
import type { Draft, PlainTimes } from "../draft/draft.js";
import { durationText } from "../draft/wording.js";
import type { DemandTimeUnit, TimeUnit } from "../options.js";
import { LEAST_TIMESTAMP, serialDateTime } from "../units/dates.js";
import { asClock, isClock, TIME_UNITS } from "../units/time.js";

/** In seconds. A shorter or longer `--demand-duration` was probably meant in another unit. */
const DURATION = { least: 240, most: 2 * 86_400 };

const MEANINGS: Record<DemandTimeUnit, string> = {
  s: "seconds",
  min: "minutes",
  h: "hours",
  d: "days, as spreadsheets store dates and times",
  "h.mm": "hours and minutes, as in 7.30",
  hhmm: "times of day, as in 730",
};

export function checkDemandTimes(draft: Draft, demand: Demand): (string | undefined)[] {
  const { timescale, options, plainTimes } = draft;
  const findings = plainTimes.map((times) => checkPlainTimes(draft, times));
  const { demandDuration, demandStart, profile } = options;
  if (timescale.settled && demandDuration !== undefined && !isClock(`${demandDuration}`)) {
    const { name, seconds: unit } = TIME_UNITS[timescale.settled];
    const seconds = unit.mul(demandDuration).estimate;
    if (seconds <= DURATION.least || seconds > DURATION.most)
      findings.push(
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
    findings.push(
      "some trips have times of day, but those without times enter from midnight; --demand-start or --profile says when they enter",
    );
  return findings;
}

function checkPlainTimes(
  { timescale: { settled } }: Draft,
  { where, texts }: PlainTimes,
): string | undefined {
  const written = [...texts];
  const option = "--demand-time-unit";
  if (written.some((text) => /^0\d[0-5]\d$/.test(text) && text !== "0000"))
    return `times such as 0730 ${where} were taken as plain numbers; pass ${option} hhmm (a time of day is written 07:30)`;
  const values = Float64Array.from(written, Number).sort();
  const [first = 0] = values;
  if (settled && first > LEAST_TIMESTAMP) {
    const remedy = serialDateTime(`${first}`, "s")
      ? `Unix time, pass ${option} s`
      : "dates, write them like 2024-05-06 07:30";
    return `times such as ${first} ${where} were taken as plain numbers; if they are ${remedy}`;
  }
  const likelier = settled && likelierUnit(settled, written, values);
  if (!likelier) return undefined;
  const { name } = TIME_UNITS[settled];
  return (
    `the times ${where} were taken as ${name}s, so the trips enter from ${name} ${first} to ${values.at(-1)}; ` +
    `if they are ${MEANINGS[likelier]}, pass ${option} ${likelier} (${option} ${settled} confirms ${name}s)`
  );
}

/** The unit that a table's plain times look like, if it is not the network's. */
function likelierUnit(
  unit: TimeUnit,
  written: readonly string[],
  values: Float64Array,
): DemandTimeUnit | undefined {
  const [first = 0, last = 0] = [values[0], values.at(-1)];
  const areMultiples = (step: number): boolean => values.every((value) => value % step === 0);
  const areDates = written.every((text) => serialDateTime(text, "d"));
  // Seconds since midnight can be just as large, but are further apart, or whole minutes.
  if (areDates && last - first <= 31 && !areMultiples(60)) return "d";
  if (unit === "h") return last <= 30 ? undefined : last <= 1800 ? "min" : "s";
  if (unit === "d" || last === 0) return undefined;
  if (first > 0 && last < 1) return "d";
  const areHourly =
    values.length > 2 && values.every((value, i) => value - (values[i - 1] ?? value) <= 1);
  if (last <= 24 && (first >= 4 || last <= 4 || last === 24 || areHourly)) {
    const isDotted =
      written.every((text) => asClock(text, "h.mm")) &&
      written.some((text) => /\.(15|[2-4]0|3|45)$/.test(text));
    return isDotted ? "h.mm" : "h";
  }
  const isTimetable =
    first >= 400 &&
    last <= 2400 &&
    values.every((value) => value % 100 < 60 && (value % 100) % 15 === 0);
  if (isTimetable && !areMultiples(15)) return "hhmm";
  if (unit === "min") return last > 30 * 60 ? "s" : undefined;
  return first >= 240 && last <= 1440 && last - first <= 240 && areMultiples(15)
    ? "min"
    : undefined;
}
