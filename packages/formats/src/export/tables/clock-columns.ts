import { type Network, timeOfDay } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { Row } from "./rows.js";

/** The columns that hold a moment, as opposed to a duration. */
const MOMENTS: readonly unknown[] = ["time", "start", "end", "max_queue_time"];

/** If the network's times are times of day, each column of moments is repeated as such at the end. */
export function* withClockColumns(network: Network, rows: Iterable<Row>): Generator<Row> {
  if (timeOfDay(network, 0) === undefined) return yield* rows;
  const clock = (time: unknown): string | null =>
    time === null ? null : (timeOfDay(network, time as Rational | number) ?? null);
  let moments: number[] | undefined;
  for (const row of rows) {
    if (moments) yield [...row, ...moments.map((column) => clock(row[column]))];
    else {
      moments = row.flatMap((name, column) => (MOMENTS.includes(name) ? column : []));
      yield [...row, ...moments.map((column) => `${row[column]}_clock`)];
    }
  }
}
