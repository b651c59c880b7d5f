import { type Network, Run, type Solution } from "@ideflow/core";
import { type Verdict, verify } from "@ideflow/verify";
import type { AutoOptions, AutoSolution } from "./options.js";
import { type Plan, planFor } from "./plan.js";

/** Short enough to feel immediate, long enough for the timer's delay not to matter. */
const SLICE_MILLISECONDS = 40;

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
  const { until, maxPhases, timeLimit, onProgress } = options;
  const notices: string[] = [];
  const notify = (notice: string): void => {
    notices.push(notice);
    options.onNotice?.(notice);
  };

  const plan = planFor(network, options);
  const { solver, arithmetic } = plan;
  if (plan.notice) notify(plan.notice);
  if (network.hasLastingInflow && (until ?? maxPhases ?? timeLimit) === undefined) {
    notify(
      "the inflow lasts forever; without --until, the run goes on for a while to see if the flow settles",
    );
  }
  const run = new Run(network, {
    ...options,
    solver,
    arithmetic,
    onProgress: onProgress && ((progress) => onProgress(progress, solver.name)),
  });
  while (run.advance()) yield;

  const solution = run.solution();
  if (solution.status === "unsettled") {
    const cause = network.hasLastingInflow
      ? "the inflow lasts forever and the flow has not settled"
      : "the flow has not ended within the limits of a run, and may circle for ever";
    notify(`${cause}; say where to stop with --until`);
  }
  return { ...solution, solver: solver.name, notices, ...verification(solution, plan, options) };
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
