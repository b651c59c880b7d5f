import {
  InputError,
  type Network,
  type Solution,
  type SolveOptions,
  type Statistics,
} from "@ideflow/core";
import { refuseMisspeltKeys } from "@ideflow/network/internal";
import { type Verdict, verify } from "@ideflow/verify";
import { attempt } from "./attempt.js";
import { type Runner, solveWithFallback } from "./fallback.js";
import type { AutoOptions, AutoSolution } from "./options.js";
import type { Plan } from "./plan.js";

/** Short enough to feel immediate, long enough for the timer's delay not to matter. */
const SLICE_MILLISECONDS = 40;
const DEFAULT_DELAY_ERROR = 0.02;
/** `Run` checks the other keys. */
const OWN_KEYS = {
  algorithm: [],
  equilibrium: [],
  exactWork: [],
  step: [],
  gap: [],
  delayError: [],
  bySink: [],
  verify: [],
};

/**
 * Chooses a solver as the `ideflow` command does, runs it, and verifies the flow on request.
 *
 * @example
 * const { flow, notices, verdict } = solveAuto(network, { verify: true });
 * @throws InputError if an option is wrong, or would have no effect.
 */
export function solveAuto(network: Network, options: AutoOptions = {}): AutoSolution {
  const work = solving(network, options);
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Like {@link solveAuto}, but lets the event loop run now and then, so that a signal can arrive. */
export async function solveAutoAsync(
  network: Network,
  options: AutoOptions = {},
): Promise<AutoSolution> {
  const work = solving(network, options);
  for (let sliceEnd = performance.now() + SLICE_MILLISECONDS; ; ) {
    const { done, value } = work.next();
    if (done) return value;
    if (performance.now() < sliceEnd) continue;
    await new Promise((resume) => setTimeout(resume));
    sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }
}

/** Yields whenever the work can be interrupted. */
function* solving(network: Network, options: AutoOptions): Generator<void, AutoSolution> {
  checkOptions(options);
  const { until, maxPhases, timeLimit, tieBreak, onProgress } = options;
  const notices: string[] = [];
  const notify = (notice: string): void => {
    notices.push(notice);
    options.onNotice?.(notice);
  };

  /** The seconds that earlier solvers have taken. All share the time limit and the clock. */
  let earlier = 0;
  let began: number | undefined;
  const run: Runner = ({ solver, arithmetic, isStepped }, allowance) => {
    if (
      began === undefined &&
      network.hasLastingInflow &&
      (until ?? maxPhases ?? timeLimit) === undefined
    )
      notify(
        "the inflow lasts forever; without --until, the solver goes on for a while to see if the flow settles",
      );
    if (began === undefined) began = performance.now();
    else earlier = (performance.now() - began) / 1000;
    const settings: SolveOptions = {
      ...options,
      solver,
      arithmetic,
      tieBreak: isStepped ? undefined : tieBreak,
      timeLimit: timeLimit && earlier ? Math.max(0, timeLimit - earlier) : timeLimit,
      onProgress: onProgress && ((progress) => onProgress(since(earlier, progress), solver.name)),
    };
    return attempt(network, settings, allowance);
  };

  const { plan, solution, fallback } = yield* solveWithFallback(network, options, run, notify);
  for (const notice of shortfalls(solution, options)) notify(notice);
  return {
    ...solution,
    statistics: since(earlier, solution.statistics),
    solver: plan.solver.name,
    notices,
    ...(fallback && { fallback }),
    ...verification(solution, plan, options),
  };
}

function since<T extends Statistics>(earlier: number, statistics: T): T {
  return earlier ? { ...statistics, seconds: earlier + statistics.seconds } : statistics;
}

function checkOptions(options: AutoOptions): void {
  const { equilibrium = "instantaneous", exactWork = 0 } = options;
  refuseMisspeltKeys(options, OWN_KEYS);
  if (equilibrium !== "instantaneous" && equilibrium !== "dynamic")
    throw new InputError(
      `the equilibrium must be "instantaneous" or "dynamic", not "${equilibrium}"`,
    );
  if (!(exactWork >= 0)) throw new InputError(`exactWork must be 0 or more, not ${exactWork}`);
  if ("solver" in options && options.solver)
    throw new InputError("solveAuto takes a solver as its option `algorithm`, not as `solver`");
}

/** Where a solution falls short of what was asked for, apart from a limit that the user has set. */
function* shortfalls({ flow, status }: Solution, options: AutoOptions): Generator<string> {
  const { delayError = DEFAULT_DELAY_ERROR } = options;
  if (status === "unsettled") {
    const cause = flow.network.hasLastingInflow
      ? "the inflow lasts forever and the flow has not settled"
      : "the flow has not ended within the limits of a run, and may circle forever";
    yield `${cause}; say where to stop with --until`;
  }
  if (status === "stalled")
    yield `the relative gap stopped falling at ${flow.gap?.toExponential(1)}, so this is the best flow found; a shorter --step may get further`;
  if (status === "complete" && (flow.delayError ?? 0) > delayError)
    yield `the estimated error of the delay stayed above ${delayError}; a shorter --step may reduce it`;
}

function verification(
  { flow, status }: Solution,
  { stepCheck }: Plan,
  options: AutoOptions,
): Pick<AutoSolution, "verdict" | "check"> {
  // A run that was cut short may not have found its step yet, and is held to its own claim.
  const tolerance = status === "complete" || status === "until" ? options.gap : undefined;
  let verdict: Verdict | Promise<Verdict> | undefined;
  const measure = (): Verdict | Promise<Verdict> =>
    (verdict ??= stepCheck ? stepCheck.verdict(flow, tolerance) : verify(flow));
  // Only the caller's own `stepCheck` answers with a promise, and it is used only with "later".
  return {
    ...(options.verify === true && { verdict: measure() as Verdict }),
    check: async () => measure(),
  };
}
