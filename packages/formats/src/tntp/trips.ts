import { InputError } from "@ideflow/network";
import { positive, quote, within } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { amount, type Draft } from "../draft.js";
import { splitLines } from "./lines.js";

/** The header's total is often rounded to six digits. */
const TOTAL_TOLERANCE = 1e-4;
const DESTINATIONS_SHOWN = 5;

const PLAIN_AMOUNT = /^\d{1,30}(\.\d{0,30})?$/;

/** Reads a `_trips.tntp` file. */
export function readTrips(draft: Draft, name: string, text: string): void {
  const { metadata, rows } = splitLines(text);
  if (rows.length === 0) throw new InputError("there are no trips in this file");
  const duration = positive("--demand-duration", draft.options.demandDuration ?? 60);
  const arrivals = new Map<string, number>();
  const pairs = new Set<string>();
  let origin: string | undefined;

  const readEntry = (entry: string, line: number): void => {
    const [destination, trips, excess] = entry.split(":").map((part) => part.trim());
    if (origin === undefined) throw new InputError('expected "Origin"; is this a trip table?');
    if (!destination || /\s/.test(destination) || trips === undefined || excess !== undefined) {
      throw new InputError(`expected "destination : trips;", but found ${quote(entry.trim())}`);
    }
    // Entries for other destinations only have to be well formed.
    const isWanted = draft.wants(destination);
    const exact =
      isWanted || !PLAIN_AMOUNT.test(trips) ? amount("number of trips", trips) : undefined;
    arrivals.set(
      destination,
      (arrivals.get(destination) ?? 0) + (exact?.toNumber() ?? Number(trips)),
    );
    if (!isWanted || !exact?.sign) return;
    if (origin === destination) {
      draft.count("trip(s) within a zone left out", exact.toNumber());
      return;
    }
    const pair = `${origin} ${destination}`;
    if (pairs.has(pair)) draft.count("repeated table cell(s) added up");
    pairs.add(pair);
    const place = `${name}: line ${line}`;
    const rate = exact.div(duration);
    draft.inflows.push({
      node: origin,
      sink: destination,
      start: Rational.ZERO,
      end: duration,
      rate,
      place,
    });
  };

  for (const { text: row, line } of rows) {
    within(`line ${line}`, () => {
      const start = /^\s*origin\s*([^\s;:]+)/i.exec(row);
      origin = start?.[1] ?? origin;
      for (const entry of row.slice(start?.[0].length).split(";")) {
        if (entry.trim() !== "") readEntry(entry, line);
      }
    });
  }

  for (const sink of draft.picked) {
    if (!arrivals.get(sink))
      draft.warnings.push(`no trips go to ${quote(sink)}; ${busiest(arrivals)}`);
  }
  draft.assumptions.push(`trips enter evenly on [0, ${duration.toDisplay()})`);
  const total = [...arrivals.values()].reduce((sum, trips) => sum + trips, 0);
  const announced = Number(metadata.get("TOTAL OD FLOW"));
  if (Math.abs(total - announced) > TOTAL_TOLERANCE * announced) {
    draft.warnings.push(
      `${name} announces ${announced} trips but has ${rounded(total)}; is it whole?`,
    );
  }
}

function rounded(trips: number): string {
  return Number.isFinite(trips) ? Rational.from(trips).toDecimal(7) : "countless";
}

function busiest(arrivals: ReadonlyMap<string, number>): string {
  const top = [...arrivals].sort((a, b) => b[1] - a[1]).slice(0, DESTINATIONS_SHOWN);
  if (top.length === 0) return "the table has no trips at all";
  return `the busiest are ${top.map(([zone, trips]) => `${zone} (${rounded(trips)} trips)`).join(", ")}`;
}
