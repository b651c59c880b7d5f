// For ideflow's own packages. Nothing here is covered by the promise of compatibility.
export { type Arithmetic, exactArithmetic, floatArithmetic } from "./arithmetic.js";
