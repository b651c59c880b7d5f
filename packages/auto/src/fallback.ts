// If nobody asked for a method and the exact solver does not come to an end, another takes over.
import { InputError, type Network, type Solution } from "@ideflow/core";
import type { Excess } from "./attempt.js";
import type { AutoOptions, Fallback } from "./options.js";
import { type Plan, planFor } from "./plan.js";

const DEFAULT_WORK = 20;

const METHODS = {
  float: { changes: { arithmetic: "float" }, words: "in floating point" },
  stepped: { changes: { algorithm: "stepped", tieBreak: undefined }, words: "in time steps" },
} as const;

export interface Outcome {
  readonly plan: Plan;
  readonly solution: Solution;
  readonly fallback?: Fallback;
}

/** Runs a plan with an allowance of work. */
export type Runner = (plan: Plan, allowance: number) => Generator<void, Solution | Excess>;

export function* solveWithFallback(
  network: Network,
  options: AutoOptions,
  run: Runner,
  notify: (notice: string) => void,
): Generator<void, Outcome> {
  const { algorithm, arithmetic, tieBreak, exactWork = DEFAULT_WORK } = options;
  const first = planFor(network, options);
  if (first.notice) notify(first.notice);
  const mayFallBack = (algorithm ?? arithmetic) === undefined && !first.isStepped;
  const result = yield* run(first, mayFallBack ? exactWork : Infinity);
  if ("flow" in result) return { plan: first, solution: result };

  let cause = `the exact solver was given up, because ${excessText(result)}`;
  const triesFloat = first.solver.supportsFloat && result.reason === "long-numbers";
  for (const to of triesFloat ? (["float", "stepped"] as const) : (["stepped"] as const)) {
    const dropped = to === "stepped" && tieBreak ? " and without --tie-break" : "";
    notify(
      `${cause}; the flow is solved approximately instead, ${METHODS[to].words}${dropped}; to insist on an exact flow, give --arithmetic exact`,
    );
    try {
      const plan = planFor(network, { ...options, ...METHODS[to].changes });
      // Floating point has at least the usual allowance, however little the exact solver had.
      const solution = yield* run(
        plan,
        to === "float" ? Math.max(exactWork, DEFAULT_WORK) : Infinity,
      );
      if ("flow" in solution)
        return { plan, solution, fallback: { from: first.solver.name, to, ...result } };
      cause = `solving ${METHODS[to].words} was given up too, because ${excessText(solution)}`;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      cause = `solving ${METHODS[to].words} is not possible (${error.message})`;
    }
  }
  notify(
    `${cause}; the exact solver starts again, and only --time-limit or --max-phases bounds it`,
  );
  return { plan: first, solution: (yield* run(first, Infinity)) as Solution };
}

function excessText({ reason, phases, longestNumber }: Excess): string {
  const [count, bits] = [phases, longestNumber].map((number) => number.toLocaleString("en"));
  return reason === "long-numbers"
    ? `its numbers had grown to ${bits} bits after ${count} phases`
    : `the flow had not ended after ${count} phases`;
}
