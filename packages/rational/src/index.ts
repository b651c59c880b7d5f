export { Rational, type RationalLike } from "./rational.js";
