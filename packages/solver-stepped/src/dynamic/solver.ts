import type { Solver } from "@ideflow/core";
import { InputError, type StepEvent } from "@ideflow/network";
import { arithmeticFor } from "@ideflow/network/internal";
import type { RationalLike } from "@ideflow/rational";
import { checkAccuracy, checkKeys } from "../check-options.js";
import type { SecondThread } from "../second-thread.js";
import { type Request, Search } from "./search.js";

export interface SteppedDynamicOptions {
  /** The length Δ of a step. Without it, the solver finds one that is short enough. */
  readonly step?: RationalLike | undefined;
  /**
   * Iterates until the relative gap is at most this. That is the share of all travel time that the
   * trips would save on their earliest-arrival routes. The default is 0.001.
   */
  readonly gap?: number | undefined;
  /**
   * Finds a step for which the estimated relative error of the total delay is at most this. The
   * default is 0.02. Give this or `step`.
   */
  readonly delayError?: number | undefined;
  /** Keeps each sink's rates even if they are more than 2 million. Otherwise only totals remain. */
  readonly bySink?: boolean | undefined;
  /** Is handed the steps of the flow that is returned, as a `StepVerifier` takes them. */
  readonly observer?: ((event: StepEvent) => void) | undefined;
  /** Shares the work of each iteration. The flow is the same with and without it. */
  readonly thread?: SecondThread | undefined;
}

/**
 * An approximate solver for dynamic equilibria with any number of sinks. It loads the network again
 * and again, and moves flow to the routes that arrive earliest. `maxPhases` limits the iterations.
 * If the gap stops falling or the run is stopped, the result is the best flow that was found.
 *
 * @example
 * const { flow, status } = solve(network, { solver: steppedDynamicSolver({ gap: 1e-4 }) });
 *
 * @throws InputError if an option is wrong.
 */
export function steppedDynamicSolver(options: SteppedDynamicOptions = {}): Solver {
  return dynamicSolverWith("projection", options);
}

export function dynamicSolverWith(
  method: Request["method"],
  options: SteppedDynamicOptions,
): Solver {
  const request = requestOf(method, options);
  return {
    name: "stepped-dynamic",
    equilibrium: "dynamic",
    supportsFloat: true,
    supportsManySinks: true,
    supportsCapacityChanges: true,
    extend(network, settings) {
      if (settings.tieBreak !== "first") {
        throw new InputError("a dynamic equilibrium has no choice of tie-break; leave that out");
      }
      if (network.hasLastingInflow) {
        throw new InputError(
          "a dynamic equilibrium in steps needs demand that ends, since drivers plan for all the " +
            "queues to come; give each inflow an end",
        );
      }
      if (settings.until) {
        throw new InputError(
          "a dynamic equilibrium in steps is found for all times at once, so it cannot stop at a " +
            "time; leave out --until, or end the demand earlier",
        );
      }
      arithmeticFor(network, "float"); // It refuses numbers that doubles cannot work with.
      return new Search(network, request, settings).extensions();
    },
  };
}

function requestOf(method: Request["method"], options: SteppedDynamicOptions): Request {
  checkKeys(options);
  const { bySink, observer, thread } = options;
  return { method, ...checkAccuracy(options), bySink, observer, thread };
}
