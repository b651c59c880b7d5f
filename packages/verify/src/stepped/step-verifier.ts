import { type Flow, type Network, positive, type StepEvent } from "@ideflow/network";
import { checkNetwork } from "@ideflow/network/internal";
import type { Verdict } from "../verdict.js";
import { Measurement } from "./measurement.js";

/** Any flow may have the gap that the stepped solver aims at by default. */
const USUAL_GAP = 1e-3;
/** A coarser flow may have the gap that it owns up to, but beyond this it is no equilibrium. */
const WIDEST_GAP = 0.05;
/** Two measurements of one gap differ by rounding. */
const AGREEMENT = 1.001;

/**
 * Measures a stepped flow while it is computed, so that each sink's rates need not be kept.
 *
 * @example
 * const verifier = new StepVerifier(network);
 * const solver = steppedSolver({ observer: (event) => verifier.observe(event) });
 * const { gap, isEquilibrium } = verifier.verdict(solve(network, { solver }).flow);
 */
export class StepVerifier {
  private measurement: Measurement | undefined;

  constructor(private readonly network: Network) {
    checkNetwork(network);
  }

  observe(event: StepEvent): void {
    if (event.kind === "rates") this.current.take(event);
    else this.measurement = new Measurement(this.network, positive("the step", event.step));
  }

  /**
   * Ends the measurement of the steps that were observed.
   *
   * @param flow Says where those end, and what gap their solver claims.
   * @param tolerance The largest gap to accept. By default the claim, within 1e-3 to 0.05.
   */
  verdict(flow: Pick<Flow, "until" | "gap">, tolerance?: number): Verdict {
    const claim = Math.max(USUAL_GAP, Math.min(WIDEST_GAP, (flow.gap || 0) * AGREEMENT));
    const verdict = this.current.verdict(flow.until, tolerance ?? claim);
    this.measurement = undefined;
    return verdict;
  }

  private get current(): Measurement {
    if (this.measurement) return this.measurement;
    throw new RangeError("no flow has begun; hand this verifier all events of a stepped solver");
  }
}
