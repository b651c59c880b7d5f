/** @module @ideflow/solver-general */

export { extensionSolver } from "./algorithm-1.js";
export { generalSolver } from "./algorithm-3.js";
