import { type Flow, InputError } from "@ideflow/network";
import { dynamicsOf, refuseMisspeltKeys, replaySteps } from "@ideflow/network/internal";
import { verifyApproximately } from "./approximate/index.js";
import { checkPlainly } from "./plain/index.js";
import { StepVerifier } from "./stepped/step-verifier.js";
import { sweepForViolation } from "./sweep.js";
import type { Verdict } from "./verdict.js";

export interface VerifyOptions {
  /**
   * The largest relative detour and imbalance to accept, measured in floating point. With 0 the
   * check is exact. The default is 0 for an exact flow and 1e-6 for an approximate one. For a
   * stepped flow it is the largest gap, by default the one that the flow states, within 1e-3 to 0.05.
   */
  readonly tolerance?: number | undefined;
  /**
   * `"sweep"`, the default, is fast, and shares its engine with the event-driven solver. `"plain"`
   * is slow and always exact; it shares only numbers and the model with any solver.
   */
  readonly method?: "sweep" | "plain" | undefined;
}

const DEFAULT_TOLERANCE = 1e-6;
const EXACT_METHODS = { sweep: sweepForViolation, plain: checkPlainly };

/**
 * Decides whether a flow is an IDE (Definition 2.1), or a partial IDE up to its `until`. It reads
 * only the network and the edge inflow rates, and checks at all times, not at samples.
 *
 * @example
 * const { isEquilibrium, violation } = verify(flow);
 * if (!isEquilibrium) console.log(violation?.message);
 * @throws InputError if the flow has only each edge's total, which cannot decide the question.
 */
export function verify(flow: Flow, options: VerifyOptions = {}): Verdict {
  checkQuestion(flow, options);
  const { method = "sweep", tolerance = flow.arithmetic === "exact" ? 0 : DEFAULT_TOLERANCE } =
    options;
  if (tolerance === 0) {
    const violation = EXACT_METHODS[method](flow);
    return { isEquilibrium: !violation, violation, deviation: null };
  }
  if (method === "plain") {
    throw new InputError(
      "the plain method is exact, and allows no error; leave it out to measure how far off the " +
        "flow is, or give a tolerance of 0 to find the first rounding",
    );
  }
  if (!flow.step) return verifyApproximately(flow, tolerance);
  const verifier = new StepVerifier(flow.network);
  for (const event of replaySteps(flow)) verifier.observe(event);
  return verifier.verdict(flow, options.tolerance);
}

function checkQuestion(flow: Flow, options: VerifyOptions): void {
  const { method = "sweep", tolerance = 0 } = options;
  if (!dynamicsOf(Object(flow)))
    throw new InputError("this is not a Flow; a solution has one as its flow");
  refuseMisspeltKeys(options, { tolerance: [], method: [] });
  if (!(tolerance >= 0)) throw new InputError(`the tolerance must be 0 or more, not ${tolerance}`);
  if (!Object.hasOwn(EXACT_METHODS, method)) {
    throw new InputError(`the method must be "sweep" or "plain", not "${method}"`);
  }
  if (dynamicsOf(flow).knowsSinks) return;
  throw new InputError(
    "cannot decide: this flow has only each edge's total, and not where that is bound; " +
      "run solve again with --verify, or with --by-sink for a file that can be verified",
  );
}
