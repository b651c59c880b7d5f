/** @module @ideflow/analysis */

export {
  compareFlows,
  type EdgeChange,
  type FlowComparison,
  type FlowFigures,
} from "./compare/compare-flows.js";
export { compareTrips, type TripChange } from "./compare/compare-trips.js";
export type { EdgeFigures } from "./edges/edge-curves.js";
export { type EdgeInterval, edgeIntervals } from "./edges/edge-intervals.js";
export { type Leg, pathThrough, type Route, routeTaken } from "./routes/route.js";
export type { TableOptions } from "./time/intervals.js";
export type { Trip } from "./trips/passes.js";
export { tripTimes } from "./trips/trip-times.js";
