import { type Solver, TieBreakError } from "@ideflow/core";
import { Simulation } from "./simulation.js";

/**
 * The exact solver for dynamic equilibria (Nash flows over time) with one sink. Every driver takes
 * a route that arrives earliest, given all the queues to come. The network may have any number of
 * sources, zones and capacity changes.
 *
 * Each phase is exact, but nobody has proved that finitely many phases always suffice, so give a
 * run a limit.
 *
 * @example
 * const { flow } = solve(network, { solver: dynamicSolver, timeLimit: 60 });
 */
export const dynamicSolver: Solver = {
  name: "dynamic",
  equilibrium: "dynamic",
  supportsCapacityChanges: true,
  extend(network, { tieBreak }) {
    if (tieBreak !== "first") {
      throw new TieBreakError(
        'the solver "dynamic" cannot follow a tie-break rule; leave the tie-break option out',
      );
    }
    return new Simulation(network).extensions();
  },
};
