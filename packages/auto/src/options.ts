// What goes into `solveAuto`, and what comes out.
import type {
  Equilibrium,
  Flow,
  Network,
  Progress,
  Solution,
  SolveOptions,
  Solver,
} from "@ideflow/core";
import type { StepEvent } from "@ideflow/network";
import type { SteppedOptions } from "@ideflow/solver-stepped";
import type { Verdict } from "@ideflow/verify";
import type { Algorithm } from "./choice.js";

export interface AutoOptions
  extends Omit<SolveOptions, "solver" | "onProgress">,
    Pick<SteppedOptions, "step" | "gap" | "delayError" | "bySink" | "thread"> {
  /** The default is `"instantaneous"`, or else the kind that the named `algorithm` computes. */
  readonly equilibrium?: Equilibrium | undefined;
  /**
   * How much work an exact solver may do before an approximate one takes over, if neither
   * `algorithm` nor `arithmetic` is given. One unit takes about a second. The default is 20.
   */
  readonly exactWork?: number | undefined;
  /** A built-in solver's name, or a solver. By default, the network and the options decide. */
  readonly algorithm?: Algorithm | Solver | undefined;
  /**
   * With `true`, the solution has a `verdict`. With `"later"`, the solution is returned first, and
   * its `check()` gives the verdict. Either way, a flow in steps is measured while it is computed.
   */
  readonly verify?: boolean | "later" | undefined;
  /** With `verify: "later"`, takes the place of `StepVerifier`, for example in another thread. */
  readonly stepCheck?: ((network: Network, equilibrium: Equilibrium) => StepCheck) | undefined;
  /** Called with each of the solution's `notices`, as soon as it is known. */
  readonly onNotice?: ((notice: string) => void) | undefined;
  /** Called very often, with the name of the solver that is at work. */
  readonly onProgress?: ((progress: Progress, solver: string) => void) | undefined;
}

/** A `StepVerifier` whose verdict may take a while to arrive. */
export interface StepCheck {
  observe(event: StepEvent): void;
  verdict(flow: Flow, tolerance: number | undefined): Verdict | Promise<Verdict>;
}

export interface Fallback {
  /** The exact solver that was given up. */
  readonly from: string;
  /** What took its place: the same solver in floating point, or time steps. */
  readonly to: "float" | "stepped";
  readonly reason: "long-numbers" | "many-phases";
  /** How far the exact solver had come, and its longest number in bits. */
  readonly phases: number;
  readonly longestNumber: number;
}

export interface AutoSolution extends Solution {
  /** The name of the solver that computed the flow. */
  readonly solver: string;
  /** What the user should know about the run. Options are named as on the command line. */
  readonly notices: readonly string[];
  /** Present if the exact solver was given up. */
  readonly fallback?: Fallback | undefined;
  /** Present with `verify: true`. */
  readonly verdict?: Verdict | undefined;
  /** Verifies the flow, unless that has been done. A large flow in steps needs the option `verify`. */
  check(): Promise<Verdict>;
}
