export { acyclicSolver } from "./algorithm-2.js";
