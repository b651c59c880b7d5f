import { InputError } from "@ideflow/core";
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
  const { network, format, notices } = readNetwork(path, flags);
  const hasDemand = network.inflows.length > 0 || (flags.trips ?? flags.inflows ?? flags.inflow);
  if (format !== "json" && !hasDemand) {
    throw new InputError(
      `${path} holds no demand; give some with ${format === "tntp" ? "--trips" : "--trips, --inflows or --inflow"}`,
    );
  }
  const plan = await planFor(network, flags);
  const solution = compute(network, plan, flags, schedule.beginSolving(plan.check && "verify"));
  await deliver({ path, notices, plan, solution }, flags, schedule);
}
