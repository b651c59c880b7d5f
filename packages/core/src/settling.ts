import type { Edge, Flow, Network } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { type LongTerm, longTermOf } from "./long-term.js";
import type { SolveOptions } from "./options.js";
import { lastInputChange } from "./recurrence.js";
import type { Extension } from "./solver.js";

/** The flow so far. */
interface Recording {
  readonly longestNumber: number | null;
  flow(until: Rational): Flow;
}

/** How many phases under constant demand, and how long a number, a flow may need to settle. */
const BASE_PHASES = 10_000;
const PHASES_PER_EDGE = 20;
const MAX_BITS = 10_000;
/** A search for a recurring state loads the whole flow, so each waits twice as long as the last. */
const FIRST_CHECK = 16;

/**
 * Ends a run that might otherwise never end: one with lasting inflow (Theorem 4.5), or one whose
 * flow may circle among several sinks. It counts work and not seconds, so that the same input gives
 * the same flow.
 */
export class SettlingCheck {
  /** The flow that was found to repeat, which is the result of the run. */
  proof: { readonly flow: Flow; readonly longTerm: LongTerm } | undefined;

  private readonly constantFrom: Rational;
  private readonly lasts: boolean;
  private readonly budget: number;
  /** The edges that are taking flow into its sink. */
  private readonly delivering = new Set<Edge>();
  private phasesWaited = 0;
  private nextCheck = FIRST_CHECK;

  /** `undefined` for a run that is sure to end, or that was told how far to go. */
  static for(network: Network, options: SolveOptions): SettlingCheck | undefined {
    const { until, maxPhases, timeLimit } = options;
    const isNeeded = network.hasLastingInflow
      ? (until ?? maxPhases ?? timeLimit) === undefined
      : network.sinks.length > 1 && until === undefined;
    return isNeeded ? new SettlingCheck(network) : undefined;
  }

  private constructor(network: Network) {
    this.constantFrom = lastInputChange(network);
    this.lasts = network.hasLastingInflow;
    this.budget = BASE_PHASES + PHASES_PER_EDGE * network.edges.length;
  }

  /** To be asked before each new phase. */
  verdict(recording: Recording, upcoming: Extension): "periodic" | "unsettled" | undefined {
    // Without demand, a state cannot recur while flow still arrives.
    if ((!this.lasts && this.delivers(upcoming)) || upcoming.start.lt(this.constantFrom)) {
      this.phasesWaited = 0;
      return undefined;
    }
    this.phasesWaited++;
    const exhausted =
      this.lasts && (this.phasesWaited > this.budget || (recording.longestNumber ?? 0) > MAX_BITS);
    if (!exhausted && this.phasesWaited < this.nextCheck) return undefined;
    this.nextCheck *= 2;
    const flow = recording.flow(upcoming.start);
    const longTerm = longTermOf(flow);
    if (longTerm?.kind !== "periodic") return exhausted ? "unsettled" : undefined;
    this.proof = { flow, longTerm };
    return "periodic";
  }

  private delivers({ inflows }: Extension): boolean {
    for (const { edge, rate, sink } of inflows) {
      if (sink !== edge.to) continue;
      if (rate.sign > 0) this.delivering.add(edge);
      else this.delivering.delete(edge);
    }
    return this.delivering.size > 0;
  }
}
