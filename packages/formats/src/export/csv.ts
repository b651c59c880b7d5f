import type { Edge, Flow, PiecewiseLinear } from "@ideflow/network";
import { numberText, roundToDouble } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { stringify } from "csv-stringify/browser/esm/sync";

export interface CsvOptions {
  /**
   * - `"edges"` (the default): a row for each edge with flow and each time at which it changes.
   *   Rates hold until the edge's next row; queues and travel times are linear between rows.
   * - `"labels"`: a row for each node and each breakpoint of its label.
   * - `"totals"`: a row for each edge.
   */
  readonly table?: "edges" | "labels" | "totals" | undefined;
  /** Write fractions instead of the nearest doubles. */
  readonly exact?: boolean | undefined;
}

type Row = readonly (string | Rational | null)[];

/** A spreadsheet would run text that starts like this, unless it is just a negative number. */
const FORMULA = /^(?!-\d+$)\s*[=+\-@＝＋－＠\t\r]/;

/** Writes a tidy table of a flow, row by row. Text that looks like a formula gets a leading `'`. */
export function* csvChunks(flow: Flow, options: CsvOptions = {}): Generator<string> {
  const { table = "edges", exact = false } = options;
  const arithmetic = exact ? flow.arithmetic : "float";
  const cell = (value: Row[number]): string => {
    if (typeof value === "string") return FORMULA.test(value) ? `'${value}` : value;
    if (!value) return "";
    return exact || fitsDouble(value) ? numberText(value, arithmetic) : value.toDecimal();
  };
  const rows = { edges: edgeRows, labels: labelRows, totals: totalRows }[table];
  for (const row of rows(flow, flow.horizon, arithmetic === "exact")) {
    yield stringify([row.map(cell)], { quoted_match: /[\r;\t]/ });
  }
}

function fitsDouble({ sign, estimate }: Rational): boolean {
  return sign === 0 || (Math.abs(estimate) > 1e-300 && Math.abs(estimate) < 1e300);
}

/** 0, the given times that lie before `end`, and `end`, in order and each once. */
function timesUpTo(end: Rational, points: readonly { readonly time: Rational }[]): Rational[] {
  return [Rational.ZERO, ...points.map(({ time }) => time).filter((time) => time.lt(end)), end]
    .sort((a, b) => a.compare(b))
    .filter((time, i, all) => !all[i - 1]?.equals(time));
}

function* edgeRows(flow: Flow, end: Rational): Generator<Row> {
  yield ["edge", "from", "to", "time", "inflow", "outflow", "queue", "travel_time"];
  for (const { id, from, to } of flow.network.edges) {
    const inflow = flow.inflow(id);
    if (inflow.steps.length === 0) continue;
    const [outflow, queue, travelTime] = [flow.outflow(id), flow.queue(id), flow.travelTime(id)];
    for (const time of timesUpTo(end, [...inflow.steps, ...outflow.steps, ...queue.breakpoints])) {
      yield [
        id,
        from,
        to,
        time,
        ...[inflow, outflow, queue, travelTime].map((curve) => curve.at(time)),
      ];
    }
  }
}

function* labelRows(flow: Flow, end: Rational): Generator<Row> {
  yield ["node", "time", "label"];
  for (const { id } of flow.network.nodes) {
    const label = flow.label(id);
    if (label)
      for (const time of timesUpTo(end, label.breakpoints)) yield [id, time, label.at(time)];
  }
}

function* totalRows(flow: Flow, end: Rational, exact: boolean): Generator<Row> {
  const figures = ["volume", "max_queue", "max_queue_time", "max_wait", "total_wait"];
  yield ["edge", "from", "to", "capacity", "transit_time", ...figures];
  for (const edge of flow.network.edges) yield edgeTotals(flow, edge, end, exact);
}

function edgeTotals(flow: Flow, edge: Edge, end: Rational, exact: boolean): Row {
  const { id, from, to, capacity, transitTime } = edge;
  const queue = flow.queue(id);
  const peak = queue.maximum(end);
  return [
    id,
    from,
    to,
    capacity,
    transitTime,
    flow.inflow(id).integral(0, end),
    peak.value,
    peak.value.sign > 0 ? peak.time : null,
    peak.value.div(capacity),
    area(queue, end, exact),
  ];
}

/** An exact area can have very long numbers, so for decimals each trapezoid is rounded first. */
function area(curve: PiecewiseLinear, end: Rational, exact: boolean): Rational {
  const round = (value: Rational): Rational =>
    exact || !fitsDouble(value) ? value : roundToDouble(value);
  const times = timesUpTo(end, curve.breakpoints);
  return times.slice(1).reduce((sum, time, i) => {
    const start = times[i] as Rational;
    const heights = round(curve.at(start)).add(round(curve.at(time)));
    return sum.add(heights.mul(round(time).sub(round(start))).div(2));
  }, Rational.ZERO);
}
