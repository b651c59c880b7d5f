import { InputError, type Network, type Solver, type TieBreak, TieBreakError } from "@ideflow/core";
import { MAX_EDGES } from "@ideflow/network/internal";
import { Simulation } from "./simulation.js";

/**
 * The exact solver for any number of sinks. It goes from event to event, and finds the rates of the
 * next phase, a thin flow, only where the event has an effect. Each phase is exact, but nobody has
 * proved that finitely many always reach a given time, so give a run a limit.
 *
 * With one sink it constructs the flow of the default solver. With several, the tie-break rule has
 * to be `"first"` or `"last"`.
 *
 * @example
 * const { flow } = solve(network, { solver: thinFlowSolver, timeLimit: 60 });
 */
export const thinFlowSolver: Solver = {
  name: "thin-flow",
  supportsManySinks: true,
  supportsCapacityChanges: true,
  extend(network, { tieBreak }) {
    if (network.sinks.length > 1) {
      checkRule(tieBreak);
      checkSize(network);
    }
    return new Simulation(network, tieBreak).extensions();
  },
};

/** The other rules share out one amount, which is not what sinks that meet at a tie have. */
function checkRule(rule: TieBreak): void {
  if (rule === "first" || rule === "last") return;
  const name = typeof rule === "function" ? "a tie-break function" : `the tie-break "${rule}"`;
  throw new TieBreakError(
    `with several sinks, the solver "thin-flow" cannot follow ${name}; use first or last`,
  );
}

/** Each sink has its own labels, which take as much memory as a network of their own. */
function checkSize({ sinks, edges }: Network): void {
  if (sinks.length * edges.length <= MAX_EDGES) return;
  throw new InputError(
    `${sinks.length} sinks times ${edges.length} edges are more than the limit of ${MAX_EDGES} ` +
      'for the solver "thin-flow"; choose fewer sinks, or compute in steps with "stepped"',
  );
}
