/** @module @ideflow/conformance */

export {
  type ConformanceFailure,
  type ConformanceOptions,
  type ConformanceReport,
  checkSolver,
} from "./check-solver.js";
