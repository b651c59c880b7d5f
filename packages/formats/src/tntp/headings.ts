import { Columns } from "../headings/columns.js";

/** The headings of several words that TNTP files use, which spaces alone would take apart. */
const PHRASE =
  /(init|term|tail|head|from|to) node|free.flow( travel)? time|travel time|speed limit|link type|node id/;
const HEADING = new RegExp(`(${PHRASE.source}|[^\\s;([]+)( ?[([][^)\\]]*[)\\]])?`, "gi");

/** The columns that a line names, whether tabs or spaces stand between them. */
export function columnsOf(line: string): Columns {
  const bare = line
    .replace(/^[\s~]+/, "")
    .replaceAll(";", "")
    .trim();
  const cells = bare.split(/\s*\t\s*/);
  return new Columns(cells.length > 2 ? cells : (bare.match(HEADING) ?? []));
}
