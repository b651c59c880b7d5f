import { InputError, quote, within } from "@ideflow/network";
import type { Demand } from "../demand/demand.js";
import type { Draft, Source } from "../draft/draft.js";
import { amount } from "../draft/fields.js";
import { figure } from "../draft/wording.js";
import { splitLines } from "./lines.js";

/** The header's total is often rounded to six digits. */
const TOTAL_TOLERANCE = 1e-4;

const ENTRY = /^\s*([^\s:]+)\s*:([^:]*)$/;
const PLAIN_AMOUNT = /^\d{1,30}(\.\d{0,30})?$/;

export function isTntpTrips({ name, text }: Source): boolean {
  const marks =
    /<(NUMBER OF|TOTAL OD|END OF METADATA)|^[ \t]*origin[ \t]*(?!\s|dest|(d|to|sink|target)\s)[^\s;:,]+\s+([~#].*\n\s*)*[^\s;:,]+\s*:/im;
  return /\.tntp(\.gz)?$/i.test(name) || marks.test(text.slice(0, 20_000));
}

/** Reads a `_trips.tntp` file. */
export function readTrips(draft: Draft, demand: Demand, { name, text }: Source): void {
  const { metadata, rows } = splitLines(text);
  if (rows.length === 0) throw new InputError("there are no trips in this file");
  demand.useProfile();
  const areZones = draft.format === "gmns";
  let origin: string | undefined;
  let total = 0;

  const readEntry = (entry: string, place: string): void => {
    const cell = ENTRY.exec(entry);
    if (origin === undefined) throw new InputError('expected "Origin"; is this a trip table?');
    if (!cell) {
      throw new InputError(`expected "destination : trips;", but found ${quote(entry.trim())}`);
    }
    const [destination, trips] = [cell[1] as string, (cell[2] as string).trim()];
    // Entries that are not wanted only have to be well formed.
    const volume = PLAIN_AMOUNT.test(trips)
      ? Number(trips)
      : amount("number of trips", trips).toNumber();
    total += volume;
    if (!demand.admits(destination, volume)) return;
    demand.spread({ origin, destination, areZones, place }, amount("number of trips", trips));
  };

  for (const { text: row, line } of rows) {
    within(`line ${line}`, () => {
      const start = /^\s*origin\s*([^\s;:]+)/i.exec(row);
      origin = start?.[1] ?? origin;
      const place = `${name}: line ${line}`;
      for (const entry of row.slice(start?.[0].length).split(";")) {
        if (entry.trim() !== "") readEntry(entry, place);
      }
    });
  }

  const announced = Number(metadata.get("TOTAL OD FLOW"));
  if (Math.abs(total - announced) > TOTAL_TOLERANCE * announced) {
    draft.notices.warn(
      `${name} announces ${announced} trips but has ${figure(total)}; is it whole?`,
    );
  }
}
