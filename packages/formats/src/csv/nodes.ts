import type { Draft, Source } from "../draft/draft.js";
import { coordinate, present } from "../draft/fields.js";
import { chosenFor, Table } from "./table.js";

/** Reads a table of coordinates. It may also say which zone a node lies in. */
export function readNodeTable(draft: Draft, source: Source): void {
  const chosen = chosenFor(draft, ["node", "x", "y", "zone"]);
  const table = Table.open(draft, source, ["node", "x", "y"], chosen);
  const [node, x, y] = [table.take("node"), table.take("x"), table.take("y")];
  const zone = table.columns.takeFirst("zone");
  const type = table.take("nodeType");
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
      isCentroid: /centroid/i.test(cells.text(type)),
      place: cells.place,
    });
  });
}
