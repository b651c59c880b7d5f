// The thread in which the verifier follows a solver's steps. Rationals travel as text.
import { parentPort, workerData } from "node:worker_threads";
import { type Equilibrium, parseNetwork, type StepEvent } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { StepVerifier, type Verdict, type Violation } from "@ideflow/verify";

export interface ThreadSetup {
  /** A network file. */
  readonly network: string;
  readonly equilibrium: Equilibrium;
  /** How many rates have been posted and not yet checked. */
  readonly backlog: Int32Array;
}

export type Request =
  | StepEvent
  | {
      readonly kind: "end";
      readonly until: string | undefined;
      readonly gap: number | null;
      readonly tolerance: number | undefined;
    };

export interface PostedVerdict extends Omit<Verdict, "violation"> {
  readonly violation: (Omit<Violation, "time"> & { readonly time: string }) | null;
}

const { network, equilibrium, backlog } = workerData as ThreadSetup;
const verifier = new StepVerifier(parseNetwork(network), { equilibrium });

parentPort?.on("message", (request: Request) => {
  if (request.kind !== "end") {
    verifier.observe(request);
    if (request.kind === "rates") Atomics.sub(backlog, 0, request.rates.length);
    Atomics.notify(backlog, 0);
    return;
  }
  const until = request.until === undefined ? null : Rational.from(request.until);
  const { violation, ...verdict } = verifier.verdict(
    { until, gap: request.gap },
    request.tolerance,
  );
  const answer: PostedVerdict = {
    ...verdict,
    violation: violation && { ...violation, time: violation.time.toString() },
  };
  parentPort?.postMessage(answer);
  parentPort?.close();
});
