import { type Edge, type Equilibrium, type Flow, InputError } from "@ideflow/network";
import { dynamicsOf, Loading, lastCapacityChange } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { type Arithmetic, exactArithmetic } from "@ideflow/rational/internal";
import { edgesBySink } from "../balances.js";
import { ExitTimes } from "../dynamic/exit-times.js";
import { checkArrivals } from "../dynamic/index.js";
import { findForbiddenEdge, findNegativeRate } from "../rates.js";
import { firstOf, type Verdict, verdictOf } from "../verdict.js";
import { wideGap } from "../violations.js";
import { DetourMeter } from "./detour.js";
import {
  allowingForClosures,
  type Extent,
  fitsDoubles,
  strictDoubles,
  uncertainty,
} from "./doubles.js";
import { measureImbalance } from "./imbalance.js";
import { LargestError } from "./largest-error.js";

type Parts = ReadonlyMap<string, readonly Edge[]>;

interface Measurement {
  readonly imbalance: LargestError;
  readonly detour: LargestError;
  readonly extent: Extent;
}

/** Measures how far a flow is from an equilibrium. */
export function verifyApproximately(
  flow: Flow,
  equilibrium: Equilibrium,
  tolerance: number,
): Verdict {
  return (equilibrium === "dynamic" ? measureGap : measureDetours)(flow, tolerance);
}

function loadingOf<N>(flow: Flow, math: Arithmetic<N>): Loading<N> {
  return new Loading(allowingForClosures(math, flow.network), dynamicsOf(flow));
}

/** The relative gap, with the given numbers evaluated exactly. */
function measureGap(flow: Flow, tolerance: number): Verdict {
  const loading = loadingOf(flow, exactArithmetic);
  const parts = edgesBySink(flow);
  const imbalance = new LargestError(tolerance);
  for (const [sink, edges] of parts) measureImbalance(flow, sink, edges, loading, imbalance);
  const infeasible = firstOf([findNegativeRate(flow), findForbiddenEdge(flow)]);
  const gapUpTo = (until: Rational | null): number =>
    checkArrivals(flow, parts, new ExitTimes(loading, until, true)).gap ?? Infinity;
  // A flow without end is measured twice: over its changes, and far into the state that follows.
  const isEndless = !flow.until && flow.network.hasLastingInflow;
  const ends = isEndless ? [flow.horizon, flow.horizon.mul(1000)] : [flow.until];
  const gap = infeasible ? Infinity : Math.max(...ends.map(gapUpTo));
  const violation =
    firstOf([infeasible, imbalance.violation]) ??
    (gap <= tolerance && gap < Infinity ? null : wideGap(gap, tolerance, "dynamic"));
  return { ...verdictOf(violation, { detour: gap, imbalance: imbalance.largest, tolerance }), gap };
}

/**
 * The distance from an IDE. Each error is compared with what happens at its own place
 * and time. The check runs in doubles where their rounding cannot change the verdict, and otherwise
 * evaluates the given numbers exactly.
 */
function measureDetours(flow: Flow, tolerance: number): Verdict {
  const parts = edgesBySink(flow);
  const { imbalance, detour } =
    measureInDoubles(flow, parts, tolerance) ??
    measure(flow, parts, loadingOf(flow, exactArithmetic), tolerance);
  const forbidden = findForbiddenEdge(flow);
  const violation = firstOf([
    findNegativeRate(flow),
    imbalance.violation,
    forbidden,
    detour.violation,
  ]);
  const deviation = {
    detour: forbidden ? Infinity : detour.largest,
    imbalance: imbalance.largest,
    tolerance,
  };
  return verdictOf(violation, deviation);
}

/** `undefined` if doubles cannot decide. */
function measureInDoubles(flow: Flow, parts: Parts, tolerance: number): Measurement | undefined {
  const [edges = []] = parts.values();
  if (!fitsDoubles(flow, edges)) return undefined;
  const loading = loadingOf(flow, strictDoubles);
  const latest = lastChange(flow, parts).estimate;
  if (!(uncertainty(flow, edges, loading, { latest, steepest: 0, longest: 0 }) < tolerance))
    return undefined;
  try {
    const measurement = measure(flow, parts, loading, tolerance);
    const margin = uncertainty(flow, edges, loading, measurement.extent);
    const isClear = ({ largest }: LargestError): boolean => Math.abs(largest - tolerance) > margin;
    const { imbalance, detour } = measurement;
    return margin < tolerance && isClear(imbalance) && isClear(detour) ? measurement : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined; // A transit time is lost in the rounding.
    throw error;
  }
}

function measure<N>(flow: Flow, parts: Parts, loading: Loading<N>, tolerance: number): Measurement {
  const { math } = loading;
  const [imbalance, detour] = [new LargestError(tolerance), new LargestError(tolerance)];
  const settled = lastChange(flow, parts);
  const extent = { latest: settled.estimate, steepest: 0, longest: 0 };
  for (const [sink, edges] of parts) {
    measureImbalance(flow, sink, edges, loading, imbalance);
    const meter = new DetourMeter(flow, sink, edges, loading, math.from(settled), detour);
    meter.measure();
    extent.latest = Math.max(extent.latest, math.estimate(meter.sweep.now));
    extent.steepest = Math.max(extent.steepest, meter.steepest);
    extent.longest = Math.max(extent.longest, meter.longest);
  }
  return { imbalance, detour, extent };
}

/** When the last demand, capacity or inflow rate changes; for a partial flow, its end. */
function lastChange(flow: Flow, parts: Parts): Rational {
  if (flow.until) return flow.until;
  let last = lastCapacityChange(flow.network.edges);
  for (const { start, end } of flow.network.periods) last = last.max(end ?? start);
  for (const [sink, edges] of parts) {
    for (const edge of edges)
      last = last.max(dynamicsOf(flow).inflow(edge, sink).steps.at(-1)?.time ?? last);
  }
  return last;
}
