import type { ArithmeticKind, Edge, Equilibrium, Flow, Network } from "@ideflow/network";
import { Rational, type RationalLike } from "@ideflow/rational";
import type { Tie as TieOf } from "@ideflow/water-filling";

/**
 * Equally good edges without queues, and the rate that a node has to share among them.
 *
 * @interface
 */
export type Tie = TieOf<Edge>;
/** `"first"`, `"last"`, `"proportional"`, or a function from a {@link Tie} to one rate an edge. */
export type TieBreak = "first" | "last" | "proportional" | ((tie: Tie) => readonly RationalLike[]);

/**
 * An algorithm that constructs an equilibrium. It only has to extend the flow: `solve` takes care of
 * limits, progress, statistics and the result. Most solvers leave the bookkeeping to `PartialIde`.
 */
export interface Solver {
  readonly name: string;
  /** Whether the solver can run with `arithmetic: "float"`. */
  readonly supportsFloat?: boolean;
  /** Whether the solver takes networks with several sinks. */
  readonly supportsManySinks?: boolean;
  /** Whether the solver follows capacities that change over time. If not, it is refused them. */
  readonly supportsCapacityChanges?: boolean;
  /** The kind of equilibrium that the solver computes. The default is `"instantaneous"`. */
  readonly equilibrium?: Equilibrium;
  /**
   * Yields extensions that join up, from time 0 on. The last one, if there is a last, has no end.
   * A solver that does not work forward through time yields {@link snapshot}s instead.
   *
   * @throws InputError if the solver does not apply to the network.
   */
  extend(network: Network, settings: SolverSettings): Iterable<Extension>;
}

export interface SolverSettings {
  readonly tieBreak: TieBreak;
  readonly arithmetic: ArithmeticKind;
  /** Where the run will stop, for a solver that judges its flow as a whole. Others need not care. */
  readonly until?: Rational | undefined;
  readonly maxPhases?: number | undefined;
  readonly timeLimit?: number | undefined;
}

/**
 * An interval on which each sink's rates into and out of every edge are constant. It need not be
 * maximal.
 */
export interface Extension {
  readonly start: Rational;
  /** `null` if nothing ever changes again. */
  readonly end: Rational | null;
  /** The inflow rates that change at `start`. */
  readonly inflows: readonly EdgeRate[];
  /** Whether some edge's outflow rate, for some sink, changes at `start`. */
  readonly outflowsChange: boolean;
  /** At how many nodes the split of the inflow or the slope of the label changes at `start`. */
  readonly localPhases: number;
  /** Present if the solver puts the nodes in a new order at `start`. */
  readonly reordering?: Reordering | undefined;
  /**
   * For a solver that stores the rates itself, and lists no `inflows`: its flow up to a time no
   * later than `end`, or with `null` the whole. Such a solver must also see to it that it ends.
   */
  readonly flow?: ((until: Rational | null) => Flow) | undefined;
  /** With `flow`: the solver drops what it has yielded so far, and `start` is 0 again. */
  readonly restarts?: boolean | undefined;
  /** With `flow`: the solver sees no end, and the run stops at `start` as `"unsettled"`. */
  readonly givesUp?: boolean | undefined;
  /** The solver is still at work on `start`, and lets the run check its limits. Nothing else counts. */
  readonly pauses?: boolean | undefined;
  /** Set by {@link snapshot}. Nothing else counts. */
  readonly snapshot?: Snapshot | undefined;
}

/**
 * The state of a solver that returns its flow as a whole, for example after many iterations. The
 * figures become the run's progress and statistics; one that is left out keeps its last value.
 */
export interface Snapshot {
  /** The best flow so far, complete or partial. It is asked for only if a result is needed. */
  flow(): Flow;
  /** Ends the run. Such a solver must itself stop at the `until` and `maxPhases` of its settings. */
  readonly status?: "complete" | "until" | "max-phases" | "unsettled" | undefined;
  readonly time?: Rational | undefined;
  readonly phases?: number | undefined;
  readonly localPhases?: number | undefined;
  readonly longestNumber?: number | undefined;
  readonly iterations?: number | undefined;
  readonly gap?: number | undefined;
}

/**
 * Wraps a solver's state so that `extend` can yield it. At each one, the run reports its progress
 * and checks its time limit and its signal. If it stops there, that state's flow is the result.
 */
export function snapshot(state: Snapshot): Extension {
  const [start, end] = [Rational.ZERO, Rational.ZERO];
  return {
    start,
    end,
    inflows: [],
    outflowsChange: false,
    localPhases: 0,
    pauses: true,
    snapshot: state,
  };
}

export interface EdgeRate {
  readonly edge: Edge;
  readonly rate: Rational;
  /** The sink whose flow this is. Needed only if the network has several. */
  readonly sink?: string | undefined;
}

/** A new order of the nodes. For Algorithm 3 it comes with the change of the edge set Ẽ. */
export interface Reordering {
  readonly time: Rational;
  readonly added: readonly Edge[];
  readonly removed: readonly Edge[];
}
