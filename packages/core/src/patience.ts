import type { Network } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { lastDemandChange, longTermOf } from "./long-term.js";
import type { Recorder } from "./recorder.js";

/** How many phases under constant demand, and how long a number, a flow may need to settle. */
const BASE_PHASES = 10_000;
const PHASES_PER_EDGE = 20;
const MAX_BITS = 10_000;

/**
 * Ends a run that has lasting inflow and no stopping point, which might otherwise never end
 * (Theorem 4.5). It counts work and not seconds, so that the same input gives the same flow.
 */
export class Patience {
  private readonly constantFrom: Rational;
  private readonly budget: number;
  private phasesWaited = 0;
  private nextCheck = 16;

  constructor(network: Network) {
    this.constantFrom = lastDemandChange(network);
    this.budget = BASE_PHASES + PHASES_PER_EDGE * network.edges.length;
  }

  /** To be asked before each new phase. */
  verdict(recorder: Recorder): "periodic" | "unsettled" | undefined {
    if (recorder.time.lt(this.constantFrom)) return undefined;
    const exhausted = ++this.phasesWaited > this.budget || recorder.longestNumber > MAX_BITS;
    if (!exhausted && this.phasesWaited < this.nextCheck) return undefined;
    this.nextCheck *= 2;
    if (longTermOf(recorder.flow(recorder.time)).kind === "periodic") return "periodic";
    return exhausted ? "unsettled" : undefined;
  }
}
