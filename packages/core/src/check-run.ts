// Refuses a run whose options are wrong, or whose solver cannot take the network.
import { InputError, type Network, quote } from "@ideflow/network";
import { checkArithmetic, checkNetwork, refuseMisspeltKeys } from "@ideflow/network/internal";
import { checkTieBreak } from "@ideflow/water-filling/internal";
import type { SolveOptions } from "./options.js";
import type { Solver } from "./solver.js";

export function checkRun(network: Network, solver: Solver, options: SolveOptions): void {
  const { tieBreak = "first" } = options;
  checkNetwork(network);
  checkOptions(solver, options);
  checkSinks(solver, network);
  checkCapacities(solver, network);
  checkTieBreak(tieBreak);
}

function checkSinks({ name, supportsManySinks }: Solver, { sinks }: Network): void {
  if (sinks.length <= 1 || supportsManySinks) return;
  throw new InputError(
    `the solver "${name}" takes one sink, but the network has ${sinks.length}; use "thin-flow" ` +
      'from @ideflow/solver-thin-flow, which is exact, or "stepped" from @ideflow/solver-stepped',
  );
}

/** A solver that knows nothing of capacity changes would silently ignore them. */
function checkCapacities({ name, supportsCapacityChanges }: Solver, network: Network): void {
  if (supportsCapacityChanges || !network.hasCapacityChanges) return;
  const { id = "" } = network.edges.find(({ changes }) => changes) ?? {};
  throw new InputError(
    `the solver "${name}" needs constant capacities, but that of edge ${quote(id)} changes over ` +
      'time; use "event", "thin-flow" or "stepped"',
  );
}

const OPTION_KEYS: Record<keyof SolveOptions, readonly string[]> = {
  solver: [],
  arithmetic: [],
  tieBreak: [],
  until: [],
  maxPhases: [],
  timeLimit: [],
  signal: [],
  onProgress: [],
};

function checkOptions(solver: Solver, options: SolveOptions): void {
  const { arithmetic = "exact", maxPhases = 0, timeLimit = 0 } = options;
  refuseMisspeltKeys(options, OPTION_KEYS);
  checkArithmetic(arithmetic);
  if (arithmetic === "float" && !solver.supportsFloat) {
    throw new InputError(
      `the solver "${solver.name}" is exact only; floating point needs the solver "event"`,
    );
  }
  if (!(maxPhases >= 0 && Math.floor(maxPhases) === maxPhases)) {
    throw new InputError(`maxPhases must be a whole number from 0, not ${maxPhases}`);
  }
  if (!(timeLimit >= 0)) throw new InputError(`timeLimit must be 0 or more, not ${timeLimit}`);
}
