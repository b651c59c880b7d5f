/** @module @ideflow/network */

export { InputError } from "./errors.js";
export { Flow, type FlowOptions, type Phase } from "./flow.js";
export { type FlowSummary, flowChunks, flowSummary, parseFlow } from "./json/flow-file.js";
export { networkChunks, parseNetwork } from "./json/network-file.js";
export type { Text } from "./json/parse.js";
export { Network } from "./network.js";
export { type FlowOverview, flowOverview, type QueuePeak } from "./overview.js";
export { type Breakpoint, PiecewiseLinear } from "./piecewise-linear.js";
export type { ArithmeticKind } from "./precision.js";
export { type Step, StepFunction } from "./step-function.js";
export type {
  Edge,
  EdgeSpec,
  Inflow,
  InflowSpec,
  Json,
  JsonObject,
  NetworkSpec,
  Node,
  NodeSpec,
} from "./types.js";
