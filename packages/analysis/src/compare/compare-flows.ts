import type { Edge, Flow } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { EdgeCurves, type EdgeFigures } from "../edges/edge-curves.js";
import { demandBefore } from "../trips/demand.js";
import { commonEnd } from "./common-end.js";
import { matchEdges } from "./match-edges.js";

export interface FlowFigures {
  readonly volume: number;
  readonly totalTravelTime: number;
  /** `null` without any volume, or if the comparison stops at some time. */
  readonly meanTravelTime: number | null;
  /** `null` if the flow is partial or never ends. */
  readonly terminationTime: number | null;
}

/** One road in two flows. */
export interface EdgeChange {
  /** As it is afterwards, or as it was if it is gone. */
  readonly edge: Edge;
  /** `null` if the road is new. */
  readonly before: (EdgeFigures & { readonly edge: Edge }) | null;
  /** `null` if the road is gone. */
  readonly after: (EdgeFigures & { readonly edge: Edge }) | null;
  /** After less before, where a road that is not there counts as empty. */
  readonly change: EdgeFigures;
}

export interface FlowComparison {
  /** If a flow is partial or never ends, the time up to which both are counted; else `null`. */
  readonly until: number | null;
  readonly before: FlowFigures;
  readonly after: FlowFigures;
  /** The first network's edges in their order, and then the new ones. */
  readonly edges: readonly EdgeChange[];
}

/**
 * What has changed from one flow to another, in all and on each edge, in doubles. Their networks
 * may differ in edges and in demand.
 *
 * @throws InputError if the networks state different units.
 */
export function compareFlows(before: Flow, after: Flow): FlowComparison {
  const until = commonEnd(before, after);
  const measure = (flow: Flow, edge: Edge | null): EdgeChange["before"] =>
    edge && { edge, ...new EdgeCurves(flow, edge).figures(0, (until ?? flow.horizon).toNumber()) };
  const edges = matchEdges(before.network, after.network).map(([first, second]) => {
    const sides = { before: measure(before, first), after: measure(after, second) };
    const change = (figure: keyof EdgeFigures): number =>
      difference(sides.before?.[figure] ?? 0, sides.after?.[figure] ?? 0);
    return {
      edge: (second ?? first)!,
      ...sides,
      change: {
        volume: change("volume"),
        totalWait: change("totalWait"),
        totalTravelTime: change("totalTravelTime"),
        maxQueue: change("maxQueue"),
      },
    };
  });
  return {
    until: until?.toNumber() ?? null,
    before: flowFigures(before, until),
    after: flowFigures(after, until),
    edges,
  };
}

/** After less before, or 0 if that is less than the share that noise accounts for. */
export function difference(before: number, after: number, noise = 1e-12): number {
  return Math.abs(after - before) <= noise * Math.abs(before) ? 0 : after - before;
}

function flowFigures(flow: Flow, until: Rational | null): FlowFigures {
  const end = (until ?? flow.horizon).toNumber();
  const volume = demandBefore(flow.network, end).reduce(
    (sum, inflow) => sum + inflow.rate * (inflow.end - inflow.start),
    0,
  );
  const totalTravelTime = flow.network.edges.reduce(
    (sum, edge) => sum + new EdgeCurves(flow, edge).timeBefore(end, "edge"),
    0,
  );
  return {
    volume,
    totalTravelTime,
    meanTravelTime: until || volume === 0 ? null : totalTravelTime / volume,
    terminationTime: flow.terminationTime?.toNumber() ?? null,
  };
}
