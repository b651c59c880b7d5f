// The wording of results, as plain text and as JSON, for the command and the playground. Nothing
// here is covered by the promise of compatibility.

export { aboutSolution } from "./text/about.js";
export { amount } from "./text/amounts.js";
export { comparisonJson, comparisonText } from "./text/comparison.js";
export { comparisonRemarks } from "./text/comparison-remarks.js";
export { capitalised, printable, table } from "./text/format.js";
export { gapName } from "./text/kinds.js";
export { longNumbersText, progressText } from "./text/progress.js";
export { queryJson, queryText } from "./text/query/answer.js";
export type { Query } from "./text/query/question.js";
export { statisticsJson, statisticsText } from "./text/statistics.js";
export {
  longTermText,
  outlineJson,
  outlineText,
  summaryJson,
  summaryText,
} from "./text/summary.js";
export { traceChunks } from "./text/trace.js";
export { verdictJson, verdictSentence, verdictText } from "./text/verdict.js";
