// For ideflow's own packages. Nothing here is covered by the promise of compatibility.

export { dynamicsOf, flowWith, forSink, type NumberedNetwork, numbered } from "./access.js";
export * from "./arrival/index.js";
export { suggestion } from "./errors.js";
export type { Dynamics, EdgeHistory } from "./flow/dynamics.js";
export { checkEquilibrium } from "./flow/equilibria.js";
export { LabelSweep } from "./flow/label-sweep.js";
export { queuePeaks } from "./flow/overview.js";
export { usedEdges } from "./flow/used-edges.js";
export { lastBegun } from "./functions/search.js";
export { Heap } from "./graph/heap.js";
export { dijkstra, freeFlowDistances, shortestPaths } from "./graph/shortest-paths.js";
export { Subnetwork } from "./graph/subnetwork.js";
export { numberText } from "./json/flow-file.js";
export { NumberLiteral, parseJson } from "./json/parse.js";
export {
  checkFile,
  networkSchema,
  networkWithProfilesSchema,
  type Scalar,
  textOf,
} from "./json/schema.js";
export { Agenda } from "./kinetic/agenda.js";
export { Frontier } from "./kinetic/frontier.js";
export { jumpLabels } from "./kinetic/jump.js";
export { Lines } from "./kinetic/lines.js";
export { WorkList } from "./kinetic/work-list.js";
export { capacitySteps, lastCapacityChange } from "./loading/capacity.js";
export { exitRate, Outflow } from "./loading/fifo.js";
export * from "./loading/history.js";
export { Loading } from "./loading/loading.js";
export { PointQueue } from "./loading/point-queue.js";
export { Waits } from "./loading/waits.js";
export * from "./model/index.js";
export * from "./stepped/index.js";
