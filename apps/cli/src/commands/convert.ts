import { networkChunks } from "@ideflow/network";
import type { Command } from "../command.js";
import { type NetworkFlags, readNetwork, withNetworkInput } from "../network-input.js";
import { notice } from "../notice.js";
import { write } from "../output/files.js";

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("import a network and write it as a network file")
    .option("-o, --output <file>", "write to this file (default: standard output)");
  withNetworkInput(command);
  command
    .examples(
      "ideflow convert SiouxFalls_net.tntp --trips SiouxFalls_trips.tntp --sink 10 -o network.json",
      "ideflow convert roads.csv --inflows demand.csv --sink centre --column capacity=veh_per_min",
      "ideflow convert gmns-folder --length-unit ft --close 17 --capacity 18=3600",
      "ideflow convert network.xml.gz --sink 42 --inflow 7:0:600:1/2",
    )
    .action(async (path: string, flags: NetworkFlags & { output?: string }) => {
      const { network } = readNetwork(path, flags);
      if (network.demand.length === 0)
        notice("the network has no demand; --trips, --inflows and --inflow add some");
      await write(flags.output, networkChunks(network));
    });
}
