// Which column of a table of edges is which, apart from those of the capacities and the times.

import type { Table } from "../csv/table.js";
import type { Draft } from "../draft/draft.js";
import type { Column } from "../headings/columns.js";
import type { Role } from "../headings/names.js";

/** The roles by which the header is told from the lines above it. */
export const HEADER_ROLES = ["from", "to", "capacity", "transitTime", "speed"] as const;

/** All roles that `--column` can give to a column of such a table. */
export const EDGE_ROLES = [
  ...HEADER_ROLES,
  ...(["id", "name", "length", "lanes", "direction", "uses", "geometry"] as const),
];

const PLAIN_ROLES = [
  ...(["from", "to", "id", "name", "direction", "uses", "linkType", "isConnector"] as const),
  ...(["geometry", "geometryId", "geometryDirection"] as const),
  // Only our own exports have these.
  ...(["timeUnit", "volumeUnit", "changes", "fromThrough", "toThrough"] as const),
];

/** These only describe a link, so of two columns for one of them, either will do. */
const DESCRIBING: readonly Role[] = ["name", "geometry", "linkType", "isConnector"];

export type EdgeColumns = { [role in (typeof PLAIN_ROLES)[number]]?: Column | undefined };

export function takeEdgeColumns({ notices }: Draft, table: Table): EdgeColumns {
  const columns: EdgeColumns = {};
  for (const role of PLAIN_ROLES)
    columns[role] = DESCRIBING.includes(role) ? table.columns.takeFirst(role) : table.take(role);
  if (columns.id || columns.name?.name !== "name") return columns;
  // Names serve as ids if there are no others, unless they repeat, as those of streets do.
  const names = table.values(columns.name).map((text, i) => text || String(i + 1));
  if (new Set(names).size === names.length)
    return { ...columns, id: columns.name, name: undefined };
  notices.assume("the names repeat, so each edge's id is its row number");
  return columns;
}
