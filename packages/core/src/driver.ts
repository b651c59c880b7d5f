import type { Flow } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { LongTerm } from "./long-term.js";
import type { Statistics, Status } from "./options.js";
import type { Extension, Reordering, Snapshot } from "./solver.js";

/** The part of a run that depends on who stores the rates: the run, or the solver itself. */
export interface Driver {
  /** The longest numerator or denominator so far, in bits, if that is known. */
  readonly longestNumber: number | null;
  /** Set once the flow has been proved to repeat. It is then the result of the run. */
  readonly proof?: { readonly flow: Flow; readonly longTerm: LongTerm } | undefined;
  /** Why to stop before this extension, apart from the limits that the user has set. */
  reasonToStop(extension: Extension): Status | undefined;
  record(extension: Extension): void;
  /** The flow up to a time, or with `null` the whole. */
  flow(until: Rational | null): Flow;
}

export function beginsPhase({ start, inflows, outflowsChange }: Extension): boolean {
  return start.sign === 0 || inflows.length > 0 || outflowsChange;
}

/** What a run has counted so far. */
export class Tally {
  /** The flow is known up to this time. */
  time = Rational.ZERO;
  phases = 0;
  localPhases = 0;
  reorderings = 0;
  /** Only an iterative solver has these. */
  convergence: Pick<Statistics, "iterations" | "gap"> = {};
  readonly edgeSetChanges: Reordering[] = [];

  /** The number of phases that end before an extension begins. */
  phasesBefore({ restarts }: Extension): number {
    return restarts ? 0 : this.phases;
  }

  count({ start, localPhases, reordering, restarts }: Extension, isNewPhase: boolean): void {
    if (restarts) [this.phases, this.localPhases] = [0, 0];
    if (isNewPhase) this.phases++;
    this.localPhases += localPhases;
    if (!reordering) return;
    if (start.sign > 0) this.reorderings++;
    if (reordering.added.length > 0) this.edgeSetChanges.push(reordering);
  }

  /** Takes over the figures of a solver that counts for itself. */
  adopt({ time, phases, localPhases, iterations, gap }: Snapshot): void {
    this.time = time ?? this.time;
    this.phases = phases ?? this.phases;
    this.localPhases = localPhases ?? this.localPhases;
    if (iterations !== undefined) this.convergence = { ...this.convergence, iterations };
    if (gap !== undefined) this.convergence = { ...this.convergence, gap };
  }
}
