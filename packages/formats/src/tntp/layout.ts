// Which field of a link is which.
import { quote } from "@ideflow/network";
import type { Notices } from "../draft/notices.js";
import type { Columns } from "../headings/columns.js";
import { columnsOf } from "./headings.js";

const ROLES = ["from", "to", "capacity", "transitTime", "length"] as const;
const USUAL_POSITIONS = [0, 1, 2, 4, 3];

interface Layout {
  readonly columns: Columns;
  /** Those of the tail, the head, the capacity, the time and the length. */
  readonly positions: readonly number[];
}

/**
 * Follows the last comment that is a heading, or else the usual order.
 *
 * @param width The fields of a row. A comment further up is a heading only if it has as many.
 */
export function linkLayout(
  notices: Notices,
  name: string,
  comments: readonly string[],
  width: number,
): Layout {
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
