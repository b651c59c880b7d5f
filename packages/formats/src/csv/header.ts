import { InputError } from "@ideflow/network";
import { isUnitOnly } from "../headings/heading.js";
import { parseRows, SPACES } from "./rows.js";

const DELIMITERS = [",", ";", "\t", "|", SPACES];
/** How far down, and how long, a header may be. */
const HEADER_LINES = 100;
const HEADER_LENGTH = 100_000;
/** How far down it is looked for, to say that it lies beyond that limit. */
const SEARCHED_LINES = 2000;

export interface Header {
  readonly cells: readonly string[];
  readonly delimiter: string;
  readonly line: number;
  readonly score: number;
}

/** Counts the cells of a line that a header would have. */
export type Recogniser = (cells: readonly string[]) => number;

/** The first line and delimiter that give the most of what is looked for. */
export function findHeader(text: string, recognise: Recogniser): Header | undefined {
  return bestOf(text.split("\n", HEADER_LINES), recognise);
}

/** For a table that cannot be read: refuses it if a better header comes too late. */
export function refuseLateHeader(text: string, recognise: Recogniser): void {
  const best = bestOf(text.split("\n", SEARCHED_LINES), recognise);
  if (!best || best.line <= HEADER_LINES || recognise(best.cells) < 2) return;
  throw new InputError(
    `line ${best.line}: the header has more lines above it than the limit of ${HEADER_LINES - 1}`,
  );
}

/** Takes a row of units, such as `,,veh/h,min`, into the header above it. */
export function withUnitsRow(text: string, header: Header): Header {
  const below = cellsOfLine(text.split("\n", header.line + 1)[header.line] ?? "", header.delimiter);
  const isUnit = (cell: string): boolean => /^[([]?\p{L}/u.test(cell) && isUnitOnly(cell);
  const stated = below.filter((cell) => !/^[([]?-?[)\]]?$/.test(cell));
  if (stated.length === 0 || !stated.every(isUnit) || header.delimiter === SPACES) return header;
  const cells = header.cells.map((name, i) =>
    stated.includes(below[i] ?? "") ? `${name} (${below[i]})` : name,
  );
  return { ...header, cells, line: header.line + 1 };
}

function bestOf(lines: readonly string[], recognise: Recogniser): Header | undefined {
  let best: Header | undefined;
  for (const [i, whole] of lines.entries()) {
    if (whole.length > HEADER_LENGTH) continue;
    for (const delimiter of DELIMITERS) {
      if (delimiter !== "," && !whole.includes(delimiter)) continue;
      const cells = cellsOfLine(whole, delimiter);
      // Any sentence splits at its spaces, so a real delimiter counts for more.
      const score = 2 * recognise(cells) + (delimiter === SPACES ? -2 : cells.length > 1 ? 1 : 0);
      if (cells.some(Boolean) && score > (best?.score ?? -Infinity))
        best = { cells, delimiter, line: i + 1, score };
    }
  }
  return best;
}

export function cellsOfLine(line: string, delimiter: string): string[] {
  const bare = line.replace(/^ *[#%~]+ */, (mark) =>
    line.startsWith(delimiter, mark.length) ? "#" : "",
  );
  try {
    return parseRows(bare, delimiter, 0)[0]?.cells ?? [];
  } catch {
    return [];
  }
}
