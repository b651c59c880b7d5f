// For ideflow's own packages. Nothing here is covered by the promise of compatibility.
import type { Solver } from "@ideflow/core";
import { type SteppedOptions, solverWith } from "./solver.js";

/** Sends each supply down the edge that is shortest at the start of the step, as a yardstick. */
export function shortestEdgeSolver(options: SteppedOptions): Solver {
  return solverWith("shortest-edge", options);
}
