import type { Rational } from "@ideflow/rational";

/** A way in which a flow fails to be an IDE. */
export interface Violation {
  /**
   * - `"negative-rate"`: an edge's inflow rate is below 0.
   * - `"conservation"`: equation (2) fails at a node, for the flow of some sink.
   * - `"sink"`: inequality (3) fails, as more leaves the sink than arrives.
   * - `"inactive-edge"`: condition (8) fails, as flow enters an edge that is not active for its
   *   sink. An edge into a zone is active only for that zone.
   */
  readonly condition: "negative-rate" | "conservation" | "sink" | "inactive-edge";
  /**
   * When the condition first fails: it is broken at this time or immediately after. In a check with
   * a tolerance, the time by which the error has outgrown it.
   */
  readonly time: Rational;
  readonly node?: string;
  readonly edge?: string;
  /** The sink whose flow is at fault, if the network has several. */
  readonly sink?: string;
  /** One sentence for people. */
  readonly message: string;
}

/** How far an approximate flow is from an IDE. */
export interface Deviation {
  /** The largest slack of an edge while it takes flow, as a share of its tail's label then. */
  readonly detour: number;
  /**
   * The largest share of the flow through one node that is lost or invented around one time. For a
   * stepped flow, `largestImbalance` as a share of the volume.
   */
  readonly imbalance: number;
  /** The most that either may be; for a stepped flow, the gap. What is not finite always fails. */
  readonly tolerance: number;
  /** For a stepped flow, the largest slack of an edge in use, as a time. */
  readonly largestSlack?: number;
  /** For a stepped flow, the most by which a node is ahead or behind for a sink, as a volume. */
  readonly largestImbalance?: number;
}

export interface Verdict {
  readonly isEquilibrium: boolean;
  /** The earliest violation, if there is any. */
  readonly violation: Violation | null;
  /** `null` if the check was exact. */
  readonly deviation: Deviation | null;
  /** For a stepped flow, the share of all travel time that is lost to ways that are not shortest. */
  readonly gap?: number;
}

/** The earliest violation; of simultaneous ones, the first given. */
export function firstOf(violations: Iterable<Violation | null>): Violation | null {
  let first: Violation | null = null;
  for (const violation of violations) {
    if (violation && !first?.time.le(violation.time)) first = violation;
  }
  return first;
}
