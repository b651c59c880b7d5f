import { type Equilibrium, type Flow, InputError } from "@ideflow/network";
import {
  checkEquilibrium,
  dynamicsOf,
  refuseMisspeltKeys,
  replaySteps,
} from "@ideflow/network/internal";
import { verifyApproximately } from "./approximate/index.js";
import { checkPlainly } from "./plain/index.js";
import { StepVerifier } from "./stepped/step-verifier.js";
import { verifyBySweep } from "./sweep.js";
import { type Verdict, verdictOf } from "./verdict.js";

export interface VerifyOptions {
  /** The kind of equilibrium to check for. The default is the kind that the flow names. */
  readonly equilibrium?: Equilibrium | undefined;
  /**
   * The largest relative error to accept. With 0 the check is exact. The default is 0 for an exact
   * flow, and 1e-6 for one in floating point. For a flow in steps it is the largest gap, by default
   * the one that the flow states, within 1e-3 to 0.05.
   */
  readonly tolerance?: number | undefined;
  /**
   * `"sweep"`, the default, is fast, and shares its engine with the event-driven solver. `"plain"`
   * is slow and always exact; it shares only numbers and the model with any solver.
   */
  readonly method?: "sweep" | "plain" | undefined;
}

const DEFAULT_TOLERANCE = 1e-6;

/**
 * Decides whether a flow is an IDE (Definition 2.1) or a dynamic equilibrium. A partial flow is
 * checked up to its `until`. The check reads only the network and the edge inflow rates.
 *
 * @example
 * const { isEquilibrium, violation } = verify(flow);
 * if (!isEquilibrium) console.log(violation?.message);
 * @throws InputError if the flow has only each edge's total, which cannot decide the question.
 */
export function verify(flow: Flow, options: VerifyOptions = {}): Verdict {
  checkQuestion(flow, options);
  const {
    equilibrium = flow.equilibrium,
    method = "sweep",
    tolerance = flow.arithmetic === "exact" ? 0 : DEFAULT_TOLERANCE,
  } = options;
  checkEquilibrium(equilibrium);
  if (tolerance === 0) {
    return method === "plain"
      ? verdictOf(checkPlainly(flow, equilibrium))
      : verifyBySweep(flow, equilibrium);
  }
  if (method === "plain") {
    throw new InputError(
      "the plain method is exact, and this check allows an error; leave out the method to measure " +
        "the error, or give a tolerance of 0 to find the first rounding error",
    );
  }
  if (!flow.step) return verifyApproximately(flow, equilibrium, tolerance);
  const verifier = new StepVerifier(flow.network, { equilibrium });
  for (const event of replaySteps(flow)) verifier.observe(event);
  return verifier.verdict(flow, options.tolerance);
}

function checkQuestion(flow: Flow, options: VerifyOptions): void {
  const { method = "sweep", tolerance = 0 } = options;
  if (!dynamicsOf(Object(flow)))
    throw new InputError("this is not a Flow; a solution has one as its flow");
  refuseMisspeltKeys(options, { equilibrium: [], tolerance: [], method: [] });
  if (!(tolerance >= 0)) throw new InputError(`the tolerance must be 0 or more, not ${tolerance}`);
  if (method !== "sweep" && method !== "plain") {
    throw new InputError(`the method must be "sweep" or "plain", not "${method}"`);
  }
  if (dynamicsOf(flow).knowsSinks) return;
  throw new InputError(
    "cannot decide: this flow has only the total inflow of each edge, not the part for each sink; " +
      "run solve again with --verify, or with --by-sink for a file that can be verified",
  );
}
