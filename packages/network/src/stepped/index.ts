export { inflowsBySink } from "./demand.js";
export { SteppedDynamics } from "./dynamics.js";
export { replaySteps, type StepEvent, type StepRates, type StepsBegin } from "./events.js";
export { StepGrid } from "./grid.js";
export { labelsUnder } from "./labels.js";
export { type RateTable, SeriesBuilder, type SinkSeries, type SteppedRates } from "./rates.js";
