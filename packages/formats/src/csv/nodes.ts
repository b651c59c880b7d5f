import type { Draft, Source } from "../draft/draft.js";
import { coordinate, present, YES } from "../draft/fields.js";
import { chosenFor, Table } from "./table.js";

/** Reads a table of coordinates. It may also say which zone a node lies in. */
export function readNodeTable(draft: Draft, source: Source): void {
  const chosen = chosenFor(draft, ["node", "x", "y", "zone"]);
  const table = Table.open(draft, source, ["node", "x", "y"], chosen);
  const [node, x, y] = [table.take("node"), table.take("x"), table.take("y")];
  const zone = table.columns.takeFirst("zone");
  const [type, flag] = [table.columns.takeFirst("nodeType"), table.columns.takeFirst("isCentroid")];
  // Zones alone are of use too, and GMNS files without a map have nothing else.
  table.require(zone && !x && !y ? { node } : { node, x, y });
  table.forEach([x, y], (cells) => {
    const isBlank = cells.text(x) === "" && cells.text(y) === "";
    draft.addSite({
      id: present("node", cells.text(node)),
      point: isBlank
        ? undefined
        : [coordinate("x", cells.number(x)), coordinate("y", cells.number(y))],
      zone: cells.text(zone),
      isCentroid: marksCentroid(cells.text(type), cells.text(flag)),
      place: cells.place,
    });
  });
  table.reportUnused([
    [
      /through|thru/,
      "routes may pass through every node; --close-zones closes those where trips start or end",
    ],
  ]);
}

/** @param flag The cell of a column such as `centroid`, which may also hold a star or the zone's number. */
export function marksCentroid(type: string, flag: string): boolean {
  const isFlagged = YES.test(flag) || /^(\*|[1-9]\d*(\.0)?)$/.test(flag);
  return isFlagged || (/centroid|^(zone|taz)$/i.test(type) && !/^no[nt]/i.test(type));
}
