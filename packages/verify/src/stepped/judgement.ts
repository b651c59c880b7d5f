// The limits within which a stepped flow is verified. Times are in steps.
import type { Equilibrium } from "@ideflow/network";
import type { Violation } from "../verdict.js";
import { wideGap } from "../violations.js";
import type { Drift } from "./drift.js";
import type { Findings } from "./findings.js";
import type { Slacks } from "./slacks.js";

/** The largest mean time by which a sink's flow through a node may be early or late. */
const MOST_DRIFT = 1.5;
/** Flow is spread out too far if its mean displacement exceeds both a step and this share of a peak. */
const MOST_SPREAD = 0.1;
/** What happens within steps may amount to this share of all travel time. */
const MOST_HIDDEN = 0.02;
/** Averaging can make trips seem quicker than any route, but by no more than this share. */
const MOST_GAINED = 0.005;

export interface Readings {
  /** The first negative rate, imbalance at a node, or use of an edge that is on no route. */
  readonly violation: Violation | null;
  /** A relative gap can be below 0. */
  readonly gap: number;
  readonly slacks: Slacks | undefined;
  readonly travelTime: number;
  readonly volume: number;
  readonly largestImbalance: number;
  /** The largest, and the step at which it was read. */
  readonly drift: Drift & { readonly step: number };
  /** By sink: the mean time by which flow arrives early or late, and the length of a peak. */
  readonly spreads: readonly { readonly displacement: number; readonly peak: number }[];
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
  const { drift, spreads, hidden, gap, travelTime, volume, lastStep } = readings;
  const accepted = (leeway * travelTime) / volume || 0;
  if (hidden > Math.max(MOST_HIDDEN, leeway) * travelTime) {
    return findings.longStep(
      `changes of demand or capacity within steps can hide ${findings.duration(hidden / volume)} ` +
        `of waiting per trip, beside a mean travel time of ${findings.duration(travelTime / volume)}`,
    );
  }
  if (Math.abs(drift.early) > Math.max(MOST_DRIFT, accepted))
    return findings.drift(drift, drift.step);
  for (const [sink, { displacement, peak }] of spreads.entries()) {
    if (displacement > Math.max(1, MOST_SPREAD * peak, accepted))
      return findings.spread(sink, displacement, peak, lastStep);
  }
  if (-gap > Math.max(MOST_GAINED, leeway)) {
    const share = `${(-100 * gap).toPrecision(2)}%`;
    return findings.longStep(`the trips take ${share} less time than their quickest routes allow`);
  }
  return null;
}

export function judgeGap(
  { gap, travelTime, slacks }: Readings,
  findings: Findings,
  equilibrium: Equilibrium,
  tolerance: number,
): Violation | null {
  if (!(travelTime < Infinity && gap < Infinity)) return wideGap(Infinity, tolerance, equilibrium);
  const costliest = slacks?.costliest && findings.placeOf(slacks.costliest);
  return gap <= tolerance ? null : wideGap(gap, tolerance, equilibrium, costliest);
}
