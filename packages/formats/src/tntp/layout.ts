// Which field of a link is which.
import { InputError, quote } from "@ideflow/network";
import type { Notices } from "../draft/notices.js";
import type { Columns } from "../headings/columns.js";
import { columnsOf } from "./headings.js";
import { words } from "./lines.js";

const ROLES = ["from", "to", "capacity", "transitTime", "length"] as const;
const USUAL_POSITIONS = [0, 1, 2, 4, 3];

interface Layout {
  readonly columns: Columns;
  /** Those of the tail, the head, the capacity, the time and the length. */
  readonly positions: readonly number[];
  /** The fields of the row at an index. */
  fieldsOf(row: number): readonly string[];
}

/** A row of a standard file has this many fields, so with as many, none is missing. */
const FULL_WIDTH = 10;

export function linkLayout(
  notices: Notices,
  name: string,
  comments: readonly string[],
  rows: readonly { readonly text: string }[],
): Layout {
  const split = rows.map(({ text }) => words(text));
  const width = usualWidth(split.map(({ length }) => length));
  const { columns, positions } = findHeading(notices, name, comments, width);
  const needed = Math.max(...positions.slice(0, 4)) + 1;
  const fieldsOf = (row: number): readonly string[] =>
    withGaps(rows[row]?.text ?? "", split[row] ?? [], width, needed);
  return { columns, positions, fieldsOf };
}

/**
 * Follows the last comment that is a heading, or else the usual order.
 *
 * @param width The fields of a row. A comment further up is a heading only if it has as many.
 */
function findHeading(
  notices: Notices,
  name: string,
  comments: readonly string[],
  width: number,
): Omit<Layout, "fieldsOf"> {
  const last = columnsOf(comments.at(-1) ?? "");
  const earlier = comments.map(columnsOf).filter(({ all }) => all.length === width);
  const heading = [...earlier, last].findLast(isHeading);
  if (heading) {
    const [direction] = heading.candidates("direction");
    if (direction)
      notices.warn(`${name}: ${quote(direction.text)} is not used, so every link is one-way`);
    return { columns: heading, positions: positionsIn(heading) };
  }
  const named = positionsIn(last);
  const isOutOfPlace =
    [2, 3].some((i) => named[i] !== -1 && named[i] !== USUAL_POSITIONS[i]) ||
    last.candidates("speed")[0]?.position === USUAL_POSITIONS[3];
  if (isOutOfPlace) {
    notices.warn(
      `${name}: the heading is not understood, so the columns were taken in their usual order: ` +
        "init_node, term_node, capacity, length, free_flow_time",
    );
  }
  return { columns: last, positions: USUAL_POSITIONS };
}

function positionsIn(columns: Columns): number[] {
  return ROLES.map((role) => columns.candidates(role)[0]?.position ?? -1);
}

/** A sentence may have all the words too, but hardly "from" and "to" side by side. */
function isHeading(columns: Columns): boolean {
  const needed = positionsIn(columns).slice(0, 4);
  const [from = 0, to = 0] = needed;
  return !needed.includes(-1) && Math.abs(from - to) === 1;
}

function usualWidth(widths: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** A field that is empty must not let the later ones slide into its place. */
function withGaps(text: string, fields: string[], width: number, needed: number): string[] {
  const isUsual = fields.length === width && width >= needed;
  if (isUsual && width >= FULL_WIDTH) return fields;
  const cells = text
    .trim()
    .split("\t")
    .map((cell) => cell.replace(";", "").trim());
  const filled = cells.filter((cell) => cell !== "").length;
  const hasGap = cells.slice(0, needed).includes("");
  // Every row may have the same gap. Padding with tabs, by contrast, leaves many.
  const hasOneGap = hasGap && cells.slice(0, -1).filter((cell) => cell === "").length === 1;
  if (isUsual && !hasOneGap) return fields;
  if (filled === fields.length && cells.length >= needed && fields.length <= width) return cells;
  const expected = width >= needed ? `the other links have ${width}` : `a link needs ${needed}`;
  throw new InputError(
    `there are ${fields.length} fields, but ${expected}: ` +
      "tail, head, capacity, length, free-flow time, and so on",
  );
}
