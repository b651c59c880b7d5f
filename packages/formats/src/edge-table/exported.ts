// The columns that only our own exports have.
import { type CapacityChange, InputError, nonNegative, quote } from "@ideflow/network";
import type { Table } from "../csv/table.js";
import type { Draft } from "../draft/draft.js";
import type { Column } from "../headings/columns.js";

/** The value that a column has in every row, such as a unit. */
export function onlyValue(table: Table, column: Column | undefined): string | undefined {
  if (!column) return undefined;
  const [value, other] = new Set(table.values(column).filter(Boolean));
  if (other === undefined) return value;
  throw new InputError(
    `${quote(column.text)} must be the same in all rows, but is ${quote(`${value}`)} and ${quote(other)}`,
  );
}

/** A cell with an edge's changes of capacity, written as in a network file. */
export function changesIn({ timescale }: Draft, cell: string): CapacityChange[] | undefined {
  if (!cell.startsWith("[")) return undefined;
  try {
    return JSON.parse(cell).map(({ start, end, capacity }: Record<string, string>) => ({
      start: nonNegative("start", `${start}`).mul(timescale.timeFactor),
      end: end ? nonNegative("end", end).mul(timescale.timeFactor) : null,
      capacity: nonNegative("capacity", `${capacity}`).div(timescale.capacityPeriod),
    }));
  } catch (cause) {
    throw new InputError('the changes must be a list like [{"start":4,"end":10,"capacity":0}]', {
      cause,
    });
  }
}
