/** @module @ideflow/solver-stepped */

export { type SteppedOptions, steppedSolver } from "./solver.js";
