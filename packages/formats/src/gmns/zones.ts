import { InputError, quote } from "@ideflow/network";
import { Table } from "../csv/table.js";
import type { Draft, Source } from "../draft/draft.js";
import { present } from "../draft/fields.js";
import { namesOf } from "../headings/names.js";

/** Reads the nodes of each zone from zone.csv, as Path4GMNS and DTALite write it. */
export function readZoneTable(draft: Draft, source: Source): void {
  const table = Table.open(draft, source, ["zone", "zoneNodes"]);
  const zone = table.columns.takeFirst("zone");
  // A column `centroid` may hold a point, and no id.
  const nodes = namesOf("zoneNodes")
    .flatMap((names) => table.columns.candidates("zoneNodes", [names]))
    .find((column) =>
      table.values(column).some((cell) => cell !== "" && !/point|,.*\./i.test(cell)),
    );
  if (!zone || !nodes) {
    if ([...draft.sites.values()].some((site) => site.zone)) return;
    draft.zoneDoubt = `${source.name} names no nodes, and no node has a zone_id, so each zone was taken to be the node with the same id`;
    return;
  }
  table.forEach([], (cells) => {
    const id = present("zone", cells.text(zone));
    for (const written of cells
      .text(nodes)
      .split(/[\s;,|]+/)
      .filter(Boolean)) {
      const node = draft.endOfLink(written);
      if (!draft.ids.has(node) && !draft.siteOf(node))
        throw new InputError(`zone ${quote(id)}: ${draft.ids.unknown(node)}`);
      draft.zoneSites.push({
        point: undefined,
        ...draft.siteOf(node),
        id: node,
        zone: id,
        place: cells.place,
      });
    }
  });
}
