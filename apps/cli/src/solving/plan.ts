// Settles on a solver and its settings, and refuses options that would have no effect.
import { eventSolver, InputError, type Network, type Solver } from "@ideflow/core";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { notice } from "../output/text.js";
import { chooseAlgorithm } from "./choice.js";
import type { SolveFlags } from "./flags.js";

export interface Plan {
  readonly solver: Solver;
  readonly arithmetic: "exact" | "float";
}

export function planFor(network: Network, flags: SolveFlags, named: Solver | undefined): Plan {
  const choice = chooseAlgorithm(network.sinks.length, flags);
  const solver = named ?? (choice.algorithm === "event" ? eventSolver : thinFlowSolver);
  if (!named && choice.notice) notice(choice.notice);
  if (!solver) throw new InputError("");
  return { solver, arithmetic: flags.arithmetic ?? "exact" };
}
