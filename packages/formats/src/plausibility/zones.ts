// Whether routes take short cuts through the centroids of zones.

import { type Edge, type Network, quote } from "@ideflow/network";
import { labelsUnder } from "@ideflow/network/internal";
import type { Demand } from "../demand/demand.js";
import type { Draft } from "../draft/draft.js";
import type { Roads } from "./roads.js";
import type { TripTotals } from "./trip-totals.js";

/** An edge with this many times the typical capacity is meant as no bottleneck. */
const CONNECTOR_CAPACITY = 5;
/** If there are more direct roads than this for each such node, they are junctions. */
const MOST_JOINED = 0.1;

export function checkZones(
  draft: Draft,
  network: Network,
  roads: Roads,
  demand: Demand,
  totals: TripTotals,
): string | undefined {
  if (draft.options.closeZones !== undefined || draft.format === "json" || !draft.timescale.settled)
    return undefined;
  const centroids = likelyCentroids(draft, network, roads, demand);
  if (centroids.size === 0) return undefined;
  const times = Float64Array.from(network.edges, ({ transitTime }) => transitTime.estimate);
  let example: string | undefined;
  for (const { sink, origins } of totals.busiestSinks) {
    const sinkId = network.nodes[sink]?.id;
    const around = times.map((time, i) => {
      const head = network.edges[i]?.to as string;
      return centroids.has(head) && head !== sinkId ? Infinity : time;
    });
    const [open, closed] = [
      labelsUnder(network, sink, times).label,
      labelsUnder(network, sink, around).label,
    ];
    for (const [node] of origins) {
      // If some trips have to pass through them, they are junctions after all.
      if (closed[node] === Infinity) return undefined;
      if ((closed[node] as number) > (open[node] as number) * (1 + 1e-9))
        example ??= `from ${quote(`${network.nodes[node]?.id}`)} to ${quote(`${sinkId}`)}`;
    }
  }
  return (
    example &&
    `some routes, such as the quickest ${example}, take a short cut through a node that seems to be ` +
      "the centroid of a zone; --close-zones prevents that, and --no-close-zones allows it"
  );
}

/** The open nodes that stand for a zone or have only connectors, unless roads join such nodes directly. */
function likelyCentroids(
  draft: Draft,
  network: Network,
  roads: Roads,
  demand: Demand,
): Set<string> {
  const ample = CONNECTOR_CAPACITY * (roads.capacity ?? Infinity);
  const isConnector = ({ index, capacity }: Edge): boolean =>
    draft.edges[index]?.isConnector === true || capacity.estimate >= ample;
  const hasOnlyConnectors = (id: string): boolean =>
    [...network.incoming(id), ...network.outgoing(id)].every(isConnector);
  const connected = demand.ends.filter(hasOnlyConnectors);
  const candidates = [...demand.zones.centroids, ...connected];
  const all = new Set(candidates.filter((id) => draft.ids.has(id)));
  const joining = network.edges.filter(
    (edge) => all.has(edge.from) && all.has(edge.to) && !isConnector(edge),
  );
  if (joining.length > MOST_JOINED * all.size) return new Set();
  return new Set([...all].filter((id) => network.node(id).through !== false));
}
