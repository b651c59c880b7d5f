// Lists of trips or inflows: an origin and an amount, and perhaps a destination and times.

import { InputError, quote } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { PeriodReader } from "../csv/periods.js";
import { type Cells, chosenFor, Table } from "../csv/table.js";
import type { Demand, Pair } from "../demand/demand.js";
import type { Draft, Source } from "../draft/draft.js";
import { amount, present } from "../draft/fields.js";
import type { Column } from "../headings/columns.js";
import { type Interval, type OpenInterval, spanIn } from "../units/time.js";
import { isTotal, rateFactor, tripsPerRate } from "./amounts.js";
import { departureReader } from "./departures.js";
import { type TripLayout, tripLayout } from "./layout.js";
import { findMatrix, lackingHeader, readMatrix } from "./matrix.js";
import { consequenceOf } from "./unused-columns.js";

const ROLES = ["origin", "destination", "start", "end", "rate", "volume"] as const;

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
  else new ListReader(draft, demand, table, tripLayout(draft, demand, table)).read();
}

/** A rate or a number of trips. Without a period it is always a number of trips. */
interface Entry {
  readonly pair: Pair;
  readonly period: OpenInterval | undefined;
  readonly value: Rational;
}

class ListReader {
  constructor(
    private readonly draft: Draft,
    private readonly demand: Demand,
    private readonly table: Table,
    private readonly layout: TripLayout,
  ) {}

  read(): void {
    const { draft, demand, table, layout } = this;
    const { start, end, amounts, hasDepartures, areSingleTrips } = layout;
    const times = hasDepartures ? undefined : this.startsAndEnds();
    const periodOf =
      start && hasDepartures
        ? departureReader(draft, demand, table, start, layout)
        : (cells: Cells) => times?.read(cells.number(start), cells.number(end));
    const factors = amounts.map((column) => this.factorOf(column));
    if (!start && !layout.periods) demand.useProfile();

    // Trips that leave in the same period become one inflow.
    const isGathered = hasDepartures || areSingleTrips;
    const seen = new Map<string, Entry>();
    let hasRepeats = false;
    table.forEach([start, end, ...amounts], (cells) => {
      if ([layout.origin, start].some((column) => isTotal(demand, cells.text(column))))
        return draft.notices.count("row(s) of totals skipped");
      const pair = this.pairIn(cells);
      for (const [period, value] of this.valuesIn(cells, factors, periodOf)) {
        const key = `${pair.origin}\n${pair.destination}\n${period?.start}\n${period?.end}`;
        const earlier = seen.get(key);
        hasRepeats ||= earlier !== undefined;
        seen.set(
          key,
          earlier ? { ...earlier, value: earlier.value.add(value) } : { pair, period, value },
        );
        if (!isGathered) this.add({ pair, period, value });
      }
    });
    if (isGathered) for (const entry of seen.values()) this.add(entry);
    if (layout.mayLackAmounts && !hasRepeats) {
      draft.notices.warn(
        `${table.source.name} has no column of trips, so each row was taken as one trip; a column trip_id confirms that`,
      );
    }
    times?.noteDemand();
    // Our table of trips has such a column if its times are times of day.
    draft.timescale.isClock ||= table.columns.unused.some(({ name }) => name === "startclock");
    table.reportUnused((column) =>
      consequenceOf(demand, layout, column, [...new Set(table.values(column))], hasRepeats),
    );
  }

  private startsAndEnds(): PeriodReader | undefined {
    const { draft, table, layout } = this;
    const { start, end, amounts } = layout;
    const ratesPer = amounts[0] && spanIn(amounts[0]);
    return (
      start && new PeriodReader(draft, table, [start, end], draft.use("demandTimeUnit"), ratesPer)
    );
  }

  private factorOf(column: Column): Rational {
    const { draft, demand, table, layout } = this;
    if (layout.isRate)
      return (layout.start ? rateFactor : tripsPerRate)(draft, demand, table, column);
    if (!layout.periods) draft.timescale.spanOf(column);
    return Rational.ONE;
  }

  private pairIn(cells: Cells): Pair {
    const { origin, destination } = this.layout;
    const headings = `${origin?.name} ${destination?.name}`;
    return {
      origin: present("origin", cells.text(origin)),
      destination: destination && present("destination", cells.text(destination)),
      areZones:
        /zone|taz/.test(headings) || (this.draft.format === "gmns" && !/node/.test(headings)),
      place: cells.place,
    };
  }

  private valuesIn(
    cells: Cells,
    factors: readonly Rational[],
    periodOf: (cells: Cells) => OpenInterval | undefined,
  ): (readonly [period: OpenInterval | undefined, value: Rational])[] {
    const { amounts, isRate, periods, total, areSingleTrips } = this.layout;
    if (areSingleTrips) return [[periodOf(cells), Rational.ONE]];
    const values = amounts.flatMap((column, i) => {
      const text = cells.number(column);
      const name = `${isRate ? "rate" : "volume"}${amounts.length > 1 ? ` in ${quote(column.text)}` : ""}`;
      if (text !== "" || isRate)
        return [[periods?.get(column), amount(name, text).mul(factors[i] as Rational)] as const];
      this.draft.notices.count("empty volume(s) taken as 0");
      return [];
    });
    if (values.length === 0) return [];
    const sum = values.map(([, value]) => value).reduce((a, b) => a.add(b));
    if (!periods) return [[periodOf(cells), sum]];
    if (total && Math.abs(cells.estimate(total) - sum.estimate) > 0.5 + sum.estimate / 100) {
      this.draft.notices.warn(
        `${this.table.source.name}: the trips were taken from the columns of the periods, which do not add up to ` +
          `${quote(total.text)}; --column volume=${total.text} takes that instead`,
      );
    }
    return values;
  }

  private add({ pair, period, value }: Entry): void {
    if (period && this.layout.isRate) {
      if (!period.end) this.draft.notices.count("inflow(s) without an end taken to last forever");
      this.demand.add(pair, { ...period, rate: value });
    } else if (period?.end === null) {
      throw new InputError("the end is missing, and a volume cannot last forever");
    } else this.demand.addTrips(pair, value, period as Interval | undefined);
  }
}
