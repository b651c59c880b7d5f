// The limits within which a stepped flow is verified. Times are in steps.
import type { Equilibrium } from "@ideflow/network";
import type { Violation } from "../verdict.js";
import { wideGap } from "../violations.js";
import type { Drift } from "./drift.js";
import type { Findings } from "./findings.js";
import type { Slacks } from "./slacks.js";
import type { SinkSpread } from "./spread.js";

/** The largest mean time by which a sink's flow through a node may be early or late. */
const MOST_DRIFT = 1.5;
/** A sink's flow is diffused if its mean displacement is above this share of a peak of its demand. */
const MOST_SPREAD = 0.05;
/** A brief pulse is displaced by the first of these in any case, and may never be by the second. */
const [USUAL_DISPLACEMENT, MOST_DISPLACEMENT] = [0.3, 2];
/**
 * Diffusion has cost about twice the displacement in waiting time, where it met a bottleneck. So it
 * matters above these shares of the waiting time and of the travel time, unless no edge ever takes
 * the third share of its capacity.
 */
const [SHARE_OF_WAIT, SHARE_OF_TRAVEL, BUSY] = [1 / 4, 0.01, 1 / 3];
/** What happens within steps may amount to this share of all travel time. */
const MOST_HIDDEN = 0.02;

export interface Readings {
  /** The first negative rate, imbalance at a node, or use of an edge that is on no route. */
  readonly violation: Violation | null;
  /** A relative gap can be below 0, since averaging over steps can make trips seem too quick. */
  readonly gap: number;
  readonly slacks: Slacks | undefined;
  readonly travelTime: number;
  /** The part of that which is spent in queues, roughly. */
  readonly wait: number;
  /** The largest inflow of any edge, as a share of its capacity. */
  readonly highestLoad: number;
  readonly volume: number;
  readonly largestImbalance: number;
  /** The largest, and the step at which it was read. */
  readonly drift: Drift & { readonly step: number };
  readonly spreads: readonly SinkSpread[];
  /** Σ volume × time, for the demand that steps move and for the waits that their ends miss. */
  readonly hidden: number;
  readonly lastStep: number;
}

/**
 * Whether the steps describe the movement of the flow well enough for its gap to mean something.
 *
 * @param leeway A share of the travel time that the user accepts as an error in any case.
 */
export function judgeTiming(
  readings: Readings,
  findings: Findings,
  leeway: number,
): Violation | null {
  const { drift, spreads, hidden, travelTime, wait, highestLoad, volume, lastStep } = readings;
  const accepted = (leeway * travelTime) / volume || 0;
  if (hidden > Math.max(MOST_HIDDEN, leeway) * travelTime) {
    return findings.longStep(
      `changes of demand or capacity within steps can hide ${findings.duration(hidden / volume)} ` +
        `of waiting per trip, beside a mean travel time of ${findings.duration(travelTime / volume)}`,
    );
  }
  if (Math.abs(drift.early) > Math.max(MOST_DRIFT, accepted))
    return findings.drift(drift, drift.step);
  const diffused = spreads.filter(
    ({ displacement, peak }) =>
      displacement > Math.max(USUAL_DISPLACEMENT, MOST_SPREAD * peak, accepted),
  );
  const moved = diffused.reduce((sum, spread) => sum + spread.volume * spread.displacement, 0);
  const mayLoseQueues =
    highestLoad > BUSY && moved > Math.max(SHARE_OF_WAIT * wait, SHARE_OF_TRAVEL * travelTime);
  const spread = diffused.find(
    ({ displacement }) => mayLoseQueues || displacement > MOST_DISPLACEMENT,
  );
  if (spread) return findings.spread(spread, lastStep);
  return null;
}

export function judgeGap(
  { gap, travelTime, slacks }: Readings,
  findings: Findings,
  equilibrium: Equilibrium,
  tolerance: number,
): Violation | null {
  if (!(travelTime < Infinity && gap < Infinity)) return wideGap(Infinity, tolerance, equilibrium);
  if (-gap > tolerance) {
    const share = `${(-100 * gap).toPrecision(2)}%`;
    return findings.longStep(`the trips take ${share} less time than their quickest routes allow`);
  }
  const costliest = slacks?.costliest && findings.placeOf(slacks.costliest);
  return gap <= tolerance ? null : wideGap(gap, tolerance, equilibrium, costliest);
}
