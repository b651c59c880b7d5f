// Settles on a solver and its settings, and refuses options that would have no effect.
import {
  type ArithmeticKind,
  eventSolver,
  InputError,
  type Network,
  type Solver,
} from "@ideflow/core";
import { quote } from "@ideflow/network";
import { acyclicSolver } from "@ideflow/solver-acyclic";
import { extensionSolver, generalSolver } from "@ideflow/solver-general";
import { steppedSolver } from "@ideflow/solver-stepped";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { StepVerifier } from "@ideflow/verify";
import { ALGORITHMS, chooseAlgorithm } from "./choice.js";
import type { AutoOptions, StepCheck } from "./options.js";

const EVENT_BASED = [eventSolver, extensionSolver, acyclicSolver, generalSolver, thinFlowSolver];

export interface Plan {
  readonly solver: Solver;
  readonly arithmetic: ArithmeticKind;
  /** Says why this solver was chosen, if the user might expect another. */
  readonly notice?: string | undefined;
  /** Follows the solver, if a flow in steps is to be verified. */
  readonly stepCheck?: StepCheck | undefined;
}

export function planFor(network: Network, options: AutoOptions): Plan {
  const sinks = network.sinks.length;
  const { algorithm, notice } = options.algorithm
    ? { algorithm: options.algorithm, notice: undefined }
    : chooseAlgorithm(sinks, options);
  if (algorithm === "stepped") return { ...planSteps(network, options), notice };

  const solver = typeof algorithm === "string" ? solverNamed(algorithm) : algorithm;
  const { step, gap, bySink, arithmetic = "exact" } = options;
  // An exact flow has each sink's part anyway, so a script may ask for it whichever solver is chosen.
  refuse(
    { "--step": step, "--gap": gap, "--by-sink": bySink && !notice },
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
  return { solver, arithmetic, notice };
}

function solverNamed(algorithm: string): Solver {
  const solver = EVENT_BASED.find(({ name }) => name === algorithm);
  if (solver) return solver;
  throw new InputError(`the algorithm ${quote(algorithm)} is not one of ${ALGORITHMS.join(", ")}`);
}

function planSteps(network: Network, options: AutoOptions): Plan {
  const { step, gap, bySink, arithmetic, tieBreak, verify } = options;
  refuse(
    { "--arithmetic exact": arithmetic === "exact", "--tie-break": tieBreak },
    "does not apply to a flow in steps",
  );
  refuse({ "--step": gap && step }, "and --gap both set the step; give one of them");
  const ownCheck = verify === "later" ? options.stepCheck?.(network) : undefined;
  const stepCheck = verify ? (ownCheck ?? new StepVerifier(network)) : undefined;
  const observer = stepCheck?.observe.bind(stepCheck);
  return { solver: steppedSolver({ step, gap, bySink, observer }), arithmetic: "float", stepCheck };
}

function refuse(options: Record<string, unknown>, reason: string): void {
  const given = Object.keys(options).find((name) => options[name]);
  if (given) throw new InputError(`${given} ${reason}`);
}
