/** @module @ideflow/verify */

export type { Deviation, Verdict, Violation } from "./verdict.js";
export { type VerifyOptions, verify } from "./verify.js";
