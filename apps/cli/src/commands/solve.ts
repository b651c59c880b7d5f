import { type AutoOptions, type AutoSolution, chooseAlgorithm, solveAuto } from "@ideflow/auto";
import { InputError, type Network } from "@ideflow/core";
import type { Imported } from "@ideflow/formats";
import type { Command } from "../command.js";
import { readNetwork, withNetworkInput } from "../network-input.js";
import { deliver } from "../solving/deliver.js";
import { type SolveFlags, withSolveOptions } from "../solving/flags.js";
import { ProgressDisplay } from "../solving/progress.js";
import { secondThread } from "../solving/second-thread.js";
import { findSolver } from "../solving/solver-module.js";
import { stepCheck } from "../solving/step-check.js";
import { enterStage, interruption, tellSupervisor } from "../supervision/supervised.js";

/** The solver's share of the time that remains after reading. The rest is for the results. */
const SOLVER_SHARE = 1 / 2;

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("compute an equilibrium and print a summary");
  withNetworkInput(withSolveOptions(command));
  command
    .examples(
      "ideflow solve network.json -o flow.json --verify",
      "ideflow solve SiouxFalls_net.tntp --trips SiouxFalls_trips.tntp --sink 10 --report report.html",
      "ideflow solve ChicagoSketch_net.tntp --trips ChicagoSketch_trips.tntp --gap 1e-4 --verify",
      "ideflow solve network.json --equilibrium dynamic --verify",
      "ideflow solve roads.csv --sink centre --inflow north:0:30:36 --arithmetic float",
    )
    .action(run);
}

async function run(path: string, flags: SolveFlags): Promise<void> {
  enterStage("reading", "nothing was solved", "stop");
  if (flags.timeLimit !== undefined)
    tellSupervisor({ kind: "time-limit", seconds: flags.timeLimit });
  const imported = readNetwork(path, flags);
  checkDemand(path, imported, flags);
  const { network } = imported;
  const algorithm = flags.algorithm === undefined ? undefined : await findSolver(flags.algorithm);
  if ((algorithm ?? chooseAlgorithm(network.sinks.length, flags).algorithm) === "stepped") {
    if (flags.trace) throw new InputError("--trace does not apply to a flow in steps");
    if (imported.isOverloaded) refuseOverload(flags);
  }
  await deliver(compute(network, algorithm, flags), path, imported, flags);
}

/** Solves, showing progress, until the flow ends, a limit is met or the user interrupts. */
function compute(
  network: Network,
  algorithm: AutoOptions["algorithm"],
  flags: SolveFlags,
): AutoSolution {
  enterStage(
    "solving",
    "the solver had no flow yet, so nothing was written",
    (flags.output ?? flags.report) ? "finish" : "hurry",
  );
  const timeLimit =
    flags.timeLimit && SOLVER_SHARE * Math.max(0, flags.timeLimit - process.uptime());
  const [until, step] = [flags.until?.(network), flags.step?.(network)];
  const display = new ProgressDisplay(network, { ...flags, until, timeLimit });
  try {
    return solveAuto(network, {
      ...flags,
      algorithm,
      until,
      step,
      timeLimit,
      verify: flags.verify && "later",
      stepCheck,
      thread: secondThread(),
      signal: interruption,
      onNotice: (text) => display.notice(text),
      onProgress: (progress, solver) => display.update(progress, solver),
    });
  } finally {
    display.clear();
  }
}

function checkDemand(path: string, { network, format }: Imported, flags: SolveFlags): void {
  const { trips, inflows, inflow } = flags;
  if (format === "json" || network.demand.length > 0 || (trips ?? inflows ?? inflow)) return;
  throw new InputError(
    `${path} holds no demand; give some with ${format === "tntp" ? "--trips" : "--trips, --inflows or --inflow"}`,
  );
}

/** A trip table in the wrong units would take days of steps, which nobody means by default. */
function refuseOverload(flags: SolveFlags): void {
  const { algorithm, arithmetic, step, gap, delayError, until, maxPhases, timeLimit } = flags;
  if (
    (algorithm ?? arithmetic ?? step ?? gap ?? delayError ?? until ?? maxPhases ?? timeLimit) !==
    undefined
  )
    return;
  throw new InputError(
    "the demand is far more than the roads can carry, as the warning says; correct the units, " +
      "or give --step or --time-limit to solve it as it is",
  );
}
