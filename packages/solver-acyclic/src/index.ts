/** @module @ideflow/solver-acyclic */

export { acyclicSolver } from "./algorithm-2.js";
