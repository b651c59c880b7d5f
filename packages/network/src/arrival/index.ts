export { arrivalsInDoubles } from "./earliest-arrivals.js";
