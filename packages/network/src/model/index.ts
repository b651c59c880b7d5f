// The part of the model that only ideflow's own packages use.
export {
  coordinateSystemOf,
  edgeGeometry,
  hasClock,
  type Polyline,
} from "./annotations.js";
export { clockSeconds, secondsPerUnit } from "./clock.js";
export { demandBySink, volumeBefore } from "./demand.js";
export { refuseMisspeltKeys } from "./misspelt-keys.js";
export { MAX_EDGES } from "./network.js";
export {
  arithmeticFor,
  checkArithmetic,
  lostInRounding,
  NEGLIGIBLE,
  roundToDouble,
} from "./precision.js";
export { durationOf, EDGE_LENGTHS, isInFloatRange, spansOf } from "./spans.js";
export { Topology } from "./topology.js";
export { checkNetwork, toInflow } from "./validate.js";
