import { type Edge, type Network, unitsOf } from "@ideflow/network";
import type { Cell } from "./rows.js";

/**
 * What a table of edges needs beside capacities and transit times, so that the network can be read
 * back from it. A column is there only if the network has anything to put in it.
 */
export function networkColumns(network: Network): Map<string, (edge: Edge) => Cell> {
  const columns = new Map<string, (edge: Edge) => Cell>();
  for (const [quantity, unit] of Object.entries(unitsOf(network))) {
    if (unit) columns.set(`${quantity}_unit`, () => unit);
  }
  if (network.nodes.some(({ through }) => through === false)) {
    for (const end of ["from", "to"] as const) {
      columns.set(`${end}_through`, (edge) => network.node(edge[end]).through ?? true);
    }
  }
  if (network.hasCapacityChanges) columns.set("changes", changesText);
  return columns;
}

/** As in a network file. A GIS has no place for lists, so this is text there too. */
function changesText({ changes }: Edge): string | null {
  return changes ? JSON.stringify(changes, (_, value) => value ?? undefined) : null;
}
