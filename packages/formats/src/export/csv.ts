import { type Flow, InputError, positive } from "@ideflow/network";
import { numberText } from "@ideflow/network/internal";
import type { RationalLike } from "@ideflow/rational";
import { stringify } from "csv-stringify/browser/esm/sync";
import { withClockColumns } from "./tables/clock-columns.js";
import { fitsDouble } from "./tables/curves.js";
import { edgeRows } from "./tables/edges.js";
import { intervalRows } from "./tables/intervals.js";
import { labelRows } from "./tables/labels.js";
import type { Cell } from "./tables/rows.js";
import { totalRows } from "./tables/totals.js";
import { tripRows } from "./tables/trips.js";

export interface CsvOptions {
  /**
   * - `"edges"` (the default): a row for each edge with flow and each time at which it changes.
   *   Rates hold until the edge's next row; queues and travel times are linear between rows.
   * - `"labels"`: a row for each node and each breakpoint of its label.
   * - `"totals"`: a row for each edge.
   * - `"intervals"`: a row for each edge and each interval in which it takes flow or has a queue.
   * - `"trips"`: a row for each sink, origin and interval of departure.
   */
  readonly table?: "edges" | "labels" | "totals" | "intervals" | "trips" | undefined;
  /** Write an exact flow's figures as fractions instead of the nearest doubles. Trips have none. */
  readonly exact?: boolean | undefined;
  /** Only this sink's flow and labels. Queues and travel times are everybody's. */
  readonly sink?: string | undefined;
  /** For intervals and trips: the length of the intervals. By default, a round one that suits. */
  readonly interval?: RationalLike | undefined;
  /** Hears what the table cannot say itself, such as that some of its rows are less accurate. */
  readonly onNotice?: ((text: string) => void) | undefined;
}

const TABLES = {
  edges: edgeRows,
  labels: labelRows,
  totals: totalRows,
  intervals: intervalRows,
  trips: tripRows,
};

/** A spreadsheet would run text that starts like this, unless it is just a negative number. */
const FORMULA = /^(?!-\d+$)\s*[=+\-@＝＋－＠\t\r]/;

/** Writes a tidy table of a flow, row by row. Text that looks like a formula gets a leading `'`. */
export function* csvChunks(flow: Flow, options: CsvOptions = {}): Generator<string> {
  const { table = "edges", exact = false, sink, onNotice } = options;
  if (exact && table === "trips") {
    throw new InputError("the times of trips are approximate, so they have no exact fractions");
  }
  const arithmetic = exact ? flow.arithmetic : "float";
  const interval =
    options.interval === undefined ? undefined : positive("the interval", options.interval);
  // Quoting takes far longer than all else, and a table names the same few things again and again.
  const names = new Map<string, string>();
  const cell = (value: Cell): string => {
    if (typeof value === "string") {
      if (!names.has(value)) names.set(value, textCell(value));
      return names.get(value) as string;
    }
    if (value === null || typeof value !== "object") return String(value ?? "");
    return exact || fitsDouble(value) ? numberText(value, arithmetic) : value.toDecimal();
  };
  const rows = TABLES[table](flow, { sink, interval, exact: arithmetic === "exact", onNotice });
  for (const row of withClockColumns(flow.network, rows)) yield `${row.map(cell).join(",")}\n`;
  if (flow.equilibrium === "dynamic") {
    const forecast = flow.until ? ", which is a forecast if it lies beyond the flow's end" : "";
    const labels = `, so a label is the time to the earliest arrival${forecast}`;
    onNotice?.(`the flow is a dynamic equilibrium${table === "labels" ? labels : ""}`);
  }
}

function textCell(text: string): string {
  return stringify([[FORMULA.test(text) ? `'${text}` : text]], {
    quoted_match: /[\r;\t]/,
    eof: false,
  });
}
