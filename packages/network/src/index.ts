/** @module @ideflow/network */

export { InputError, quote, within } from "./errors.js";
export type { EdgeInflow } from "./flow/edge-inflows.js";
export { Flow, type FlowOptions, type Phase } from "./flow/flow.js";
export { type FlowOverview, flowOverview, type QueuePeak } from "./flow/overview.js";
export { type Breakpoint, PiecewiseLinear } from "./functions/piecewise-linear.js";
export { type Step, StepFunction } from "./functions/step-function.js";
export { type FlowSummary, flowChunks, flowSummary, parseFlow } from "./json/flow-file.js";
export { networkChunks, parseNetwork } from "./json/network-file.js";
export type { Text } from "./json/parse.js";
export { edgeName, type Units, unitsOf } from "./model/annotations.js";
export { Network } from "./model/network.js";
export type { ArithmeticKind } from "./model/precision.js";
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
} from "./model/types.js";
export { nonNegative, positive } from "./model/validate.js";
export type { StepEvent, StepRates, StepsBegin } from "./stepped/events.js";
