// For ideflow's own packages. Nothing here is covered by the promise of compatibility.
export { type Arithmetic, exactArithmetic, floatArithmetic, type Table } from "./arithmetic.js";
export { withoutDigitLimit } from "./decimal.js";
export { estimatesDecide } from "./double.js";
export { longNumberWork } from "./gcd.js";
