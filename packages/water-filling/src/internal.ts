// For ideflow's own packages. Nothing here is covered by the promise of compatibility.
export { checkTieBreak } from "./tie-break.js";
export { fill } from "./water-fill.js";
