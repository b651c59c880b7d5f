/** @module @ideflow/core */

// All that is needed to build a network, solve it and query the flow comes with this package.
export {
  type ArithmeticKind,
  type Breakpoint,
  type CapacityChange,
  type Edge,
  type EdgeInflow,
  type EdgeSpec,
  type Equilibrium,
  Flow,
  type FlowOptions,
  type FlowOverview,
  flowOverview,
  type Inflow,
  type InflowSpec,
  InputError,
  type Json,
  type JsonObject,
  Network,
  type NetworkSpec,
  type Node,
  type NodeSpec,
  type Phase,
  type PiecewiseLinear,
  type QueuePeak,
  type Step,
  StepFunction,
} from "@ideflow/network";
export { Rational, type RationalLike } from "@ideflow/rational";
export { TieBreakError } from "@ideflow/water-filling";
export { type PaperBounds, paperBounds } from "./bounds.js";
export { eventSolver } from "./event/event-solver.js";
export { type LongTerm, longTermOf } from "./long-term.js";
export type { Progress, Solution, SolveOptions, Statistics, Status } from "./options.js";
export { Run } from "./run.js";
export { solve, solveAsync } from "./solve.js";
export {
  type EdgeRate,
  type Extension,
  type Reordering,
  type Snapshot,
  type Solver,
  type SolverSettings,
  snapshot,
  type Tie,
  type TieBreak,
} from "./solver.js";
export { findCycle, topologicalOrder } from "./steps/order.js";
export { PartialIde } from "./steps/partial-ide.js";
export { type CapacityEvent, type PhaseEvent, type PhaseTrace, tracePhases } from "./trace.js";
