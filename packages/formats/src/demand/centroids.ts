import { quote } from "@ideflow/network";
import type { Draft, DraftNode } from "../draft/draft.js";
import { type DraftInflow, volumeOf } from "./inflows.js";
import { reachability } from "./reachable.js";

/**
 * Closes the nodes that are marked as centroids to through traffic. If some trips would then have no
 * route, the centroids lie on the roads themselves, and stay open.
 */
export function withCentroidsClosed(
  { markedCentroids, ids, edges, options, notices }: Draft,
  nodes: DraftNode[],
  inflows: readonly DraftInflow[],
): DraftNode[] {
  const marked = new Set(markedCentroids);
  if (marked.size === 0 || options.closeZones !== undefined) return nodes;
  const closed = nodes.map((node) => (marked.has(node.id) ? { ...node, through: false } : node));
  const [before, after] = [reachability(nodes, edges), reachability(closed, edges)];
  const cutOff = inflows.find((inflow) => {
    const { node, sink } = inflow;
    return (
      ids.has(node) &&
      ids.has(sink) &&
      volumeOf(inflow) > 0 &&
      !after(node, sink) &&
      before(node, sink)
    );
  });
  if (cutOff) {
    notices.warn(
      `routes may pass through centroids, because the trips from ${quote(cutOff.node)} to ` +
        `${quote(cutOff.sink)} have no other route; --no-close-zones confirms that`,
    );
    return nodes;
  }
  notices.count("centroid(s) closed to through traffic (--no-close-zones opens them)", marked.size);
  return closed;
}
