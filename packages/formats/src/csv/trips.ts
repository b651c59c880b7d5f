// Lists of trips or inflows: an origin and an amount, and perhaps a destination and times.
import { InputError, quote } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Demand, Pair } from "../demand/demand.js";
import type { Draft, Source } from "../draft/draft.js";
import { amount, present } from "../draft/fields.js";
import type { Column } from "../headings/columns.js";
import { type Interval, spanIn } from "../units/time.js";
import { isTotal, rateFactor, tripsPerRate } from "./amounts.js";
import { departureReader, takeDepartures, takePeriodColumns } from "./departures.js";
import { findMatrix, lackingHeader, readMatrix } from "./matrix.js";
import { type Period, PeriodReader } from "./periods.js";
import { type Cells, chosenFor, Table } from "./table.js";
import { type TripColumns, tripColumns } from "./trip-columns.js";
import { reportUnusedInList } from "./unused-columns.js";

const ROLES = ["origin", "destination", "start", "end", "rate", "volume"] as const;

/** The id of a row that is one trip. */
const TRIP_ID = /^(agent|trip|person|veh|vehicle|tour)(id|no|nr)?$/;

/** Reads a CSV file of demand: a list or a matrix. */
export function readTripTable(draft: Draft, demand: Demand, source: Source): void {
  const { node } = chosenFor(draft, ["node"]);
  const chosen = { origin: node, ...chosenFor(draft, ROLES) };
  const table = Table.open(draft, source, [...ROLES, "from", "to"], chosen);
  if (node !== undefined) draft.noteRole("node", table.columns.allNamed("origin"));
  const matrix = findMatrix(draft, demand, table);
  const isData = (cell: string): boolean => /^[\d.,eE+-]*$/.test(cell) || demand.isPlace(cell);
  if (matrix) readMatrix(draft, demand, source, matrix);
  else if (table.header.cells.every(isData) && !table.columns.has("origin"))
    throw lackingHeader(table.header.line);
  else new ListReader(draft, demand, table).read();
}

class ListReader {
  private readonly columns: TripColumns;
  /** The one column that says when a row's trips enter, in a table without ends. */
  private readonly departures: Column | undefined;
  /** In a table with a column of trips for each period. */
  private readonly periodColumns: ReadonlyMap<Column, Interval> = new Map();
  private readonly areSingleTrips: boolean;

  constructor(
    private readonly draft: Draft,
    private readonly demand: Demand,
    private readonly table: Table,
  ) {
    const found = tripColumns(draft, demand, table);
    const start = found.start ?? takeDepartures(draft, table);
    const isTotalOnly =
      found.amounts.every(({ text }) => isTotal(demand, text)) && !table.columns.named("volume");
    if (!start && !found.end && isTotalOnly)
      this.periodColumns = takePeriodColumns(draft, demand, table);
    const amounts = this.periodColumns.size > 0 ? [...this.periodColumns.keys()] : found.amounts;
    const hasTripIds = table.columns.unused.some(({ name }) => TRIP_ID.test(name));
    this.areSingleTrips =
      amounts.length === 0 &&
      found.destination !== undefined &&
      (hasTripIds || (start !== undefined && !found.end));
    // The end of a single trip is its arrival, and a rate with only a start lasts forever.
    const end = this.areSingleTrips ? undefined : found.end;
    const isRate = found.isRate && amounts === found.amounts && amounts.length > 0;
    this.departures = end || (found.start && isRate) ? undefined : start;
    this.columns = { ...found, start, end, amounts, isRate };
    this.requireColumns();
    if (this.areSingleTrips)
      draft.notices.assume(`each row of ${table.source.name} taken as one trip`);
  }

  read(): void {
    const { draft, demand, table } = this;
    const { origin, destination, start, end, amounts, isRate } = this.columns;
    const headings = `${origin?.name} ${destination?.name}`;
    const areZones =
      /zone|taz/.test(headings) || (draft.format === "gmns" && !/node/.test(headings));
    const isTotalRow = (cells: Cells): boolean => isTotal(demand, cells.text(origin));
    const { periodOf, times } = this.periodReader(isTotalRow);
    const factorOf = start ? rateFactor : tripsPerRate;
    const factors = amounts.map((column) => {
      if (isRate) return factorOf(draft, demand, table, column);
      if (!this.periodColumns.has(column)) draft.timescale.spanOf(column);
      return Rational.ONE;
    });
    if (!start && this.periodColumns.size === 0) demand.useProfile();
    const gathered = new Map<string, { pair: Pair; period: Period | undefined; value: Rational }>();
    const pairs = new Set<string>();
    let hasRepeats = false;

    table.forEach([start, end, ...amounts], (cells) => {
      if (isTotalRow(cells)) return draft.notices.count("row(s) of totals skipped");
      const pair = {
        origin: present("origin", cells.text(origin)),
        destination: destination && present("destination", cells.text(destination)),
        areZones,
        place: cells.place,
      };
      const values = amounts.map((column, i) =>
        this.amountIn(cells, column)?.mul(factors[i] as Rational),
      );
      if (this.periodColumns.size > 0) {
        for (const [i, value] of values.entries())
          if (value) this.add(pair, this.periodColumns.get(amounts[i] as Column), value);
        return;
      }
      const given = this.areSingleTrips
        ? [Rational.ONE]
        : values.filter((value) => value !== undefined);
      if (given.length === 0) return;
      const [period, value] = [periodOf(cells), given.reduce((a, b) => a.add(b))];
      const key = `${pair.origin}\n${pair.destination}\n${period?.start}`;
      hasRepeats ||= pairs.size === pairs.add(key).size;
      if (!this.departures && !this.areSingleTrips) return this.add(pair, period, value);
      const earlier = gathered.get(`${key} ${period?.end}`);
      gathered.set(`${key} ${period?.end}`, {
        pair,
        period,
        ...earlier,
        value: value.add(earlier?.value ?? 0),
      });
    });
    for (const { pair, period, value } of gathered.values()) this.add(pair, period, value);
    times?.noteDemand();
    draft.timescale.isClock ||= table.columns.unused.some(({ name }) => name === "startclock");
    reportUnusedInList(demand, table, {
      hasDestinations: destination !== undefined,
      hasTimes: start !== undefined || this.periodColumns.size > 0,
      hasRepeats: hasRepeats && !this.areSingleTrips,
      areSingleTrips: this.areSingleTrips,
    });
  }

  private periodReader(isTotalRow: (cells: Cells) => boolean): {
    periodOf: (cells: Cells) => Period | undefined;
    times?: PeriodReader;
  } {
    const { draft, demand, table, departures } = this;
    const {
      start,
      end,
      amounts: [first],
    } = this.columns;
    if (!start) return { periodOf: () => undefined };
    if (departures)
      return {
        periodOf: departureReader(
          draft,
          demand,
          table,
          departures,
          isTotalRow,
          this.areSingleTrips,
        ),
      };
    const times = new PeriodReader(
      draft,
      table,
      [start, end],
      draft.options.demandTimeUnit,
      first && spanIn(first),
    );
    return { periodOf: (cells) => times.read(cells.number(start), cells.number(end)), times };
  }

  private amountIn(cells: Cells, column: Column): Rational | undefined {
    const { isRate, amounts } = this.columns;
    const text = cells.number(column);
    const name = isRate ? "rate" : "volume";
    if (text !== "" || isRate)
      return amount(amounts.length > 1 ? `${name} in ${quote(column.text)}` : name, text);
    this.draft.notices.count("empty volume(s) taken as 0");
    return undefined;
  }

  /** @param value Without a period, it has been turned into trips. */
  private add(pair: Pair, period: Period | undefined, value: Rational): void {
    if (period && this.columns.isRate) {
      if (!period.end) this.draft.notices.count("inflow(s) without an end taken to last forever");
      this.demand.add(pair, { ...period, rate: value });
    } else if (period?.end === null) {
      throw new InputError("the end is missing, and a volume cannot last forever");
    } else this.demand.addTrips(pair, value, period as Interval | undefined);
  }

  private requireColumns(): void {
    const { table, departures } = this;
    const {
      origin,
      destination,
      start,
      end,
      amounts: [amount],
      isRate,
    } = this.columns;
    const [unknown] = table.columns.unused;
    // Inflows usually have times, so a column that is not known may well hold them.
    const needsTimes = start || end || (isRate && !destination && unknown);
    // One plain start says nothing about the length of its period.
    const starts = new Set(
      departures?.name === "start" && amount ? table.values(start) : ["", " "],
    );
    const lacksEnd =
      starts.size === 1 &&
      /^[\d.]+$/.test([...starts].join()) &&
      !this.draft.options.demandInterval;
    table.require(
      {
        origin,
        ...(needsTimes && { start }),
        ...(lacksEnd && { end }),
        [start && !departures ? "rate" : "volume"]: amount ?? this.areSingleTrips,
      },
      {
        origin: "a matrix needs the ids of its zones in its first row and column",
        volume:
          "repeat the option to add several columns up, or give times to columns such as AM with --period AM=7:00-9:00",
      },
    );
    if (start && !end && !departures && unknown) {
      throw new InputError(
        `there is no column for end, so the inflow would last forever; if ${quote(unknown.text)} is that ` +
          "column, name it with --column end=NAME, and otherwise add an empty column end",
      );
    }
  }
}
