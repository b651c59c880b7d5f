/** @module @ideflow/solver-thin-flow */

export { thinFlowSolver } from "./solver.js";
