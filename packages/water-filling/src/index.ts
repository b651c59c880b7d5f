/** @module @ideflow/water-filling */

export { type Tie, type TieBreak, TieBreakError } from "./tie-break.js";
export { type Filling, type Outlet, waterFill } from "./water-fill.js";
