import { InputError } from "@ideflow/core";
import type { Imported } from "@ideflow/formats";
import type { Command } from "commander";
import { examples } from "../help.js";
import { readNetwork, withNetworkInput } from "../network-input.js";
import { compute } from "../solving/compute.js";
import { deliver } from "../solving/deliver.js";
import { type SolveFlags, withSolveOptions } from "../solving/flags.js";
import { planFor } from "../solving/plan.js";
import { Schedule } from "../solving/schedule.js";

export function addSolve(program: Command): void {
  const command = program.command("solve").description("compute an IDE and print a summary");
  withNetworkInput(withSolveOptions(command))
    .addHelpText(
      "after",
      examples(
        "ideflow solve network.json -o flow.json --verify",
        "ideflow solve SiouxFalls_net.tntp --trips SiouxFalls_trips.tntp --sink 10 --report report.html",
        "ideflow solve ChicagoSketch_net.tntp --trips ChicagoSketch_trips.tntp --gap 1e-4 --verify",
        "ideflow solve roads.csv --sink centre --inflow north:0:30:36 --arithmetic float",
      ),
    )
    .action(run);
}

async function run(path: string, flags: SolveFlags): Promise<void> {
  const schedule = new Schedule(flags);
  schedule.beginReading();
  const imported = readNetwork(path, flags);
  checkDemand(path, imported, flags);
  const { network, notices } = imported;
  const plan = await planFor(network, flags);
  if (imported.isOverloaded && plan.isStepped) refuseOverload(flags);
  const solution = compute(network, plan, flags, schedule.beginSolving(plan.isStepped));
  await deliver({ path, notices, plan, solution }, flags, schedule);
}

function checkDemand(path: string, { network, format }: Imported, flags: SolveFlags): void {
  const { trips, inflows, inflow } = flags;
  if (format === "json" || network.inflows.length > 0 || (trips ?? inflows ?? inflow)) return;
  throw new InputError(
    `${path} holds no demand; give some with ${format === "tntp" ? "--trips" : "--trips, --inflows or --inflow"}`,
  );
}

/** A trip table in the wrong units would take days of steps, which nobody means by default. */
function refuseOverload(flags: SolveFlags): void {
  const { algorithm, arithmetic, step, gap, until, maxPhases, timeLimit } = flags;
  if ((algorithm ?? arithmetic ?? step ?? gap ?? until ?? maxPhases ?? timeLimit) !== undefined)
    return;
  throw new InputError(
    "the demand is far more than the roads can carry, as the notice says; correct the units, " +
      "or give --step or --time-limit to solve it as it is",
  );
}
