import { InputError } from "@ideflow/network";
import { Table } from "../csv/table.js";
import type { Draft, Source } from "../draft/draft.js";
import { present } from "../draft/fields.js";
import { namesOf } from "../headings/names.js";

/** Reads the nodes of each zone from zone.csv, as Path4GMNS and DTALite write it. */
export function readZoneTable(draft: Draft, source: Source, hasTrips: boolean): void {
  const table = Table.open(draft, source, ["zone", "zoneNodes"]);
  const zone = table.columns.takeFirst("zone");
  // A column `centroid` may hold a point, and no id.
  const nodes = namesOf("zoneNodes")
    .flatMap((names) => table.columns.candidates("zoneNodes", [names]))
    .find((column) =>
      table.values(column).some((cell) => cell !== "" && !/point|,.*\./i.test(cell)),
    );
  if (!zone || !nodes) {
    if (hasTrips && ![...draft.sites.values()].some((site) => site.zone))
      draft.notices.warn(
        `${source.name} names no nodes, so each zone was taken to be the node with the same id`,
      );
    return;
  }
  table.skipTotals();
  table.forEach([], (cells) => {
    const id = present("zone", cells.text(zone));
    for (const node of cells.text(nodes).match(/[^\s;,|]+/g) ?? []) {
      const site = draft.siteOf(draft.endOfLink(node));
      if (!site && !draft.ids.has(node)) throw new InputError(draft.ids.unknown(node));
      draft.zoneSites.push({ id: node, point: undefined, ...site, zone: id, place: cells.place });
    }
  });
}
