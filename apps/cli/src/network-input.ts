// The options of every command that reads a network.
import { type Imported, type ImportOptions, type InputFile, importNetwork } from "@ideflow/formats";
import { type Command, Option } from "commander";
import { column, inflow, list, nonNegative, positive, repeated } from "./arguments.js";
import { openInput } from "./input.js";
import { notice } from "./output/text.js";

type FileOption = "trips" | "inflows" | "nodes";

export type NetworkFlags = Omit<ImportOptions, FileOption> & {
  readonly [option in FileOption]?: string;
};

export function withNetworkInput(command: Command): Command {
  return command
    .argument("<network>", "a network file, TNTP, a CSV edge list or MATSim's network.xml")
    .optionsGroup("Demand:")
    .option(
      "--sink <node>",
      "the destination; repeat it to pick several (default: all)",
      repeated(String),
    )
    .option("--trips <file>", "a TNTP trip table")
    .option("--demand-duration <time>", "trips enter on [0, this) (default: 60)", positive)
    .option("--inflows <file>", "a CSV table of node, start, end and rate")
    .option(
      "--inflow <node:start:end:rate>",
      "one inflow, forever if end is empty; repeatable",
      repeated(inflow),
    )
    .option("--demand-scale <factor>", "multiplies the demand (default: 1)", nonNegative)
    .option("--drop-unreachable", "drop demand that cannot reach the sink")
    .optionsGroup("Importing:")
    .option("--nodes <file>", "coordinates: a TNTP node file, or CSV with node, x and y")
    .option(
      "--capacity-period <time>",
      "divides the capacities (default: 60 for TNTP, 1 for CSV)",
      positive,
    )
    .option(
      "--zero-time <time>",
      "stands in for a transit time of 0 (default: 1/100; none for CSV)",
      positive,
    )
    .option(
      "--infinite-time <time|drop>",
      "replaces a transit time of inf, or drops such links",
      (text) => (text === "drop" ? text : positive(text)),
    )
    .option(
      "--time-precision <seconds>",
      "rounds MATSim's times; 0 does not (default: 1/100)",
      nonNegative,
    )
    .option("--modes <list>", "keeps MATSim links that allow one of these (default: car)", list)
    .option(
      "--column <role=name>",
      "names a CSV column: id, from, to, capacity, transitTime, node, start, end, rate, x, y; repeatable",
      column,
    )
    .addOption(
      new Option("--decimal-mark <mark>", "for CSV numbers such as 1,234").choices([
        "point",
        "comma",
      ]),
    )
    .addOption(
      new Option("--input-format <format>", "if it is not recognised").choices([
        "json",
        "tntp",
        "csv",
        "matsim",
      ]),
    )
    .option("--encoding <name>", "for text that is neither Unicode nor Windows-1252");
}

export function readNetwork(path: string, flags: NetworkFlags): Imported {
  const file = openInput(path);
  const open = (other?: string): InputFile | undefined =>
    other === undefined ? undefined : openInput(other);
  const imported = importNetwork(file, {
    ...flags,
    trips: open(flags.trips),
    inflows: open(flags.inflows),
    nodes: open(flags.nodes),
  });
  for (const text of imported.notices) notice(text);
  return imported;
}
