// For ideflow's own packages. Nothing here is covered by the promise of compatibility.

export { EdgeCurves, type Rates } from "./edges/edge-curves.js";
export { trafficIntervals } from "./edges/edge-intervals.js";
export { edgeStateAt } from "./edges/edge-state.js";
export { rateAt, stoppedAt } from "./edges/rates.js";
export { SampledLabels } from "./labels.js";
export { chosenSinks, knowsSinks, partsFor } from "./sinks.js";
export type { Span } from "./time/intervals.js";
export { indexAt } from "./time/search.js";
export { TRIP_ACCURACY } from "./trips/refinement.js";
export { tripsBySink } from "./trips/trip-times.js";
