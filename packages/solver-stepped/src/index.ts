/** @module @ideflow/solver-stepped */

export { type SteppedDynamicOptions, steppedDynamicSolver } from "./dynamic/solver.js";
export type { SecondThread } from "./second-thread.js";
export { type SteppedOptions, steppedSolver } from "./solver.js";
export { runTask } from "./tasks.js";
