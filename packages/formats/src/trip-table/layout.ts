// How a list of trips says when they enter.
import { InputError, quote } from "@ideflow/network";
import type { Table } from "../csv/table.js";
import { TOTAL } from "../csv/totals.js";
import type { Demand } from "../demand/demand.js";
import type { Draft } from "../draft/draft.js";
import type { Column } from "../headings/columns.js";
import type { Interval } from "../units/time.js";
import { type TripColumns, tripColumns } from "./columns.js";
import { takeDepartures, takePeriodColumns } from "./departures.js";

/** The id of a row that is one trip. */
const TRIP_ID = /^(agent|trip|person|veh|vehicle|tour)(id|no|nr)?$/;
const ROUND_TIME = /^\d\d?(:(00|15|30|45)(:00)?)?$/;

export interface TripLayout extends TripColumns {
  /** Whether `start` alone gives the periods, as a column of hours or departure times does. */
  readonly hasDepartures: boolean;
  /** In a table with a column of trips for each period: these, which are then the `amounts`. */
  readonly periods?: ReadonlyMap<Column, Interval>;
  /** The column that adds up those of the periods. */
  readonly total?: Column | undefined;
  /** Whether each row is one trip, so that there are no `amounts`. */
  readonly areSingleTrips: boolean;
  /** Whether such rows have no ids, and round times, like those of a table that has lost its amounts. */
  readonly mayLackAmounts?: boolean;
}

export function tripLayout(draft: Draft, demand: Demand, table: Table): TripLayout {
  const layout = findLayout(draft, demand, table);
  requireColumns(draft, table, layout);
  if (layout.areSingleTrips)
    draft.notices.assume(`each row of ${table.source.name} taken as one trip`);
  return layout;
}

function findLayout(draft: Draft, demand: Demand, table: Table): TripLayout {
  const found = tripColumns(draft, demand, table);
  const { destination, end, amounts, isRate } = found;
  const start = found.start ?? takeDepartures(draft, table);
  const plain = { ...found, start, hasDepartures: false, areSingleTrips: false };
  if (!start && !end && !isRate && !table.columns.named("volume")) {
    const periods = takePeriodColumns(
      draft,
      table,
      amounts.some(({ text }) => !TOTAL.test(text)),
    );
    if (periods.size > 0)
      return { ...plain, periods, amounts: [...periods.keys()], total: amounts[0] };
  }
  const hasTripIds = table.columns.unused.some(({ name }) => TRIP_ID.test(name));
  if (amounts.length === 0 && destination && (hasTripIds || (start && !end))) {
    const mayLackAmounts =
      !hasTripIds &&
      table.columns.unused.length === 0 &&
      table.values(start).every((cell) => ROUND_TIME.test(cell));
    // The end of a single trip is its arrival.
    return {
      ...plain,
      end: undefined,
      hasDepartures: start !== undefined,
      areSingleTrips: true,
      mayLackAmounts,
    };
  }
  // A rate with a column named start, and no end, lasts forever.
  return { ...plain, hasDepartures: start !== undefined && !end && !(found.start && isRate) };
}

function requireColumns({ options }: Draft, table: Table, layout: TripLayout): void {
  const { origin, destination, start, end, amounts, isRate, hasDepartures, areSingleTrips } =
    layout;
  const [unknown] = table.columns.unused;
  // Inflows usually have times, so a column that is not known may well hold them.
  const needsStart = end || (isRate && !destination && unknown);
  // One plain start says nothing about the length of its period.
  const needsEnd =
    hasDepartures &&
    start?.name === "start" &&
    !areSingleTrips &&
    !options.demandInterval &&
    /^[\d.]+$/.test([...new Set(table.values(start))].join());
  table.require(
    {
      origin,
      ...(needsStart && { start }),
      ...(needsEnd && { end }),
      [start && !hasDepartures ? "rate" : "volume"]: amounts[0] ?? areSingleTrips,
    },
    {
      origin: "a matrix needs the ids of its zones in its first row and column",
      volume:
        "repeat the option to add several columns up, or give times to columns such as AM with --period AM=7:00-9:00",
    },
  );
  if (start && !end && !hasDepartures && unknown) {
    throw new InputError(
      `there is no column for end, so the inflow would last forever; if ${quote(unknown.text)} is that ` +
        "column, name it with --column end=NAME, and otherwise add an empty column end",
    );
  }
}
