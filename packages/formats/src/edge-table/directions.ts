import { quote } from "@ideflow/network";
import { NO, YES } from "../draft/fields.js";
import type { Notices } from "../draft/notices.js";
import type { Column } from "../headings/columns.js";

export type Direction = "forward" | "backward" | "both";

const TWO_WAY = /twoway|bidirectional|undirected/;

/** Map vendors write F for travel from a link's first node, T for travel towards it, and B for both. */
const LETTERS = new Map<string, Direction>([
  ["F", "forward"],
  ["T", "backward"],
  ["B", "both"],
]);

/**
 * Returns a function that tells in which directions a link may be used. `directed`, `oneway` and `direction`
 * all have 1 for one way and 0 for both, and the last two -1 for the reverse direction.
 */
export function directionReader(
  column: Column,
  cells: readonly string[],
  notices: Notices,
): (cell: string) => Direction {
  const [oneWay, twoWay] = TWO_WAY.test(column.name) ? [NO, YES] : [YES, NO];
  const hasLetters = cells.includes("B") && !cells.includes("A");
  if (/oneway/.test(column.name) && cells.includes("") && cells.some(Boolean)) {
    notices.warn(
      `links whose ${quote(column.text)} is empty were taken as one-way, though maps mean two-way by it; write 0 for that`,
    );
  }
  return (cell) => {
    const lettered = hasLetters && LETTERS.get(cell);
    if (lettered) return lettered;
    if (cell === "" || oneWay.test(cell) || /^(ab|ft|forward|one.?way)$/i.test(cell))
      return "forward";
    if (twoWay.test(cell) || /^(both|two.?way)$/i.test(cell)) return "both";
    if (/^(-1(\.0)?|ba|tf|backward|reverse)$/i.test(cell)) return "backward";
    notices.warn(
      `${quote(column.text)} has values other than 1, 0, -1, true and false; those links were taken as one-way`,
    );
    return "forward";
  };
}

/** Tables from OpenStreetMap mark a two-way street as such, and yet list both of its directions. */
export function mayListBothWays(column: Column | undefined): boolean {
  return /oneway|twoway|bidirectional/.test(column?.name ?? "");
}
