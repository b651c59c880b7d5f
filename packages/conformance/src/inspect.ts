import { type Solver, solve, type TieBreak, TieBreakError } from "@ideflow/core";
import { type Network, quote } from "@ideflow/network";
import { verify } from "@ideflow/verify";

/** Where flows with lasting inflow are stopped. */
const HORIZON = 30;
/** A solver that takes this long on a small network is taken to be stuck. */
const SECONDS = 20;
/** Where no flow is the one to expect, so is one that needs this many phases. */
const PHASES = 5000;

/** Whether a solver is spared a rule: for dynamic equilibria, or if it declines with several sinks. */
export function refuses(solver: Solver, network: Network, tieBreak: TieBreak): boolean {
  if (tieBreak === "first") return false;
  if (solver.equilibrium === "dynamic") return true;
  if (network.sinks.length <= 1) return false;
  try {
    solve(network, { solver, tieBreak, maxPhases: 1, timeLimit: SECONDS });
    return false;
  } catch (error) {
    return error instanceof TieBreakError;
  }
}

/** Runs a solver on one network, and says what is wrong, if anything. */
export function inspect(
  solver: Solver,
  network: Network,
  tieBreak: TieBreak,
  followsTieBreak: boolean,
): string | undefined {
  const until = network.hasLastingInflow ? HORIZON : undefined;
  const isDynamic = solver.equilibrium === "dynamic";
  const kind = isDynamic ? "dynamic equilibrium" : "IDE";
  const hasReference = network.sinks.length <= 1 && !isDynamic;
  const reference = hasReference ? solve(network, { tieBreak, until }).flow : undefined;
  const options = {
    solver,
    tieBreak,
    timeLimit: SECONDS,
    maxPhases: reference ? 20 * reference.phases.length + 100 : PHASES,
  };
  try {
    const { flow, status, statistics } = solve(network, { ...options, until });
    const { violation } = verify(flow);
    if (violation) return `the flow is not ${isDynamic ? "a" : "an"} ${kind}: ${violation.message}`;
    if (status !== (until ? "until" : "complete") && status !== "periodic")
      return `the solver did not finish: its run ended with "${status}"`;
    if (statistics.phases !== flow.phases.length) {
      return `the extensions make ${statistics.phases} phases, but the flow has ${flow.phases.length}`;
    }
    const stray =
      followsTieBreak &&
      reference &&
      network.edges.find((edge) => !flow.inflow(edge).equals(reference.inflow(edge)));
    if (stray)
      return `the flow is an IDE, but on edge ${quote(stray.id)} not the one of the tie-break rule`;

    const half = solve(network, { ...options, maxPhases: flow.phases.length >> 1 }).flow;
    const early = verify(half).violation;
    return early
      ? `a second run, stopped half-way, is not a partial ${kind}: ${early.message}`
      : undefined;
  } catch (error) {
    return `the solver threw an error: ${error instanceof Error ? error.message : String(error)}`;
  }
}
