import { quote } from "@ideflow/network/internal";
import type { Notices } from "../draft/notices.js";
import type { Column } from "../headings/columns.js";

export type Way = "forward" | "backward" | "both";

const YES = /^(1(\.0)?|t|true|y|yes|wahr|vrai)$/i;
const NO = /^(0(\.0)?|f|false|n|no|falsch|faux)$/i;

/**
 * Which way a link may be used. `directed`, `oneway` and `direction` all have 1 for one way and 0
 * for both, and the last two -1 for the way back.
 */
export function wayOf(column: Column, cell: string, notices: Notices): Way {
  const saysTwoWay = /^(twoway|bidirectional|undirected)$/.test(column.name);
  if (
    cell === "" ||
    (saysTwoWay ? NO : YES).test(cell) ||
    /^(ab|ft|forward|one.?way)$/i.test(cell)
  ) {
    return "forward";
  }
  if ((saysTwoWay ? YES : NO).test(cell) || /^(both|two.?way)$/i.test(cell)) return "both";
  if (/^(-1(\.0)?|ba|tf|backward|reverse)$/i.test(cell)) return "backward";
  notices.warn(
    `${quote(column.text)} has values other than 1, 0, -1, true and false; those links were taken as one-way`,
  );
  return "forward";
}

/** Tables from OpenStreetMap mark a two-way street as such, and yet list both of its directions. */
export function mayListBothWays(column: Column | undefined): boolean {
  return /oneway|twoway|bidirectional/.test(column?.name ?? "");
}
