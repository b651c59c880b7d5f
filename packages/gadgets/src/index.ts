/** @module @ideflow/gadgets */

export { Construction, type Point } from "./construction.js";
export {
  addClause,
  addIndicator,
  addVariable,
  type ClauseGadget,
  type IndicatorGadget,
  type IndicatorOptions,
  type VariableExits,
  type VariableGadget,
} from "./gadgets.js";
export { nonTerminating } from "./non-terminating.js";
export { oscillator } from "./oscillator.js";
export { type ParsedDimacs, parseAssignment, parseDimacs } from "./sat/dimacs.js";
export { type Clause, type Formula, figure10Formula } from "./sat/formula.js";
export { type Decoded, decode, witness } from "./sat/proof.js";
export { type Question, type ReductionOptions, reduce } from "./sat/reduction.js";
export { singleSource } from "./single-source.js";
export {
  type GridOptions,
  gridNetwork,
  type RandomOptions,
  randomNetwork,
  type SyntheticOptions,
} from "./synthetic.js";
