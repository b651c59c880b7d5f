export { queueAfter } from "../loading/arrays.js";
export { SteppedDynamics } from "./dynamics.js";
export { replaySteps, type StepEvent, type StepRates } from "./events.js";
export { checkStep, StepGrid } from "./grid.js";
export { labelsUnder } from "./labels.js";
export {
  MAX_LISTED_RATES,
  MAX_RATES,
  MAX_STEP_INDEX,
  MAX_STEPS,
  SeriesBuilder,
  type SinkSeries,
} from "./rates.js";
export { survey } from "./survey.js";
