import { type Edge, type Flow, flowOverview } from "@ideflow/network";
import { DELAY_FLOOR, volumeBefore } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { EdgeCurves, type EdgeFigures } from "../edges/edge-curves.js";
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
  /** The sum of the two flows' estimated errors. A flow without a `delayError` adds nothing. */
  readonly error: { readonly totalTravelTime: number; readonly meanTravelTime: number };
  /** Whether there is such an error, and the total travel time has changed by no more than that. */
  readonly isWithinError: boolean;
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
  const [first, second] = [flowFigures(before, until), flowFigures(after, until)];
  const [firstError, secondError] = [totalError(before, first), totalError(after, second)];
  const error = {
    totalTravelTime: firstError + secondError,
    meanTravelTime: firstError / (first.volume || 1) + secondError / (second.volume || 1),
  };
  const moved = Math.abs(second.totalTravelTime - first.totalTravelTime);
  return {
    until: until?.toNumber() ?? null,
    before: first,
    after: second,
    error,
    isWithinError: error.totalTravelTime > 0 && moved <= error.totalTravelTime,
    edges,
  };
}

/** After less before, or 0 if that is less than the share that noise accounts for. */
export function difference(before: number, after: number, noise = 1e-12): number {
  return Math.abs(after - before) <= noise * Math.abs(before) ? 0 : after - before;
}

/** The estimated error of a delay that is part of a travel time. */
export function absoluteError({ delayError }: Flow, delay: number, travelTime: number): number {
  return (delayError ?? 0) * Math.max(delay, DELAY_FLOOR * travelTime);
}

function totalError(flow: Flow, { totalTravelTime, volume }: FlowFigures): number {
  if (!flow.delayError) return 0;
  const meanDelay = flowOverview(flow).meanDelay?.toNumber();
  // A partial flow has no mean delay, and its travel time is an upper bound.
  const delay = meanDelay === undefined ? totalTravelTime : meanDelay * volume;
  return absoluteError(flow, Math.min(delay, totalTravelTime), totalTravelTime);
}

function flowFigures(flow: Flow, until: Rational | null): FlowFigures {
  const end = (until ?? flow.horizon).toNumber();
  const volume = volumeBefore(flow.network, until ?? flow.horizon);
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
