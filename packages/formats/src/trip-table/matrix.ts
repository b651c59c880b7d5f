// A trip table with a row for each origin and a column for each destination.
import { InputError, quote } from "@ideflow/network";
import { cellsOfLine, findHeader, type Header, type Recogniser } from "../csv/header.js";
import { Table } from "../csv/table.js";
import type { Demand } from "../demand/demand.js";
import type { Draft, Source } from "../draft/draft.js";
import { amount, present } from "../draft/fields.js";
import type { Column } from "../headings/columns.js";
import { spanIn, volumeIn } from "../units/time.js";
import { isTotal, tripsPerRate } from "./amounts.js";

const NO_TRIPS = /^[-–—]?$/;
/** What else people write on the diagonal. */
const NO_PAIR = /^(n\/?an?|x)$/i;

/** A header is a row of zones. How many does not count, or a later row of trips could win. */
function recogniser({ ids }: Draft, demand: Demand): Recogniser {
  return (cells) => {
    const labels = cells.slice(1).filter((cell) => cell !== "" && !isTotal(demand, cell));
    const zones = labels.filter((label) => demand.isPlace(label) || ids.alike(label) !== undefined);
    return 2 * zones.length > labels.length ? 2 : 0;
  };
}

/** The header of the matrix in a file, unless the file is better read as a list. */
export function findMatrix(draft: Draft, demand: Demand, list: Table): Header | undefined {
  const recognise = recogniser(draft, demand);
  const header = findHeader(list.source.text, (cells) => 2 * recognise(cells));
  if (!header || recognise(header.cells) === 0) return undefined;
  const named = list.columns.all.filter(
    ({ text }, i) => i > 0 && !isTotal(demand, text) && !demand.isPlace(text),
  );
  const roles = ["destination", "to", "start", "rate", "volume"] as const;
  const isList = roles.some((role) =>
    list.columns.candidates(role).some((column) => named.includes(column)),
  );
  if (isList && list.header.line <= header.line) return undefined;
  // R leaves out the corner, and so does a table that is lined up with spaces.
  const below = list.source.text.split("\n", header.line + 1)[header.line] ?? "";
  const width = (cells: readonly string[]): number => cells.findLastIndex(Boolean) + 1;
  const row = cellsOfLine(below, header.delimiter);
  const lacksCorner =
    demand.isPlace(header.cells[0] ?? "") && width(row) === width(header.cells) + 1;
  return lacksCorner ? { ...header, cells: ["", ...header.cells] } : header;
}

export function readMatrix(draft: Draft, demand: Demand, source: Source, header: Header): void {
  const table = new Table(draft, source, header, recogniser(draft, demand));
  const [corner, ...rest] = table.columns.all;
  const holdsTrips = (column: Column): boolean =>
    demand.isPlace(column.text) ||
    draft.ids.alike(column.text) !== undefined ||
    table.values(column).some((cell) => /^[\d.,]+(e[+-]?\d+)?$/i.test(cell));
  const destinations = rest.filter((column) => !isTotal(demand, column.text) && holdsTrips(column));
  for (const column of [corner, ...destinations]) table.columns.use(column);
  const origins = table.values(corner).filter((label) => !isTotal(demand, label));
  checkLabels(
    demand,
    header,
    origins,
    destinations.map(({ text }) => text),
  );
  const areZones = draft.format === "gmns" || /zone|taz/.test(corner?.name ?? "");
  const factor = corner && isRate(corner) ? tripsPerRate(draft, demand, table, corner) : 1;
  demand.useProfile();
  draft.notices.assume(`${source.name} read as a matrix with a row for each origin`);
  if (corner && /^(to(?!t)|dest)/.test(corner.name)) {
    draft.notices.warn(
      `${source.name}: whatever the corner ${quote(corner.text)} says, each cell was taken as the ` +
        "number of trips from its row to its column",
    );
  }

  table.forEach(destinations, (cells) => {
    const origin = present("origin", cells.text(corner));
    if (isTotal(demand, origin)) return;
    if (cells.count <= (destinations.at(-1)?.position ?? 0)) {
      draft.notices.warn(
        `${source.name}: some rows have fewer cells than the header, and were taken to lack their last ones`,
      );
    }
    for (const column of destinations) {
      if (column.text === origin && NO_PAIR.test(cells.text(column))) continue;
      if (NO_TRIPS.test(cells.text(column))) {
        if (column.text !== origin) draft.notices.count("empty volume(s) taken as 0");
        continue;
      }
      const trips = amount(`number of trips to ${quote(column.text)}`, cells.number(column));
      const pair = { origin, destination: column.text, areZones, place: cells.place };
      demand.addTrips(pair, trips.mul(factor), undefined);
    }
  });
  table.reportUnused([[/period|time|hour|^tod$/, "all rows enter at the same time"]]);
}

/** A corner such as `veh/h`. A lone `D` stands for the destinations, not for a day. */
function isRate(corner: Column): boolean {
  return spanIn(corner) !== undefined && (corner.unit !== "" || volumeIn(corner) !== undefined);
}

/** Bare numbers, or a list without a header, must not pass for a matrix. */
function checkLabels(
  demand: Demand,
  { cells: [corner = ""], line }: Header,
  origins: string[],
  destinations: string[],
): void {
  const [rows, columns] = [new Set(origins), new Set(destinations)];
  const areDistinct = rows.size === origins.length && columns.size === destinations.length;
  const isSquare = rows.size === columns.size && origins.every((origin) => columns.has(origin));
  const isHeaded = !/^[\d.,]+$/.test(corner) && !demand.isPlace(corner);
  if (areDistinct && (isSquare || isHeaded)) return;
  throw lackingHeader(line);
}

export function lackingHeader(line: number): InputError {
  return new InputError(
    `line ${line}: expected a header with columns. For a list, add the first line ` +
      '"origin,destination,trips". For a matrix, add a first line such as "zone,1,2,3" and a first ' +
      "column, with the id of each zone once in both",
  );
}
