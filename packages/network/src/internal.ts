// For ideflow's own packages. Nothing here is covered by the promise of compatibility.

export { Loading } from "./flow/loading.js";
export { queuePeaks } from "./flow/overview.js";
export { arithmeticFor, roundToDouble } from "./flow/precision.js";
export { usedEdges } from "./flow/used-edges.js";
export { lastBegun } from "./functions/search.js";
export { freeFlowDistances } from "./graph/shortest-paths.js";
export { Subnetwork } from "./graph/subnetwork.js";
export { Topology } from "./graph/topology.js";
export { numberText } from "./json/flow-file.js";
export { Agenda } from "./kinetic/agenda.js";
export { Frontier } from "./kinetic/frontier.js";
export { LabelSweep } from "./kinetic/label-sweep.js";
export { Lines } from "./kinetic/lines.js";
export { WorkList } from "./kinetic/work-list.js";
export { quote, suggestion, within } from "./model/errors.js";
export { MAX_EDGES } from "./model/network.js";
export { nonNegative, positive, toInflow } from "./model/validate.js";
