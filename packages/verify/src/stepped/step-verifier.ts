import {
  type Equilibrium,
  type Flow,
  type Network,
  positive,
  type StepEvent,
} from "@ideflow/network";
import { checkEquilibrium, checkNetwork, refuseMisspeltKeys } from "@ideflow/network/internal";
import { type Deviation, type Verdict, verdictOf } from "../verdict.js";
import { judgeGap, judgeTiming } from "./judgement.js";
import { Measurement } from "./measurement.js";

/** Any flow may have the gap that the stepped solvers aim at by default. */
const USUAL_GAP = 1e-3;
/** A coarser flow may have the gap that it states, but beyond this it is no equilibrium. */
const WIDEST_GAP = 0.05;
/** Two measurements of one gap differ by rounding. */
const AGREEMENT = 1.001;

export interface StepVerifierOptions {
  /** The kind of equilibrium to check for. The default is `"instantaneous"`. */
  readonly equilibrium?: Equilibrium | undefined;
}

/**
 * Measures a stepped flow while it is computed, so that each sink's rates need not be kept.
 *
 * @example
 * const verifier = new StepVerifier(network);
 * const solver = steppedSolver({ observer: (event) => verifier.observe(event) });
 * const { gap, isEquilibrium } = verifier.verdict(solve(network, { solver }).flow);
 */
export class StepVerifier {
  private readonly equilibrium: Equilibrium;
  private measurement: Measurement | undefined;

  constructor(
    private readonly network: Network,
    options: StepVerifierOptions = {},
  ) {
    checkNetwork(network);
    refuseMisspeltKeys(options, { equilibrium: [] });
    this.equilibrium = options.equilibrium ?? "instantaneous";
    checkEquilibrium(this.equilibrium);
  }

  observe(event: StepEvent): void {
    const { network, equilibrium } = this;
    if (event.kind === "rates") this.current.take(event);
    else this.measurement = new Measurement(network, positive("the step", event.step), equilibrium);
  }

  /**
   * Ends the measurement of the steps that were observed.
   *
   * @param flow Says where those end, and what gap their solver states. That counts only if the flow
   * does not name another kind of equilibrium.
   * @param tolerance The largest gap to accept. By default the stated one, within 1e-3 to 0.05.
   */
  verdict(
    flow: Pick<Flow, "until" | "gap"> & Partial<Pick<Flow, "equilibrium">>,
    tolerance?: number,
  ): Verdict {
    const { equilibrium, current } = this;
    this.measurement = undefined;
    const stated = ((flow.equilibrium ?? equilibrium) === equilibrium && flow.gap) || 0;
    const limit = tolerance ?? Math.max(USUAL_GAP, Math.min(WIDEST_GAP, stated * AGREEMENT));
    const readings = current.finish(flow.until);
    const violation =
      readings.violation ??
      judgeTiming(readings, current.findings, tolerance ?? 0) ??
      judgeGap(readings, current.findings, equilibrium, limit);

    const { slacks, largestImbalance, volume, drift } = readings;
    const gap = Math.abs(readings.gap);
    const deviation: Deviation = {
      detour: slacks && gap < Infinity ? slacks.largestShare : gap,
      imbalance: largestImbalance && largestImbalance / volume,
      tolerance: limit,
      toleranceSource: tolerance !== undefined ? "given" : stated > USUAL_GAP ? "flow" : "default",
      ...(slacks && { largestSlack: gap < Infinity ? slacks.largest : gap }),
      largestImbalance,
      displacement: Math.abs(drift.early) * current.length.estimate,
    };
    return { ...verdictOf(violation, deviation), gap };
  }

  private get current(): Measurement {
    if (this.measurement) return this.measurement;
    throw new RangeError("no flow has begun; hand this verifier all events of a stepped solver");
  }
}
