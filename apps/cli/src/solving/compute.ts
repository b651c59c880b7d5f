import { type Network, type Solution, solve } from "@ideflow/core";
import { interruption } from "../supervision/supervised.js";
import { notice } from "../text.js";
import type { SolveFlags } from "./flags.js";
import type { Plan } from "./plan.js";
import { ProgressDisplay } from "./progress.js";

/** Solves, showing progress, until the flow ends, a limit is met or the user interrupts. */
export function compute(
  network: Network,
  { solver, arithmetic, isStepped }: Plan,
  { tieBreak, until, maxPhases }: SolveFlags,
  timeLimit: number | undefined,
): Solution {
  if (network.hasLastingInflow && (until ?? maxPhases ?? timeLimit) === undefined) {
    notice(
      "the inflow lasts forever; without --until, the run goes on for a while to see if the flow settles",
    );
  }
  const limits = { until, maxPhases, timeLimit };
  const display = new ProgressDisplay(network, limits, isStepped ? "step" : "phase");
  try {
    return solve(network, {
      ...limits,
      solver,
      arithmetic,
      tieBreak,
      signal: interruption,
      onProgress: (progress) => display.update(progress),
    });
  } finally {
    display.clear();
  }
}
