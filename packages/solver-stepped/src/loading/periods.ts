import type { Demand } from "@ideflow/network";
import { demandBySink, numbered } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { Graph } from "../graph.js";

/** The pairs of a sink and an origin that share a profile, by increasing sink. */
export interface TripTable {
  readonly sinks: number[];
  readonly nodes: number[];
  readonly rates: number[];
}

/** A span of time in which flow enters at a table's rates, times a factor. */
export interface Period {
  readonly start: Rational;
  readonly end: Rational | null;
  readonly factor: number;
  readonly table: TripTable;
}

/** The network's demand, by increasing start. All periods of a profile share one table. */
export function periodsOf({ network }: Graph): Period[] {
  const numbering = numbered(network);
  const periods: Period[] = [];
  /** By profile, and by its text, since equal profiles need not be the same object. */
  const tables = new Map<Demand["profile"] | string, TripTable>();

  function tableFor(profile: Demand["profile"]): TripTable {
    const text = profile.map(({ start, end, rate }) => `${start} ${end} ${rate}`).join();
    const table = tables.get(text) ?? { sinks: [], nodes: [], rates: [] };
    for (const { start, end, rate } of tables.has(text) ? [] : profile) {
      if (rate.sign > 0) periods.push({ start, end, factor: rate.toNumber(), table });
    }
    tables.set(text, table).set(profile, table);
    return table;
  }

  demandBySink(network).forEach((demand, sink) => {
    for (const { node, factor, profile } of demand) {
      const table = tables.get(profile) ?? tableFor(profile);
      table.sinks.push(sink);
      table.nodes.push(numbering.indexOf(node));
      table.rates.push(factor.toNumber());
    }
  });
  return periods.sort((a, b) => a.start.compare(b.start));
}
