/** @module @ideflow/network */

export { InputError, quote, within } from "./errors.js";
export type { EdgeInflow } from "./flow/edge-inflows.js";
export { Flow, type FlowOptions, type Phase } from "./flow/flow.js";
export { type FlowOverview, flowOverview, type QueuePeak } from "./flow/overview.js";
export type { Equilibrium } from "./flow/route-choice.js";
export { type Breakpoint, PiecewiseLinear } from "./functions/piecewise-linear.js";
export { type Step, StepFunction } from "./functions/step-function.js";
export { type FlowSummary, flowChunks, flowSummary, parseFlow } from "./json/flow-file.js";
export { networkChunks, parseNetwork } from "./json/network-file.js";
export type { Text } from "./json/parse.js";
export * from "./model/public.js";
export type { StepEvent, StepRates, StepsBegin } from "./stepped/events.js";
