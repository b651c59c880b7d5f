// Lists of trips or inflows: an origin and an amount, and perhaps a destination and times.
import { InputError, quote } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Demand } from "../demand/demand.js";
import type { Draft, Source } from "../draft/draft.js";
import { amount, present } from "../draft/fields.js";
import type { Column } from "../headings/columns.js";
import { spanIn } from "../units/time.js";
import { isTotal, rateFactor, tripsPerRate } from "./amounts.js";
import { findMatrix, readMatrix } from "./matrix.js";
import { periodReader } from "./periods.js";
import { type Consequences, chosenFor, Table } from "./table.js";
import { type TripColumns, tripColumns } from "./trip-columns.js";

const ROLES = ["origin", "destination", "start", "end", "rate", "volume"] as const;

const CONSEQUENCES: Consequences = [
  [
    /^(time|hour|day|date|slot|interval|duration|t\d?$)|period|depart|start|begin|finish|end(time)?$|until/,
    "it has no bearing on when trips enter",
  ],
  [
    /mode|class|purpose|(agent|veh|vehicle|user)type/,
    "all kinds of trips add up, as one kind of vehicle",
  ],
  [/^(pce|pcu|occupancy|factor|weight|scale)$/, "the amounts are not multiplied by it"],
  [/^(via|path|route)/, "all trips choose their own routes"],
  [
    /^(rate|volume|trips|vehicles|demand|flow|inflow)|^(cars?|trucks?|bus(es)?|[hl][go]v|sov)$/,
    "it adds no demand; --column volume=NAME or rate=NAME takes it instead",
  ],
];

/** Reads a CSV file of demand: a list or a matrix. */
export function readTripTable(draft: Draft, demand: Demand, source: Source): void {
  const { node } = chosenFor(draft, ["node"]);
  const chosen = { origin: node, ...chosenFor(draft, ROLES) };
  const table = Table.open(draft, source, [...ROLES, "from", "to"], chosen);
  if (node !== undefined) draft.noteRole("node", table.columns.named("origin") !== undefined);
  const matrix = findMatrix(draft, demand, table);
  if (matrix) readMatrix(draft, demand, source, matrix);
  else readList(draft, demand, table);
}

function readList(draft: Draft, demand: Demand, table: Table): void {
  const columns = tripColumns(draft, demand, table);
  const { origin, destination, start, end, isRate } = columns;
  requireColumns(table, columns);
  const headings = `${origin?.name} ${destination?.name}`;
  const areZones = /zone|taz/.test(headings) || (draft.format === "gmns" && !/node/.test(headings));
  const periodOf = periodReader(draft, start, end, columns.amount && spanIn(columns.amount));
  const factorOf = start ? rateFactor : tripsPerRate;
  const factor = isRate ? factorOf(draft, demand, table, columns.amount as Column) : Rational.ONE;
  if (!isRate) draft.timescale.spanOf(columns.amount);
  if (!start) demand.useProfile();

  table.forEach([start, end, columns.amount], (cells) => {
    if (isTotal(demand, cells.text(origin))) return draft.notices.count("row(s) of totals skipped");
    const pair = {
      origin: present("origin", cells.text(origin)),
      destination: destination && present("destination", cells.text(destination)),
      areZones,
      place: cells.place,
    };
    const text = cells.number(columns.amount);
    if (text === "" && !isRate) return draft.notices.count("empty volume(s) taken as 0");
    const value = amount(isRate ? "rate" : "volume", text).mul(factor);
    if (!start) {
      if (demand.admits(pair.destination, value.toNumber())) demand.spread(pair, value);
      return;
    }
    const period = periodOf(cells);
    if (!period.end) {
      if (!isRate) throw new InputError("the end is missing, and a volume cannot last forever");
      draft.notices.count("inflow(s) without an end taken to last forever");
    }
    const rate = period.end && !isRate ? value.div(period.end.sub(period.start)) : value;
    demand.add(pair, { ...period, rate });
  });
  const hidden = destination ? undefined : hiddenDestination(demand, table);
  const bound = "all rows are bound for the sink; --column destination=NAME takes it";
  table.reportUnused(CONSEQUENCES, new Map(hidden && [[hidden, bound]]));
}

/** A column that may hold destinations, by its name or because it holds nothing but nodes. */
function hiddenDestination(demand: Demand, table: Table): Column | undefined {
  return table.columns.unused.find(
    (column) =>
      /dest|sink|target|^d(zone|taz|node)/.test(column.name) ||
      (column.name !== "id" &&
        !CONSEQUENCES.some(([name]) => name.test(column.name)) &&
        table.values(column).every((cell) => demand.isPlace(cell))),
  );
}

function requireColumns(table: Table, columns: TripColumns): void {
  const { origin, destination, start, end, amount, isRate } = columns;
  const [unknown] = table.columns.unused;
  // Inflows usually have times, so a column that is not known may well hold them.
  const needsTimes = start || end || (isRate && amount && !destination && unknown);
  table.require(
    {
      origin,
      ...(needsTimes && { start }),
      ...(needsTimes && amount && !isRate && { end }),
      [start ? "rate" : "volume"]: amount,
    },
    { origin: "a matrix needs the ids of its zones in its first row and column" },
  );
  if (start && !end && unknown) {
    throw new InputError(
      `there is no column for end, so the inflow would last forever; if ${quote(unknown.text)} is that ` +
        "column, name it with --column end=NAME, and otherwise add an empty column end",
    );
  }
}
