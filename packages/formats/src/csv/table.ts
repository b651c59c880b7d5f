// Finding the table in a file as people save it.
import { InputError } from "@ideflow/network";
import { quote, within } from "@ideflow/network/internal";
import { CsvError, parse } from "csv-parse/browser/esm/sync";
import type { Draft } from "../draft.js";
import type { ColumnRole, ImportOptions } from "../options.js";
import { candidates, locate } from "./columns.js";
import { numberReader } from "./numbers.js";

const DELIMITERS = [",", ";", "\t", "|", " "];
/** How far down, and how long, a header may be. */
const HEADER_LINES = 100;
const HEADER_LENGTH = 100_000;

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

interface Row {
  readonly cells: string[];
  readonly line: number;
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
    shape.numeric.some((role) => /^[\d.,]+$/.test(cellOf(row, role)));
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
  const width = header.findLastIndex((name) => name !== "") + 1;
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
          if (
            row.cells.some(
              (cell, i) => used.has(i) && cell.includes("\n") && cell.includes(delimiter),
            )
          ) {
            throw new InputError("a quote is not closed on this line, and swallows the next");
          }
          const excess = row.cells.slice(width).find((cell) => cell !== "");
          if (excess !== undefined) {
            const hint = delimiter === "," ? "; a decimal comma needs quotes" : "";
            throw new InputError(
              `${quote(excess)} lies beyond the ${width} columns of the header${hint}`,
            );
          }
          const cell = (role: Role): string =>
            shape.numeric.includes(role) ? toDecimal(cellOf(row, role)) : cellOf(row, role);
          read(cell, row.line);
        });
      }
    },
  };
}

/** A comment that cannot be a row, and whose quotes must not upset the parser. */
function isRemark(line: string, delimiter: string): boolean {
  return /^\s*#/.test(line) && (!line.includes(delimiter) || line.split('"').length % 2 === 0);
}

/** The line and delimiter that give the most of the needed columns; of equals, the widest. */
function findHeader(
  lines: readonly string[],
  needed: readonly ColumnRole[],
  options: ImportOptions,
): { header: string[]; delimiter: string; line: number } {
  let best: { header: string[]; delimiter: string; line: number; score: number } | undefined;
  for (const [i, whole] of lines.slice(0, HEADER_LINES).entries()) {
    if (whole.length > HEADER_LENGTH) continue;
    for (const delimiter of DELIMITERS) {
      const header = headerCells(whole, delimiter);
      const found = needed.filter((role) => candidates(header, role, options).length > 0).length;
      // Any sentence splits at its spaces, so a real delimiter counts for more.
      const score = 2 * found + (delimiter === " " ? -2 : header.length > 1 ? 1 : 0);
      if (header.length > 0 && score > (best?.score ?? -1))
        best = { header, delimiter, line: i + 1, score };
    }
  }
  if (best) return best;
  throw new InputError(
    `expected a header row with the columns ${needed.join(", ")}, but found none`,
  );
}

function headerCells(line: string, delimiter: string): string[] {
  const bare = line.replace(/^ *[#%~]+ */, (mark) =>
    line.startsWith(delimiter, mark.length) ? "#" : "",
  );
  try {
    return parseRows(bare, delimiter, 0)[0]?.cells ?? [];
  } catch {
    return [];
  }
}

function parseRows(text: string, delimiter: string, linesBefore: number): Row[] {
  const isAligned = delimiter === " ";
  const rows: Row[] = [];
  let line = linesBefore + 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: !isAligned && delimiter !== "\t",
      on_record(record: string[], { lines }) {
        const cells = record.map((cell) => cell.trim()).filter((cell) => cell !== "" || !isAligned);
        rows.push({ cells, line });
        line = linesBefore + lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`line ${line}: a quote is not closed, or is followed by more text`);
  }
  return rows;
}
