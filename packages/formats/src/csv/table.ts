// Finding the table in a file as people save it.
import { InputError, quote, within } from "@ideflow/network";
import type { Draft, Source } from "../draft/draft.js";
import { type Chosen, type Column, Columns, listed } from "../headings/columns.js";
import type { Role } from "../headings/names.js";
import {
  findHeader,
  type Header,
  type Recogniser,
  refuseLateHeader,
  withUnitsRow,
} from "./header.js";
import { numberReader } from "./numbers.js";
import { parseRows, type Row, SPACES, withoutRemarks } from "./rows.js";
import { totalRows } from "./totals.js";

/** The cells of one row. A column that is not there is empty. */
export interface Cells {
  /** The file and the line. */
  readonly place: string;
  /** How many the row has, even empty ones. */
  readonly count: number;
  text(column: Column | undefined): string;
  /** A number as a plain decimal, and anything else as it stands. */
  number(column: Column | undefined): string;
  /** For a number that is only checked, and so not worth an error. It is NaN if there is none. */
  estimate(column: Column | undefined): number;
}

/** For columns that no role takes but that bear on the result: their names, and what follows. */
export type Consequences = readonly (readonly [name: RegExp, consequence: string])[];

const NOTHING = /^(0*\.?0*|none|null|nan|na)$/i;

export class Table {
  readonly columns: Columns;
  private parsed: Row[] | undefined;
  private lines: readonly string[] = [];

  /**
   * @param headerRoles The roles by which the header is told from the lines above it.
   * @param chosen The columns that the user has named, of the roles that this table has.
   */
  static open(
    draft: Draft,
    source: Source,
    headerRoles: readonly Role[],
    chosen: Chosen = {},
  ): Table {
    const recognise: Recogniser = (cells) => {
      const columns = new Columns(cells, chosen);
      return headerRoles.filter((role) => columns.has(role)).length;
    };
    const header = findHeader(source.text, recognise);
    if (header) {
      // The one row of GMNS's config.csv holds units as its data.
      const whole = headerRoles.includes("lengthUnit") ? header : withUnitsRow(source.text, header);
      return new Table(draft, source, whole, recognise, chosen);
    }
    refuseLateHeader(source.text, recognise);
    throw new InputError(
      `expected a header row with columns such as ${headerRoles.join(", ")}, but found none`,
    );
  }

  /** A table of the properties of GeoJSON features. */
  static ofFeatures(
    draft: Draft,
    name: string,
    headings: string[],
    rows: Row[],
    chosen: Chosen,
  ): Table {
    const header = { cells: headings, delimiter: "\0", line: 0, score: 0 };
    const table = new Table(draft, { name, text: "" }, header, () => 0, chosen);
    table.parsed = rows;
    return table;
  }

  constructor(
    private readonly draft: Draft,
    readonly source: Source,
    readonly header: Header,
    private readonly recognise: Recogniser,
    chosen: Chosen = {},
  ) {
    this.columns = new Columns(header.cells, chosen);
    for (const role of Object.keys(chosen) as Role[]) {
      draft.noteRole(role, this.columns.allNamed(role));
    }
  }

  take(role: Role, names?: string[][]): Column | undefined {
    return within(this.placeOf(undefined), () => this.columns.take(role, names));
  }

  /** Refuses the table if some roles have no column, and names them all. */
  require(columns: { [role in Role]?: unknown }, remedies: { [role in Role]?: string } = {}): void {
    const missing = (Object.keys(columns) as Role[]).filter((role) => !columns[role]);
    if (missing.length === 0) return;
    refuseLateHeader(this.source.text, this.recognise);
    within(this.placeOf(undefined), () => {
      throw this.columns.lacking(
        missing,
        missing.flatMap((role) => remedies[role] ?? []),
      );
    });
  }

  /** The text below the header. */
  get body(): string {
    const above = this.source.text.split("\n", this.header.line);
    return this.source.text.slice(above.join("\n").length + 1);
  }

  /** A column's cells, for a look before the rows are read. */
  values(column: Column | undefined): string[] {
    return this.rows.filter((row) => !this.isHashed(row)).map((row) => cellOf(row, column));
  }

  /** Calls `read` on each row, and names the line in its errors. */
  forEach(numeric: readonly (Column | undefined)[], read: (cells: Cells) => void): void {
    const { cells: headings, delimiter } = this.header;
    const numbersIn = (row: Row): string[] => numeric.map((column) => cellOf(row, column));
    const rows = this.rows.filter(
      (row) =>
        !this.isHashed(row) || numbersIn(row).some((cell) => /^[\d.,][\d.,:%/eE+-]*$/.test(cell)),
    );
    if (rows.length === 0) throw new InputError("there are no rows below the header");
    const idsAreHashed = rows.length > 1 && rows.every((row) => this.isHashed(row));
    const toDecimal = numberReader(
      () => rows.flatMap(numbersIn),
      delimiter,
      this.draft.options.decimalMark,
    );
    const estimate = (cell: string): number => {
      try {
        return Number.parseFloat(toDecimal(cell));
      } catch {
        return Number.NaN;
      }
    };
    for (const row of rows) {
      within(this.placeOf(row), () => {
        if (this.isHashed(row) && !idsAreHashed) {
          throw new InputError(
            "a row behind # may be a comment or data; delete it, or quote its first cell",
          );
        }
        checkShape(row, headings, delimiter);
        read({
          place: `${this.source.name}: ${this.placeOf(row)}`,
          count: row.cells.length,
          text: (column) => cellOf(row, column),
          number: (column) => toDecimal(cellOf(row, column)),
          estimate: (column) => estimate(cellOf(row, column)),
        });
      });
    }
  }

  /** Makes one column of two that hold the parts of a value. */
  join(column: Column, other: Column, joined: (own: string, other: string) => string): void {
    this.columns.use(other);
    for (const row of this.rows)
      row.cells[column.position] = joined(cellOf(row, column), cellOf(row, other));
  }

  skipTotals(): void {
    const totals = totalRows(this.rows);
    if (totals.size === 0) return;
    this.draft.notices.count("row(s) of totals skipped", totals.size);
    this.parsed = this.rows.filter((row) => !totals.has(row));
  }

  /** Lists the columns that were given no role, and warns of those that matter. */
  reportUnused(consequences: Consequences | ((column: Column) => string | undefined)): void {
    const { notices } = this.draft;
    const harmless = this.columns.unused.filter((column) => {
      const consequence =
        typeof consequences === "function"
          ? consequences(column)
          : consequences.find(([name]) => name.test(column.name))?.[1];
      if (!consequence || this.values(column).every((cell) => NOTHING.test(cell))) return true;
      notices.warn(`${this.source.name}: ${quote(column.text)} is not used, so ${consequence}`);
      return false;
    });
    if (harmless.length > 0) notices.assume(`ignored in ${this.source.name}: ${listed(harmless)}`);
  }

  private get rows(): Row[] {
    if (this.parsed) return this.parsed;
    const { cells: headings, delimiter, line } = this.header;
    const { body } = this;
    this.lines = body.split("\n");
    const text = body.includes("#") ? withoutRemarks(this.lines, delimiter).join("\n") : body;
    const repeatsHeader = ({ cells }: Row): boolean =>
      cells.length === headings.length && cells.every((cell, i) => cell === headings[i]);
    this.parsed = parseRows(text, delimiter, line).filter(
      (row) => row.cells.some(Boolean) && !repeatsHeader(row),
    );
    // GMNS defines NaN as a missing value.
    if (this.draft.format === "gmns" && /nan/i.test(body)) {
      for (const { cells } of this.parsed)
        for (const [i, cell] of cells.entries()) if (/^(NaN|nan)$/.test(cell)) cells[i] = "";
    }
    return this.parsed;
  }

  /** Where a row is, or else the header. */
  private placeOf(row: Row | undefined): string {
    if (this.header.line > 0) return `line ${row?.line ?? this.header.line}`;
    return row ? `features[${row.line}]` : "properties";
  }

  private isHashed(row: Row): boolean {
    return /^\s*#/.test(this.lines[row.line - this.header.line - 1] ?? "");
  }
}

/** The columns that the user has named for some roles. */
export function chosenFor({ options }: Draft, roles: readonly Role[]): Chosen {
  const entries = Object.entries(options.column ?? {});
  return Object.fromEntries(entries.filter(([role]) => roles.includes(role as Role)));
}

function cellOf({ cells }: Row, column: Column | undefined): string {
  const cell = column ? (cells[column.position] ?? "") : "";
  // Our exports put a quote before text that a spreadsheet would run as a formula.
  return cell.startsWith("'") ? cell.replace(/^'(?=[=+\-@＝＋－＠])/, "") : cell;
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
