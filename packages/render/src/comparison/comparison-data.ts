// All that a comparison's page needs, as plain JSON.
import {
  compareFlows,
  compareTrips,
  type EdgeChange,
  type FlowComparison,
  type TripChange,
} from "@ideflow/analysis";
import { edgeName, type Flow, type JsonObject, Network, type NetworkSpec } from "@ideflow/network";
import { edgeGeometry } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { shownUnits } from "../drawing/units.js";
import { roadsOf } from "../recording/packing.js";
import { ranked } from "../text/comparison.js";
import { comparisonRemarks } from "../text/comparison-remarks.js";
import { kindText, withArticle } from "../text/kinds.js";
import { momentDigits } from "../text/moments.js";
import { type Places, placesOf } from "../viewer-data.js";

/** An edge in one of the flows. */
export type Side = readonly [capacity: number, volume: number, totalWait: number, maxQueue: number];

export interface ComparisonData extends Places, Omit<FlowComparison, "edges"> {
  /** The nodes and edges of both networks. */
  readonly roads: NetworkSpec;
  readonly sinks: readonly string[];
  readonly sources: readonly string[];
  /** By the index in `roads`. A side is `null` where the edge is not there. */
  readonly edges: readonly (readonly [before: Side | null, after: Side | null])[];
  /** The edges whose changes of capacity are not the same in both networks. */
  readonly otherIncidents: readonly number[];
  /** The trips that gain most time in all, and those that lose most. */
  readonly trips: Readonly<Record<"gains" | "losses", readonly TripChange[]>>;
  /** What the flow before is, and the flow after, such as "an exact IDE". */
  readonly kinds: readonly string[];
  readonly remarks: readonly string[];
  /** How many digits tell moments apart. In Unix time, they are many. */
  readonly momentDigits: number;
}

/** More than are shown, and too few for rounding noise to look like a change. */
const DIGITS = 9;

const TRIPS_LISTED = 4;

export function comparisonData(
  before: Flow,
  after: Flow,
  trips: readonly TripChange[] = compareTrips(before, after),
): ComparisonData {
  const comparison = compareFlows(before, after);
  const { edges, ...totals } = comparison;
  const network = union(before.network, after.network, edges);
  const { rateFactor } = shownUnits(network);
  const ofBoth = (ids: (network: Network) => Iterable<string>): string[] => [
    ...new Set([...ids(before.network), ...ids(after.network)]),
  ];
  return {
    ...totals,
    ...placesOf(network),
    roads: roadsOf(network),
    sinks: ofBoth(({ sinks }) => sinks),
    sources: ofBoth(({ demand }) => demand.map(({ node }) => node)),
    edges: edges.map((change) => [
      sideOf(change.before, rateFactor),
      sideOf(change.after, rateFactor),
    ]),
    otherIncidents: edges.flatMap(({ before, after }, index) =>
      before && after && JSON.stringify(before.edge.changes) !== JSON.stringify(after.edge.changes)
        ? index
        : [],
    ),
    trips: ranked(trips, TRIPS_LISTED),
    kinds: [before, after].map((flow) => withArticle(kindText(flow))),
    remarks: comparisonRemarks({ ...comparison, trips, flows: [before, after] }),
    momentDigits: momentDigits(after.network, 4),
  };
}

function sideOf(figures: EdgeChange["before"], rateFactor: Rational): Side | null {
  if (!figures) return null;
  const { edge, volume, totalWait, maxQueue } = figures;
  const round = (value: number): number => Number(value.toPrecision(DIGITS));
  return [
    round(edge.capacity.mul(rateFactor).estimate),
    round(volume),
    round(totalWait),
    round(maxQueue),
  ];
}

/** An edge that is gone may have left its id to another one, and then gets a prime. */
function union(before: Network, after: Network, changes: readonly EdgeChange[]): Network {
  const nodes = new Map(before.nodes.map((node) => [node.id, node]));
  for (const node of after.nodes) nodes.set(node.id, { ...nodes.get(node.id), ...node });
  const taken = new Set(after.edges.map(({ id }) => id));
  const edges = changes.map(({ edge, after: isThere }) => {
    const { from, to, capacity, transitTime, changes } = edge;
    let { id } = edge;
    while (!isThere && taken.has(id)) id += "′";
    taken.add(id);
    return { id, from, to, capacity, transitTime, changes };
  });
  const annotations = (read: typeof edgeName | typeof edgeGeometry): JsonObject =>
    Object.fromEntries(
      changes.flatMap(({ edge, after: isThere }, i) => {
        const value = read(isThere ? after : before, edge);
        return value ? [[edges[i]?.id, value]] : [];
      }),
    );
  const meta = {
    ...before.meta,
    ...after.meta,
    edgeNames: annotations(edgeName),
    geometry: annotations(edgeGeometry),
  };
  return new Network({ nodes: [...nodes.values()], edges, inflows: [], meta });
}
