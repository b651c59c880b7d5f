export {
  changingCapacities,
  nextClosure,
  QUEUE_ROUNDING,
  queueAfter,
  queueAfterChanges,
  servedWithin,
  timeToServe,
} from "../loading/arrays.js";
export { SteppedDynamics } from "./dynamics.js";
export { replaySteps, type StepEvent, type StepRates } from "./events.js";
export { checkStep, StepGrid } from "./grid.js";
export { labelsUnder } from "./labels.js";
export { QueueSweep } from "./queues.js";
export {
  DELAY_FLOOR,
  MAX_LISTED_RATES,
  MAX_RATES,
  MAX_STEP_INDEX,
  MAX_STEPS,
  type RateTable,
  SeriesBuilder,
  type SinkSeries,
  type SteppedRates,
} from "./rates.js";
export { type Survey, survey } from "./survey.js";
