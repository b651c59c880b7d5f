import type { Row } from "./rows.js";

/** The label of a row or column that adds up the others. */
export const TOTAL =
  /^((row|col|column|grand|sub)[ _-]?)?(totals?|sum(s|me|a)?|gesamt|productions?|attractions?|[Σ∑]):?$|^all$/i;

const isLabel = (cell: string): boolean => TOTAL.test(cell) && !/^all$/i.test(cell);

/**
 * The rows that begin with a label such as "Total", unless other rows use it as an id. The last row
 * may have its label in any column, if it does hold a sum.
 */
export function totalRows(rows: readonly Row[]): Set<Row> {
  const labelOf = ({ cells }: Row): string => cells.find(Boolean) ?? "";
  const labels = new Set(rows.map(labelOf).filter(isLabel));
  for (const row of labels.size > 0 ? rows : []) {
    if (!isLabel(labelOf(row))) for (const cell of row.cells) labels.delete(cell);
  }
  const totals = new Set(rows.filter((row) => labels.has(labelOf(row))));
  const [last, above] = [rows.at(-1), rows.slice(0, -1)];
  const isSum = (cell: string, i: number): boolean =>
    Number(cell) > 0 &&
    Number(cell) === above.reduce((sum, { cells }) => sum + Number(cells[i]), 0);
  if (above.length > 1 && last?.cells.some(isLabel) && last.cells.filter(isSum).length > 1)
    totals.add(last);
  return totals;
}
