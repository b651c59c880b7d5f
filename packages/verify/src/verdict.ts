import type { Rational } from "@ideflow/rational";

/** Why a flow is not an equilibrium. */
export interface Violation {
  /**
   * - `"negative-rate"`: an edge's inflow rate is below 0.
   * - `"conservation"`: equation (2) fails at a node, for the flow of some sink.
   * - `"sink"`: inequality (3) fails, as more leaves the sink than arrives.
   * - `"inactive-edge"`: condition (8) fails, as flow enters an edge that is not active for its
   *   sink. In a dynamic equilibrium, an edge is active if it begins a route that arrives earliest.
   *   An edge into a zone is active only for that zone.
   */
  readonly condition: "negative-rate" | "conservation" | "sink" | "inactive-edge";
  /**
   * For a flow in steps, two special failures of conservation:
   *
   * - `"displacement"`: flow passes along its route earlier or later than its travel times allow.
   * - `"step"`: the step is too long to judge the flow, since too much happens within steps.
   */
  readonly cause?: "displacement" | "step";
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

/** How far an approximate flow is from an equilibrium. */
export interface Deviation {
  /**
   * The largest slack of an edge while it takes flow, as a share of its tail's label then. In a
   * check for a dynamic equilibrium, the relative gap.
   */
  readonly detour: number;
  /**
   * The largest share of the flow through one node that is lost or invented around one time. For a
   * stepped flow, `largestImbalance` as a share of the volume.
   */
  readonly imbalance: number;
  /** The most that either may be; for a stepped flow, the gap. What is not finite always fails. */
  readonly tolerance: number;
  /** For a stepped flow, where the tolerance came from. `"flow"` is the gap that the flow states. */
  readonly toleranceSource?: "given" | "default" | "flow";
  /** For a stepped IDE, the largest slack of an edge in use, as a time. */
  readonly largestSlack?: number;
  /** For a stepped flow, the most by which a node is ahead or behind for a sink, as a volume. */
  readonly largestImbalance?: number;
  /**
   * For a stepped flow, the largest mean time by which a sink's flow through a node is early or
   * late, summed along its routes from the origins.
   */
  readonly displacement?: number;
}

export interface Verdict {
  readonly isEquilibrium: boolean;
  /** The earliest violation, if there is any. */
  readonly violation: Violation | null;
  /** `null` if the check was exact. */
  readonly deviation: Deviation | null;
  /**
   * The share of all travel time that is lost by the choice of routes. For a stepped IDE it is the
   * instantaneous gap. In a check for a dynamic equilibrium it is the relative gap, which an exact
   * sweep gives only if the flow is feasible, ends, and is no equilibrium.
   */
  readonly gap?: number;
}

export function verdictOf(
  violation: Violation | null,
  deviation: Deviation | null = null,
): Verdict {
  return { isEquilibrium: !violation, violation, deviation };
}

/** The earliest violation; of simultaneous ones, the first given. */
export function firstOf(violations: Iterable<Violation | null>): Violation | null {
  let first: Violation | null = null;
  for (const violation of violations) {
    if (violation && !first?.time.le(violation.time)) first = violation;
  }
  return first;
}
