// For ideflow's own packages. Nothing here is covered by the promise of compatibility.
export { distancesToSink, freeFlow } from "./distances.js";
export { quote, suggestion, within } from "./errors.js";
export { numberText } from "./json/flow-file.js";
export { Agenda, Timer } from "./kinetic/agenda.js";
export { Heap, Ticket } from "./kinetic/heap.js";
export { Line } from "./kinetic/line.js";
export { LabelSweep, type SweptEdge } from "./label-sweep.js";
export { Loading } from "./loading.js";
export { MAX_EDGES } from "./network.js";
export { arithmeticFor, lostInRounding } from "./precision.js";
export { reachable } from "./reachable.js";
export { lastBegun } from "./search.js";
export { nonNegative, positive } from "./validate.js";
