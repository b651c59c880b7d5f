import { InputError } from "@ideflow/network";
import { CsvError, parse } from "csv-parse/browser/esm/sync";

export interface Row {
  readonly cells: string[];
  /** Its line; or its position from 0, if the table is no text. */
  readonly line: number;
}

/** The delimiter of a table whose columns are lined up with any number of spaces. */
export const SPACES = " ";

/** Empties the lines behind `#` that cannot be rows, and whose quotes must not upset the parser. */
export function withoutRemarks(lines: readonly string[], delimiter: string): string[] {
  const cellStart = `(^|[${delimiter}]) *"(?:[^"]|"")*`;
  const [closedCell, openCell] = [new RegExp(`${cellStart}"(?!")`, "g"), new RegExp(cellStart)];
  let isInCell = false;
  return lines.map((line) => {
    const isComment = !isInCell && /^\s*#/.test(line);
    if (isComment && (!line.includes(delimiter) || line.split('"').length % 2 === 0)) return "";
    if (line.includes('"'))
      isInCell = openCell.test((isInCell ? `"${line}` : line).replace(closedCell, "$1x"));
    return line;
  });
}

/** Splits text into trimmed cells. */
export function parseRows(text: string, delimiter: string, linesBefore: number): Row[] {
  const isAligned = delimiter === SPACES;
  const tidy = (cells: string[]): string[] =>
    cells.map((cell) => cell.trim()).filter((cell) => cell !== "" || !isAligned);
  // Without quotes there is nothing to parse, and a large table is read many times faster.
  if (!text.includes('"')) {
    const toRow = (whole: string, i: number): Row => ({
      cells: tidy(whole.split(delimiter)),
      line: linesBefore + i + 1,
    });
    return text.split("\n").map(toRow);
  }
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
        rows.push({ cells: tidy(record), line });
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
