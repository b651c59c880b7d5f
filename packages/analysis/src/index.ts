/** @module @ideflow/analysis */

export {
  compareFlows,
  type EdgeChange,
  type FlowComparison,
  type FlowFigures,
} from "./compare/compare-flows.js";
export type { EdgeFigures } from "./edges/edge-curves.js";
