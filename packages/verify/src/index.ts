/** @module @ideflow/verify */

export { StepVerifier, type StepVerifierOptions } from "./stepped/step-verifier.js";
export type { Deviation, Verdict, Violation } from "./verdict.js";
export { type VerifyOptions, verify } from "./verify.js";
