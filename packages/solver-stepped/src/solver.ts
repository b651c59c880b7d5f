import type { Solver } from "@ideflow/core";
import { InputError, type StepEvent } from "@ideflow/network";
import { arithmeticFor } from "@ideflow/network/internal";
import type { Rational, RationalLike } from "@ideflow/rational";
import { checkAccuracy, checkKeys } from "./check-options.js";
import type { Rule } from "./instantaneous/router.js";
import { type Accuracy, extensions } from "./search.js";
import type { SecondThread } from "./second-thread.js";

export interface SteppedOptions {
  /** The length Δ of a step. With it there is no search, so leave out `gap` and `delayError`. */
  readonly step?: RationalLike | undefined;
  /**
   * Finds a step whose instantaneous gap is at most this. That is the share of all travel time that
   * is lost to routes that are not currently shortest. The default is 0.001.
   */
  readonly gap?: number | undefined;
  /**
   * Finds a step for which the estimated relative error of the total delay is at most this. The
   * default is 0.02. If the estimate stops falling, the flow states the one that was reached.
   */
  readonly delayError?: number | undefined;
  /** Keeps each sink's rates even if they are more than 2 million. Otherwise only totals remain. */
  readonly bySink?: boolean | undefined;
  /** Is handed each step's rates by sink, kept or not, as a `StepVerifier` takes them. */
  readonly observer?: ((event: StepEvent) => void) | undefined;
  /** Estimates the error while the flow is computed. The flow is the same with and without it. */
  readonly thread?: SecondThread | undefined;
}

/**
 * An approximate solver for any number of sinks, up to a city's whole trip table. Rates are constant
 * within steps, and the flow states its `step`, its `gap` and its `delayError`.
 *
 * @example
 * const { flow } = solve(network, { solver: steppedSolver({ gap: 1e-4 }) });
 *
 * @throws InputError if an option is wrong.
 */
export function steppedSolver(options: SteppedOptions = {}): Solver {
  return solverWith("water-filling", options);
}

export function solverWith(rule: Rule, options: SteppedOptions): Solver {
  const target = targetOf(options);
  return {
    name: "stepped",
    supportsFloat: true,
    supportsManySinks: true,
    supportsCapacityChanges: true,
    extend(network, settings) {
      if (settings.tieBreak !== "first") {
        throw new InputError('the solver "stepped" has no choice of tie-break; leave that out');
      }
      arithmeticFor(network, "float"); // It refuses numbers that doubles cannot work with.
      return extensions(network, target, rule, options, settings);
    },
  };
}

/** A step, or else the accuracy to find one for. */
function targetOf(options: SteppedOptions): Rational | Accuracy {
  checkKeys(options);
  if (options.step !== undefined && options.gap !== undefined)
    throw new InputError("give a step or a gap, not both");
  const { step, gap, delayError } = checkAccuracy(options);
  return step ?? { thread: options.thread, gap, delayError };
}
