// One solver's run, which is given up if it takes too much work. It counts work and not seconds, so
// that the same input gives the same flow.
import { type Network, type Progress, Run, type Solution, type SolveOptions } from "@ideflow/core";
import { longNumberWork } from "@ideflow/rational/internal";
import type { Fallback } from "./options.js";

/** The work of an extension apart from its long numbers, in the microseconds of `longNumberWork`. */
const EXTENSION_WORK = 30;
/** With shorter numbers, floating point would be little faster: the network is simply large. */
const LONG_BITS = 1000;
/** So many phases mean that flow swings between routes at a rate that only time steps can skip. */
const PHASES_PER_UNIT = 50_000;
const PHASES_PER_EDGE = 20;

/** Why a run was given up, and how far it had come. */
export interface Excess extends Pick<Fallback, "reason" | "phases" | "longestNumber"> {
  partialSolution(): Solution;
}

/**
 * Yields whenever the work can be interrupted.
 *
 * @param allowance In the units of the option `exactWork`.
 */
export function* attempt(
  network: Network,
  options: SolveOptions,
  allowance: number,
): Generator<void, Solution | Excess> {
  let [work, phases, longestNumber] = [0, 0, 0];
  const onProgress = (progress: Progress): void => {
    [phases, longestNumber] = [progress.phases, progress.longestNumber ?? 0];
    options.onProgress?.(progress);
  };
  // Whoever has bounded the run may want all the phases that fit in it.
  const isBounded = (options.maxPhases ?? options.timeLimit) !== undefined;
  const mostPhases = isBounded
    ? Infinity
    : PHASES_PER_UNIT * allowance + PHASES_PER_EDGE * network.edges.length;

  const run = new Run(network, { ...options, onProgress });
  const partialSolution = (): Solution => ({ ...run.solution(), status: "unsettled" });
  for (;;) {
    // Other runs may add to the count while this one is interrupted.
    const before = longNumberWork();
    if (!run.advance()) return run.solution();
    work += EXTENSION_WORK + (longNumberWork() - before);
    if (work > 1e6 * allowance && longestNumber >= LONG_BITS)
      return { reason: "long-numbers", phases, longestNumber, partialSolution };
    if (phases > mostPhases)
      return { reason: "many-phases", phases, longestNumber, partialSolution };
    yield;
  }
}
