// For ideflow's own packages. Nothing here is covered by the promise of compatibility.
export { quote, suggestion, within } from "./errors.js";
export { freeFlowDistances } from "./graph/shortest-paths.js";
export { Subnetwork } from "./graph/subnetwork.js";
export { Topology } from "./graph/topology.js";
export { numberText } from "./json/flow-file.js";
export { Agenda } from "./kinetic/agenda.js";
export { Frontier } from "./kinetic/frontier.js";
export { LabelSweep } from "./kinetic/label-sweep.js";
export { Lines } from "./kinetic/lines.js";
export { WorkList } from "./kinetic/work-list.js";
export { Loading } from "./loading.js";
export { MAX_EDGES } from "./network.js";
export { queuePeaks } from "./overview.js";
export { arithmeticFor, roundToDouble } from "./precision.js";
export { lastBegun } from "./search.js";
export { usedEdges } from "./used-edges.js";
export { nonNegative, positive, toInflow } from "./validate.js";
