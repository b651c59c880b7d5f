/** @module @ideflow/rational */

export { Rational, type RationalLike } from "./rational.js";
