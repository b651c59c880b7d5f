// Settles on a solver and its settings, and refuses options that would have no effect.
import {
  eventSolver,
  InputError,
  type Network,
  type SolveOptions,
  type Solver,
} from "@ideflow/core";
import { quote } from "@ideflow/network";
import { checkEquilibrium, refuseMisspeltKeys } from "@ideflow/network/internal";
import { acyclicSolver } from "@ideflow/solver-acyclic";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { extensionSolver, generalSolver } from "@ideflow/solver-general";
import { steppedDynamicSolver, steppedSolver } from "@ideflow/solver-stepped";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { StepVerifier } from "@ideflow/verify";
import { ALGORITHMS, chooseAlgorithm } from "./choice.js";
import { lastingInflowNotice } from "./notices.js";
import type { AutoOptions, StepCheck } from "./options.js";

const EVENT_BASED = [
  eventSolver,
  extensionSolver,
  acyclicSolver,
  generalSolver,
  thinFlowSolver,
  dynamicSolver,
];

/** `Run` checks the other keys. */
const OWN_KEYS = {
  algorithm: [],
  equilibrium: [],
  exactWork: [],
  step: [],
  gap: [],
  delayError: [],
  bySink: [],
  verify: [],
};

export interface Plan extends Pick<SolveOptions, "arithmetic" | "tieBreak"> {
  readonly solver: Solver;
  readonly isStepped: boolean;
  /** What to say before the run, such as why this solver was chosen. */
  readonly notices: readonly (string | undefined)[];
  /** Follows the solver, if a flow in steps is to be verified. */
  readonly stepCheck?: StepCheck | undefined;
}

export function planFor(network: Network, options: AutoOptions): Plan {
  checkOptions(options);
  const sinks = network.sinks.length;
  const { algorithm, notice } = options.algorithm
    ? { algorithm: options.algorithm, notice: undefined }
    : chooseAlgorithm(sinks, options);
  if (algorithm === "stepped") return planSteps(network, options, notice);

  const solver = typeof algorithm === "string" ? solverNamed(algorithm) : algorithm;
  const { step, gap, delayError, bySink, arithmetic = "exact", tieBreak } = options;
  // An exact flow has each sink's part anyway, so a script may ask for it whichever solver is chosen.
  refuse(
    { "--step": step, "--gap": gap, "--delay-error": delayError, "--by-sink": bySink && !notice },
    `needs --algorithm stepped, not ${solver.name}`,
  );
  checkSolver(solver, sinks, options);
  const notices = [notice, lastingInflowNotice(network, options)];
  return { solver, arithmetic, tieBreak, isStepped: false, notices };
}

function checkOptions(options: AutoOptions): void {
  const { equilibrium = "instantaneous", exactWork = 0 } = options;
  refuseMisspeltKeys(options, OWN_KEYS);
  checkEquilibrium(equilibrium);
  if (!(exactWork >= 0)) throw new InputError(`exactWork must be 0 or more, not ${exactWork}`);
  if ("solver" in options && options.solver)
    throw new InputError("solveAuto takes a solver as its option `algorithm`, not as `solver`");
}

function solverNamed(algorithm: string): Solver {
  const solver = EVENT_BASED.find(({ name }) => name === algorithm);
  if (solver) return solver;
  throw new InputError(`the algorithm ${quote(algorithm)} is not one of ${ALGORITHMS.join(", ")}`);
}

function checkSolver(solver: Solver, sinks: number, options: AutoOptions): void {
  const { name, equilibrium = "instantaneous" } = solver;
  const isDynamic = equilibrium === "dynamic";
  const refusal = (reason: string): InputError => new InputError(`the solver "${name}" ${reason}`);
  if (equilibrium !== (options.equilibrium ?? equilibrium))
    throw refusal(`computes only ${equilibrium} equilibria; leave out --algorithm`);
  if (sinks > 1 && !solver.supportsManySinks) {
    const others = isDynamic
      ? "stepped with --equilibrium dynamic, which is approximate"
      : "thin-flow or stepped";
    throw refusal(
      `takes one sink, but the network has ${sinks}; pick one with --sink, or use --algorithm ${others}`,
    );
  }
  if (options.arithmetic === "float" && !solver.supportsFloat)
    throw refusal("is exact only; leave out --algorithm for an approximate flow");
  refuse({ "--tie-break": solver === dynamicSolver && options.tieBreak }, "applies only to an IDE");
}

function planSteps(network: Network, options: AutoOptions, notice: string | undefined): Plan {
  const { equilibrium = "instantaneous", step, gap, delayError, bySink, thread, verify } = options;
  refuse(
    { "--arithmetic exact": options.arithmetic === "exact", "--tie-break": options.tieBreak },
    "does not apply to a flow in steps",
  );
  // A dynamic equilibrium reaches its gap by iterating, whatever the step.
  const isDynamic = equilibrium === "dynamic";
  refuse(
    { "--gap": !isDynamic && gap && step, "--delay-error": delayError && step },
    "and --step both set the step; give one of them",
  );
  const ownCheck = verify === "later" ? options.stepCheck?.(network, equilibrium) : undefined;
  const stepCheck = verify ? (ownCheck ?? new StepVerifier(network, { equilibrium })) : undefined;
  const observer = stepCheck?.observe.bind(stepCheck);
  const solverFor = isDynamic ? steppedDynamicSolver : steppedSolver;
  const solver = solverFor({ step, gap, delayError, bySink, observer, thread });
  // The dynamic solver does not go on for a while: it refuses lasting inflow.
  const notices = isDynamic ? [notice] : [notice, lastingInflowNotice(network, options)];
  return { solver, arithmetic: "float", isStepped: true, notices, stepCheck };
}

function refuse(options: Record<string, unknown>, reason: string): void {
  const given = Object.keys(options).find((name) => options[name]);
  if (given) throw new InputError(`${given} ${reason}`);
}
