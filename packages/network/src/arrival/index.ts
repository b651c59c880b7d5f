export { arrivalsInDoubles } from "./in-doubles.js";
