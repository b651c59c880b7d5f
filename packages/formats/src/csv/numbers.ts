// Numbers as spreadsheets write them: with a decimal point or comma, and perhaps in groups.
import { InputError, quote } from "@ideflow/network";

type DecimalMark = "point" | "comma";

const PATTERNS: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(?:\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)(?:\.\d*)?(?:[eE][+-]?\d+)?$/,
  comma: /^[+-]?(?:\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,\d*)?(?:[eE][+-]?\d+)?$/,
};

/** No spreadsheet groups a number this long, so it is left to the exact parser. */
const LONGEST = 1000;

/** The plain decimal that a cell stands for under a decimal mark, if any. */
function reading(cell: string, mark: DecimalMark): string | undefined {
  if (cell.length > LONGEST || !PATTERNS[mark].test(cell)) return undefined;
  return mark === "point"
    ? cell.replace(/[,\s'’]/g, "")
    : cell.replace(/[.\s'’]/g, "").replace(",", ".");
}

/**
 * Returns a function that turns a cell into a plain decimal. A cell such as `1,234` is read as the
 * file's other numbers suggest; if they do not, it is refused.
 */
export function numberReader(
  allCells: () => readonly string[],
  delimiter: string,
  given: DecimalMark | undefined,
): (cell: string) => string {
  let shown: Set<DecimalMark> | undefined;
  return (written) => {
    const cell = written.replace("−", "-");
    if (given) return reading(cell, given) ?? cell;
    const [point, comma] = [reading(cell, "point"), reading(cell, "comma")];
    if (point === undefined || comma === undefined || point === comma)
      return point ?? comma ?? cell;
    shown ??= marksShown(allCells());
    if (shown.size === 1) return shown.has("point") ? point : comma;
    if (shown.size === 0 && delimiter !== ";" && cell.includes(".")) return point;
    throw new InputError(
      `${quote(cell)} may mean ${point} or ${comma}; say which with --decimal-mark point or comma`,
    );
  };
}

function marksShown(cells: readonly string[]): Set<DecimalMark> {
  const shown = new Set<DecimalMark>();
  for (const cell of cells) {
    const [point, comma] = [reading(cell, "point"), reading(cell, "comma")];
    if ((point === undefined) !== (comma === undefined))
      shown.add(point === undefined ? "comma" : "point");
  }
  return shown;
}
