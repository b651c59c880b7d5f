/** @module @ideflow/auto */

export { ALGORITHMS, type Algorithm, chooseAlgorithm } from "./choice.js";
export type { AutoOptions, AutoSolution, StepCheck } from "./options.js";
export { solveAuto, solveAutoAsync } from "./solve-auto.js";
