/** @module @ideflow/solver-dynamic */

export { dynamicSolver } from "./solver.js";
