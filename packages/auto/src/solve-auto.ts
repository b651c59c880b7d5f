import type { Network } from "@ideflow/core";
import { AutoRun } from "./auto-run.js";
import type { AutoOptions, AutoSolution } from "./options.js";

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
  const work = new AutoRun(network, options).solve();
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
  const work = new AutoRun(network, options).solve();
  for (let sliceEnd = performance.now() + SLICE_MILLISECONDS; ; ) {
    const { done, value } = work.next();
    if (done) return value;
    if (performance.now() < sliceEnd) continue;
    await new Promise((resume) => setTimeout(resume));
    sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }
}
