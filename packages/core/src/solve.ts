import type { Network } from "@ideflow/network";
import type { Solution, SolveOptions } from "./options.js";
import { Run } from "./run.js";

/** Short enough to feel immediate, long enough for the timer's delay not to matter. */
const SLICE_MILLISECONDS = 40;

/**
 * Computes an instantaneous dynamic equilibrium. A run that is stopped returns a partial IDE.
 *
 * @example
 * const { flow } = solve(network, { tieBreak: "proportional" });
 * flow.terminationTime?.toString();
 */
export function solve(network: Network, options?: SolveOptions): Solution {
  const run = new Run(network, options);
  while (run.advance());
  return run.solution();
}

/** Like {@link solve}, but lets the event loop run now and then, so that a signal can arrive. */
export async function solveAsync(network: Network, options?: SolveOptions): Promise<Solution> {
  const run = new Run(network, options);
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  while (run.advance()) {
    if (performance.now() < sliceEnd) continue;
    await new Promise((resume) => setTimeout(resume));
    sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }
  return run.solution();
}
