import { InputError } from "@ideflow/network";
import type { ColumnRole, ImportOptions } from "../options.js";
import { candidates } from "./columns.js";
import { parseRows, SPACES } from "./rows.js";

const DELIMITERS = [",", ";", "\t", "|", SPACES];
/** How far down, and how long, a header may be. */
const HEADER_LINES = 100;
const HEADER_LENGTH = 100_000;

/** The first line and delimiter that give the most of the needed columns. */
export function findHeader(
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
      const score = 2 * found + (delimiter === SPACES ? -2 : header.length > 1 ? 1 : 0);
      if (header.length > 0 && score > (best?.score ?? -1)) {
        best = { header, delimiter, line: i + 1, score };
      }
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
