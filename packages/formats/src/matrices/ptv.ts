// The $O and $V text matrices of PTV Visum and Vissim, which SUMO's od2trips reads too.

import { InputError, quote, within } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Demand } from "../demand/demand.js";
import { periodOfDay } from "../demand/named-periods.js";
import type { Draft, Source } from "../draft/draft.js";
import { asClock, type Interval } from "../units/time.js";
import { checkLastLine, checkLastOrigin, type Line, linesOf, numberIn } from "./lines.js";
import { limitZones } from "./pick.js";

type AddCell = (origin: string, destination: string, trips: string, place: string) => void;

const NAMES = /^[ \t]*\$NAMES/im;

export function isPtv({ text }: Source): boolean {
  return /^(\s*\*.*\n)*\s*\$[A-Z0]/i.test(text.slice(0, 20_000));
}

export function readPtv(draft: Draft, demand: Demand, source: Source): void {
  const lines = dataLines(source.text);
  const next = <T>(what: string, read: (text: string) => T): T => {
    const { value: line } = lines.next();
    if (!line) throw new InputError(`the file ends before ${what}; is it whole?`);
    return within(line.place, () => read(line.text));
  };
  // M: a line with the vehicle type follows. N: no period and no factor follow. R: round at random.
  const [kind, flags] = next("its format", (text) => {
    const [, kind, flags = ""] = /^\$([O0V])([MNR]*)\s*(;|$)/.exec(text.toUpperCase()) ?? [];
    if (kind) return [kind, flags];
    throw new InputError(
      `PTV's format ${quote(text)} is not read; save the matrix as $O, $V or OMX`,
    );
  });
  if (flags.includes("M")) next("the vehicle type", String);
  const hasHead = !flags.includes("N");
  const period = hasHead ? next("the period", (text) => periodIn(draft, source, text)) : undefined;
  const factor = hasHead
    ? next("the factor", (text) => factorIn(draft, source, text))
    : Rational.ONE;
  const add = demand.matrix(period);
  const addCell: AddCell = (origin, destination, text, line) =>
    add(
      origin,
      destination,
      numberIn(draft, "number of trips", text).mul(factor),
      `${source.name}: ${line}`,
    );
  if (kind === "V") readSquare(lines, next("the number of zones", zoneCount), addCell);
  else {
    const [origins, destinations] = readList(lines, addCell);
    // The names of the zones come last, so a file that has them is whole.
    if (!NAMES.test(source.text)) checkLastOrigin(draft, source, origins, destinations);
  }
  checkLastLine(draft, source);
}

/** The lines that are no comments, up to the names of the zones. */
function* dataLines(text: string): Generator<Line, undefined> {
  let isInNames = false;
  for (const line of linesOf(text)) {
    if (NAMES.test(line.text)) isInNames = true;
    else if (isInNames && /^\$[OV]/i.test(line.text))
      throw new InputError(`${line.place}: a second matrix begins; save each in a file of its own`);
    else if (!isInNames && !line.text.startsWith("*")) yield line;
  }
}

/** Times are hours and minutes, so 7.30 is half past seven. Nothing if the options give the times. */
function periodIn(draft: Draft, { name }: Source, text: string): Interval | undefined {
  const { options, notices } = draft;
  if (/^-\s+-$/.test(text)) return undefined; // The matrix has no period.
  const times = text
    .split(/\s+/)
    .map((time) =>
      time.includes(":") ? time : /[.,][1-9]$/.test(time) ? undefined : asClock(time, "h.mm"),
    );
  if (times.length !== 2 || times.includes(undefined))
    throw new InputError(
      `expected the period in hours and minutes, such as 7.30 8.00, but found ${quote(text)}`,
    );
  const range = times.join("-");
  if (/^0+:00-0+:00$/.test(range)) return undefined;
  // Visum writes the whole day for a matrix that has no period.
  const isDay = /^0+:00-24:00$/.test(range);
  if ((options.profile ?? options.demandDuration ?? options.demandStart) !== undefined) {
    const complaint = `the period ${range} of ${name} is not used, because the options say when its trips enter`;
    if (isDay) notices.assume(complaint);
    else notices.warn(complaint);
    return undefined;
  }
  if (isDay) {
    notices.warn(
      `${name} is for the whole day, so its trips enter evenly over 24 hours, without a peak; ` +
        "--profile or --demand-duration says when they enter",
    );
  }
  return periodOfDay(draft, range);
}

function factorIn(draft: Draft, { name }: Source, text: string): Rational {
  const factor = numberIn(draft, "factor", text);
  if (factor.sign === 0) throw new InputError("the factor is 0, so there are no trips");
  if (!factor.equals(1))
    draft.notices.assume(`${name} multiplied by its factor of ${factor.toDisplay()}`);
  return factor;
}

function zoneCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text))
    throw new InputError(`expected the number of zones, but found ${quote(text)}`);
  return limitZones(Number(text));
}

/** $O: a line for each pair. */
function readList(
  lines: Iterable<Line>,
  addCell: AddCell,
): [origins: Set<string>, destinations: Set<string>] {
  const [origins, destinations] = [new Set<string>(), new Set<string>()];
  for (const { text, place } of lines) {
    within(place, () => {
      const [origin, destination, trips, excess] = text.split(/\s+/, 4);
      if (!origin || !destination || !trips || (excess && !excess.startsWith("*")))
        throw new InputError(
          `expected an origin, a destination and a number of trips, but found ${quote(text)}`,
        );
      addCell(origin, destination, trips, place);
      origins.add(origin);
      destinations.add(destination);
    });
  }
  if (origins.size === 0) throw new InputError("there are no trips in this file; is it whole?");
  return [origins, destinations];
}

/** $V: the ids of the zones, and then all cells by rows. Each of these begins on a new line. */
function readSquare(lines: Iterable<Line>, size: number, addCell: AddCell): void {
  const zones: string[] = [];
  let count = 0;
  for (const { text, place } of lines) {
    within(place, () => {
      const words = text.split(/\s+/);
      if (count + words.length > size * (size + 1) || (count % size) + words.length > size)
        throw new InputError(
          `the numbers do not fit a matrix of ${size} zones; one is missing or too many`,
        );
      for (const word of words) {
        const [row, column] = [Math.floor(count / size) - 1, count++ % size];
        if (row >= 0) addCell(zones[row] as string, zones[column] as string, word, place);
        else if (zones.includes(word))
          throw new InputError(`the zone ${quote(word)} is listed twice`);
        else zones.push(word);
      }
    });
  }
  if (count < size * (size + 1))
    throw new InputError(
      `the file ends after ${Math.max(0, count - size)} of its ${size * size} cells; is it whole?`,
    );
}
