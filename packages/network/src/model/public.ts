// The part of the model that is public.
export { edgeName, type Units, unitsOf } from "./annotations.js";
export { parseTime, timeOfDay } from "./clock.js";
export { Network } from "./network.js";
export type { ArithmeticKind } from "./precision.js";
export type {
  CapacityChange,
  CapacityChangeSpec,
  Demand,
  DemandSpec,
  Edge,
  EdgeSpec,
  Inflow,
  InflowSpec,
  Json,
  JsonObject,
  NetworkSpec,
  Node,
  NodeSpec,
  Period,
  PeriodSpec,
} from "./types.js";
export { nonNegative, positive } from "./validate.js";
