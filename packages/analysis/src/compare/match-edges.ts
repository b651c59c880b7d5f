import type { Edge, Network } from "@ideflow/network";
import { groupBy } from "../group.js";

type Pair = [before: Edge | null, after: Edge | null];

/**
 * Pairs the edges of two networks that are the same road: those with the same ends and id, and then
 * those with the same ends, in order. An id alone says little, since it may be just a row number.
 */
export function matchEdges(before: Network, after: Network): Pair[] {
  const pairs = before.edges.map((edge): Pair => [edge, null]);
  let added = after.edges;
  for (const parts of [
    ["from", "to", "id"],
    ["from", "to"],
  ] as const) {
    const key = (edge: Edge): string => JSON.stringify(parts.map((part) => edge[part]));
    const unmatched = pairs.filter(([, partner]) => !partner);
    const open = groupBy(unmatched, ([edge]) => key(edge!));
    added = added.filter((edge) => {
      const pair = open.get(key(edge))?.shift();
      if (pair) pair[1] = edge;
      return !pair;
    });
  }
  return [...pairs, ...added.map((edge): Pair => [null, edge])];
}
