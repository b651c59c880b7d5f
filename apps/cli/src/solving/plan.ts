// Settles on a solver and its settings, and refuses options that would have no effect.
import { type ArithmeticKind, InputError, type Network, type Solver } from "@ideflow/core";
import { steppedSolver } from "@ideflow/solver-stepped";
import { notice } from "../text.js";
import { chooseAlgorithm } from "./choice.js";
import type { SolveFlags } from "./flags.js";
import { findSolver } from "./solvers.js";
import { type StepCheck, stepCheck } from "./step-check.js";

export interface Plan {
  readonly solver: Solver;
  readonly arithmetic: ArithmeticKind;
  readonly isStepped: boolean;
  /** Follows the solver, if a flow in steps is to be verified. */
  readonly check?: StepCheck | undefined;
}

export async function planFor(network: Network, flags: SolveFlags): Promise<Plan> {
  const sinks = network.sinks.length;
  const choice = chooseAlgorithm(sinks, flags);
  const { algorithm = choice.algorithm } = flags;
  if (flags.algorithm === undefined && choice.notice) notice(choice.notice);
  if (algorithm === "stepped") return planSteps(network, flags);

  const solver = await findSolver(algorithm);
  // An exact flow has each sink's part anyway, so a script may ask for it whichever solver is chosen.
  const isOpen = flags.algorithm === undefined && choice.notice !== undefined;
  const { step, gap, bySink, arithmetic = "exact" } = flags;
  refuse(
    { "--step": step, "--gap": gap, "--by-sink": bySink && !isOpen },
    `needs --algorithm stepped, not ${solver.name}`,
  );
  if (sinks > 1 && !solver.supportsManySinks) {
    throw new InputError(
      `the solver "${solver.name}" takes one sink, but the network has ${sinks}; pick one with --sink, or use --algorithm thin-flow or stepped`,
    );
  }
  if (sinks > 1 && arithmetic === "float" && !solver.supportsFloat)
    throw new InputError(
      `the solver "${solver.name}" is exact only; --algorithm stepped approximates`,
    );
  return { solver, arithmetic, isStepped: false };
}

function planSteps(network: Network, flags: SolveFlags): Plan {
  const { step, gap, bySink, arithmetic, tieBreak, trace } = flags;
  refuse(
    { "--arithmetic exact": arithmetic === "exact", "--tie-break": tieBreak, "--trace": trace },
    "does not apply to a flow in steps",
  );
  refuse({ "--step": gap && step }, "and --gap both set the step; give one of them");
  const check = flags.verify ? stepCheck(network) : undefined;
  const solver = steppedSolver({ step, gap, bySink, observer: check?.observe.bind(check) });
  return { solver, arithmetic: "float", isStepped: true, check };
}

function refuse(options: Record<string, unknown>, reason: string): void {
  const given = Object.keys(options).find((name) => options[name]);
  if (given) throw new InputError(`${given} ${reason}`);
}
