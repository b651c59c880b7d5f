import { InputError, type Json, type JsonObject, Network } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { withCentroidsClosed } from "./demand/centroids.js";
import type { Demand } from "./demand/demand.js";
import type { DraftInflow } from "./demand/inflows.js";
import { reachableDemand } from "./demand/reachable.js";
import type { Draft, DraftEdge, DraftNode } from "./draft/draft.js";
import { lookAlikeWarning } from "./draft/ids.js";

/** Builds the network of a draft, with errors that point into the files. */
export function assemble(draft: Draft, demand: Demand): Network {
  const warning = lookAlikeWarning(new Set([...draft.ids.all, ...sitesWithoutEdges(draft)]));
  if (warning) draft.notices.warn(warning);
  const nodes = withCentroidsClosed(draft, nodesOf(draft), demand.inflows);
  const build = (inflows: readonly DraftInflow[]): Network => {
    const edges = withFiniteCapacities(draft.edges, inflows);
    const sink = inflows.length === 0 ? demand.usualSink : undefined;
    const network = withFilePlaces(
      { nodes, edges, inflows },
      () => new Network({ sink, nodes, edges, inflows, meta: metaOf(draft) }),
    );
    for (const [i, { capacity }] of edges.entries()) {
      if (draft.edges[i]?.capacity === "inf")
        draft.notices.count(`infinite capacity value(s) replaced by ${capacity.toDisplay()}`);
    }
    return network;
  };
  try {
    return build(demand.inflows);
  } catch (error) {
    // The network has searched for all routes, which is slow. Only bad demand needs a second search.
    if (!(error instanceof InputError)) throw error;
    return build(reachableDemand(draft, nodes, demand.inflows, warning));
  }
}

/** The ids in the file of nodes that the network does not have. */
function sitesWithoutEdges({ sites, ids }: Draft): string[] {
  return Array.from(sites.values(), ({ id }) => id).filter((id) => !ids.has(id));
}

/** Those in the file of nodes come first, then those that the network file lists, then the rest. */
function nodesOf({ sites, ids, nodes: own, closed, notices }: Draft): DraftNode[] {
  const sited: DraftNode[] = [];
  for (const { id, point, place } of sites.values()) {
    if (!ids.has(id)) notices.count("row(s) of coordinates for nodes without edges dropped");
    else if (point) sited.push({ id: ids.knownAs(id), x: point[0], y: point[1], place });
  }
  const listed = new Set(sited.map(({ id }) => id));
  const nodes = [...sited, ...own.filter(({ id }) => !listed.has(id))];
  for (const { id } of own) listed.add(id);
  for (const id of ids.all) if (!listed.has(id)) nodes.push({ id, place: "" });
  const unplaced = sites.size > 0 ? nodes.filter(({ x }) => x === undefined).length : 0;
  if (unplaced > 0) notices.count("node(s) left without coordinates", unplaced);
  return nodes.map((node) => (closed.has(node.id) ? { ...node, through: false } : node));
}

type FiniteEdge = DraftEdge & { readonly capacity: Rational };

/** An infinite capacity becomes a power of ten above all other capacities and rates together. */
function withFiniteCapacities(edges: DraftEdge[], inflows: readonly DraftInflow[]): FiniteEdge[] {
  const isBounded = (edge: DraftEdge): edge is FiniteEdge => edge.capacity !== "inf";
  if (edges.every(isBounded)) return edges;
  const rates = [
    ...edges.filter(isBounded).map((edge) => edge.capacity),
    ...inflows.flatMap(({ factor, profile }) => profile.map(({ rate }) => rate.mul(factor))),
  ];
  const total = rates.reduce((sum, rate) => sum.add(rate.ceil()), Rational.ZERO);
  // The margin is for demand that is added to the converted network later.
  const capacity = Rational.from(`1e${`${total}`.length + 3}`);
  return edges.map((edge) => (isBounded(edge) ? edge : { ...edge, capacity }));
}

function metaOf({ meta, timescale, crs, edges }: Draft): JsonObject {
  const byEdge = (key: "name" | "geometry"): JsonObject | undefined =>
    defined(edges.filter((edge) => edge[key]).map((edge) => [edge.id, edge[key]]));
  const units = defined([
    ...Object.entries(Object(meta.units) as JsonObject),
    ["time", timescale.settled],
    ["volume", timescale.volume],
    ["clock", timescale.isClock || undefined],
  ]);
  return {
    ...meta,
    ...defined([
      ["units", timescale.settled && units],
      ["crs", crs?.replace(/^(epsg:)?(?=\d+$)/i, "EPSG:")],
      ["edgeNames", byEdge("name")],
      ["geometry", byEdge("geometry")],
    ]),
  };
}

/** An object of the entries that have a value, if any has. */
function defined(entries: readonly [string, Json | undefined][]): JsonObject | undefined {
  const kept = entries.filter((entry): entry is [string, Json] => entry[1] !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

type Lists = Record<"nodes" | "edges" | "inflows", readonly { readonly place: string }[]>;

/** A network names a bad item as `edges[3]`, where its user wants the file and the line. */
function withFilePlaces(lists: Lists, build: () => Network): Network {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = error.message.replace(
      /\b(nodes|edges|inflows)\[(\d+)\]/g,
      (item, list: keyof Lists, index) => lists[list][Number(index)]?.place ?? item,
    );
    throw new InputError(message, { cause: error });
  }
}
