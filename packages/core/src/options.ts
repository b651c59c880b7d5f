// What goes into a run, and what comes out.
import type { ArithmeticKind, Flow } from "@ideflow/network";
import type { Rational, RationalLike } from "@ideflow/rational";
import type { LongTerm } from "./long-term.js";
import type { Reordering, Solver, TieBreak } from "./solver.js";

export interface SolveOptions {
  /** The default is the event-driven solver. */
  readonly solver?: Solver | undefined;
  /** The default is `"exact"`. */
  readonly arithmetic?: ArithmeticKind | undefined;
  /** The default is `"first"`. */
  readonly tieBreak?: TieBreak | undefined;
  /** Stop at this time of the flow. */
  readonly until?: RationalLike | undefined;
  /** Stop at the end of this many phases. */
  readonly maxPhases?: number | undefined;
  /** Stop after this many seconds on the clock. */
  readonly timeLimit?: number | undefined;
  /** Stop when this is aborted. An `AbortSignal` will do. */
  readonly signal?: { readonly aborted: boolean } | undefined;
  /** Called after every extension, which can be very often. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

export interface Statistics {
  /** The phases that have begun. */
  readonly phases: number;
  /** How often a node's split or the slope of its label changed. */
  readonly localPhases: number;
  /** How often the solver sorted the nodes anew after time 0. */
  readonly reorderings: number;
  /** The longest numerator or denominator of a time or rate, in bits; `null` in floating point. */
  readonly longestNumber: number | null;
  /** For an iterative solver, the iterations that it has finished. */
  readonly iterations?: number;
  /** For an iterative solver, the gap of its latest iteration, and in the end of its result. */
  readonly gap?: number;
  /** The time on the clock since the run began. */
  readonly seconds: number;
}

export interface Progress extends Statistics {
  /** The flow is known up to this time. It goes back to 0 when a solver tries a shorter step. */
  readonly time: Rational;
}

/**
 * Why a run stopped.
 *
 * - `"complete"`: the flow is complete, and as accurate as was asked.
 * - `"until"`, `"max-phases"`, `"time-limit"`, `"cancelled"`: an option stopped the run. The flow is
 *   partial, or for an iterative solver the best one found.
 * - `"periodic"`: the run had no stopping point, and the flow was proved to repeat.
 * - `"unsettled"`: the solver gave up. Either the flow showed no sign of ending and is partial, or an
 *   iterative solver's gap stopped falling and the flow is the best one found.
 * - `"running"`: the `Run` can go on.
 */
export type Status =
  | "complete"
  | "until"
  | "max-phases"
  | "time-limit"
  | "cancelled"
  | "periodic"
  | "unsettled"
  | "running";

export interface Solution {
  /** An equilibrium, or a partial one up to `flow.until`. */
  readonly flow: Flow;
  readonly status: Status;
  readonly statistics: Statistics;
  /** `null` unless some inflow lasts forever, or the flow was proved to circle forever. */
  readonly longTerm: LongTerm | null;
  /** Each change of Algorithm 3's edge set Ẽ, beginning with the edges that it has at time 0. */
  readonly edgeSetChanges: readonly Reordering[];
}
