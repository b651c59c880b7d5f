// Finding the table in a file as people save it.
import { InputError } from "@ideflow/network";
import { quote, within } from "@ideflow/network/internal";
import type { Draft } from "../draft.js";
import type { ColumnRole } from "../options.js";
import { locate } from "./columns.js";
import { findHeader } from "./header.js";
import { numberReader } from "./numbers.js";
import { parseRows, type Row, SPACES } from "./rows.js";

interface TableShape<Role extends ColumnRole> {
  readonly needed: readonly Role[];
  readonly optional: readonly Role[];
  readonly numeric: readonly Role[];
}

interface Table<Role extends ColumnRole> {
  /** The name of a role's column, if there is one. */
  heading(role: Role): string | undefined;
  /** The columns that were given no role. */
  readonly ignored: readonly string[];
  /** Calls `read` on each row, with numbers as plain decimals, and names the line in its errors. */
  forEach(read: (cell: (role: Role) => string, line: number) => void): void;
}

export function readTable<Role extends ColumnRole>(
  draft: Draft,
  text: string,
  shape: TableShape<Role>,
): Table<Role> {
  const { options } = draft;
  const lines = text.split("\n");
  const { header, delimiter, line } = findHeader(lines, shape.needed, options);
  const positions = new Map<Role, number | undefined>();
  for (const role of [...shape.needed, ...shape.optional]) {
    const isNeeded = shape.needed.includes(role);
    positions.set(
      role,
      within(`line ${line}`, () => locate(header, role, isNeeded, options)),
    );
  }
  const cellOf = ({ cells }: Row, role: Role): string => cells[positions.get(role) ?? -1] ?? "";

  const isHashed = (row: Row): boolean => /^\s*#/.test(lines[row.line - 1] ?? "");
  const looksLikeData = (row: Row): boolean =>
    shape.numeric.some((role) => /^[\d.,][\d.,/eE+-]*$/.test(cellOf(row, role)));
  const body = lines.slice(line).map((whole) => (isRemark(whole, delimiter) ? "" : whole));
  const rows = parseRows(body.join("\n"), delimiter, line).filter(
    (row) =>
      row.cells.some((cell) => cell !== "") &&
      row.cells.join() !== header.join() &&
      (!isHashed(row) || looksLikeData(row)),
  );
  if (rows.length === 0) throw new InputError("there are no rows below the header");
  const idsAreHashed = rows.length > 1 && rows.every(isHashed);
  const numbers = rows.flatMap((row) => shape.numeric.map((role) => cellOf(row, role)));
  const toDecimal = numberReader(numbers, delimiter, options.decimalMark);
  const used = new Set(positions.values());

  return {
    heading: (role) => header[positions.get(role) ?? -1],
    ignored: header.filter((name, position) => name !== "" && !used.has(position)),
    forEach(read) {
      for (const row of rows) {
        within(`line ${row.line}`, () => {
          if (isHashed(row) && !idsAreHashed) {
            throw new InputError(
              "a row behind # may be a comment or data; delete it, or quote its first cell",
            );
          }
          checkShape(row, header, delimiter);
          const cell = (role: Role): string =>
            shape.numeric.includes(role) ? toDecimal(cellOf(row, role)) : cellOf(row, role);
          read(cell, row.line);
        });
      }
    },
  };
}

/** Refuses a row whose cells may have slid into the wrong columns. */
function checkShape({ cells }: Row, header: readonly string[], delimiter: string): void {
  const width = header.findLastIndex((name) => name !== "") + 1;
  const holdsRow = (cell: string): boolean =>
    cell.includes("\n") && cell.split(delimiter).length >= width;
  if (cells.some(holdsRow))
    throw new InputError("a quote is not closed on this line, and swallows the next");
  if (delimiter === SPACES && cells.length < width) {
    throw new InputError(
      `there are ${cells.length} cells for ${width} columns, and spaces do not show which is empty`,
    );
  }
  const excess = cells.slice(width).find((cell) => cell !== "");
  if (excess === undefined) return;
  const hint = delimiter === "," ? "; a decimal comma needs quotes" : "";
  throw new InputError(`${quote(excess)} lies beyond the ${width} columns of the header${hint}`);
}

/** A comment that cannot be a row, and whose quotes must not upset the parser. */
function isRemark(line: string, delimiter: string): boolean {
  return /^\s*#/.test(line) && (!line.includes(delimiter) || line.split('"').length % 2 === 0);
}
