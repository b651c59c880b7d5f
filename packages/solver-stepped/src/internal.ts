// For ideflow's own packages. Nothing here is covered by the promise of compatibility.
import type { Solver } from "@ideflow/core";
import { dynamicSolverWith, type SteppedDynamicOptions } from "./dynamic/solver.js";
import { type SteppedOptions, solverWith } from "./solver.js";

/** Sends each supply down the edge that is shortest at the start of the step, as a yardstick. */
export function shortestEdgeSolver(options: SteppedOptions): Solver {
  return solverWith("shortest-edge", options);
}

/** Finds a dynamic equilibrium by the method of successive averages, as a yardstick. Give a `step`. */
export function successiveAveragesSolver(options: SteppedDynamicOptions): Solver {
  return dynamicSolverWith("successive-averages", options);
}

export { DEFAULT_DELAY_ERROR } from "./step-length.js";
