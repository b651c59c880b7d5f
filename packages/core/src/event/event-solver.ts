import { arithmeticFor } from "@ideflow/network/internal";
import type { Solver } from "../solver.js";
import { Simulation } from "./simulation.js";

/**
 * The default solver. It constructs the same flow as Algorithm 1, but visits only the nodes that an
 * event touches: a change of gross inflow, a queue that runs empty, an edge that becomes active,
 * a wait that reaches a change of capacity.
 */
export const eventSolver: Solver = {
  name: "event",
  supportsFloat: true,
  supportsCapacityChanges: true,
  extend: (network, { arithmetic, tieBreak }) =>
    new Simulation(arithmeticFor(network, arithmetic), network, tieBreak).extensions(),
};
