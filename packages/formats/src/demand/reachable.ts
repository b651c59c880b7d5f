import { InputError, quote } from "@ideflow/network";
import { Topology } from "@ideflow/network/internal";
import type { Draft, DraftEdge, DraftNode } from "../draft/draft.js";
import { examples, figure } from "../draft/wording.js";
import { type DraftInflow, totalVolume, volumeOf } from "./inflows.js";

/**
 * The inflows that have a route to their sinks. The others are refused, or dropped on request.
 *
 * @param possibleCause What may have cut a route, for the error.
 */
export function reachableDemand(
  draft: Draft,
  nodes: readonly DraftNode[],
  inflows: readonly DraftInflow[],
  possibleCause: string | undefined,
): DraftInflow[] {
  const { options, ids, notices } = draft;
  const reaches = reachability(nodes, draft.edges);
  const [kept, cutOff, unknown]: [DraftInflow[], DraftInflow[], DraftInflow[]] = [[], [], []];
  for (const inflow of inflows) {
    const { node, sink } = inflow;
    if (!ids.has(node) || !ids.has(sink)) unknown.push(inflow);
    else (volumeOf(inflow) === 0 || reaches(node, sink) ? kept : cutOff).push(inflow);
  }
  const unknownEnd = ({ node, sink }: DraftInflow): string => (ids.has(node) ? sink : node);
  const share = (part: DraftInflow[]): string =>
    `${figure(totalVolume(part))} of ${figure(totalVolume(inflows))} trips`;
  const [[firstUnknown], [firstCutOff]] = [unknown, cutOff];

  if (!options.dropUnreachable && options.infiniteTime !== "drop") {
    if (firstUnknown) {
      const id = unknownEnd(firstUnknown);
      const isZone = [...draft.sites.values()].some(({ zone }) => zone === id);
      const nor = draft.format === "gmns" && !isZone ? " (nor does a node have that zone_id)" : "";
      throw new InputError(`${firstUnknown.place}: ${ids.unknown(id)}${nor}`);
    }
    if (firstCutOff) {
      const causes = [
        draft.closed.size > 0 ? " without passing through a zone" : "",
        options.close?.length ? " with the edges that --close leaves" : "",
      ];
      throw new InputError(
        `${firstCutOff.place}: node ${quote(firstCutOff.node)} has inflow but cannot reach the sink ` +
          `${quote(firstCutOff.sink)}${causes.join("")}; --drop-unreachable drops such demand, which is ` +
          `${share(cutOff)}${possibleCause ? `. Note that ${possibleCause}` : ""}`,
      );
    }
  }
  if (kept.length === 0 && inflows.length > 0) {
    const cause = firstUnknown
      ? `: ${ids.unknown(unknownEnd(firstUnknown))}`
      : " over the links that are kept";
    throw new InputError(`none of the demand can reach its sink${cause}`);
  }
  if (firstCutOff) {
    const origins = examples(new Set(cutOff.map(({ node }) => node)));
    notices.warn(`${share(cutOff)} dropped, since they cannot reach their sink from ${origins}`);
  }
  if (firstUnknown) {
    const names = examples(new Set(unknown.map(unknownEnd)));
    notices.warn(`${share(unknown)} dropped, since they start or end at an unknown node: ${names}`);
  }
  return kept;
}

/** Tells whether a path leads from one of the nodes to another, and passes through no zone. */
export function reachability(
  nodes: readonly DraftNode[],
  edges: readonly DraftEdge[],
): (node: string, sink: string) => boolean {
  const positions = new Map(nodes.map(({ id }, position) => [id, position]));
  const at = (id: string): number => positions.get(id) as number;
  const ends = (end: "from" | "to"): Int32Array => Int32Array.from(edges, (edge) => at(edge[end]));
  const topology = new Topology(nodes.length, ends("from"), ends("to"));
  const ancestors: Uint8Array[] = [];
  return (node, sink) => {
    const target = at(sink);
    ancestors[target] ??= topology.ancestors(
      target,
      (passed) => passed === target || nodes[passed]?.through !== false,
    );
    return ancestors[target][at(node)] === 1;
  };
}
