// The options of every command that reads a network.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Imported, type ImportOptions, type InputFile, importNetwork } from "@ideflow/formats";
import type { Rational } from "@ideflow/rational";
import { type Command, Option } from "commander";
import {
  capacity,
  column,
  inflow,
  list,
  nonNegative,
  once,
  positive,
  profile,
  repeated,
} from "./arguments.js";
import { openInput } from "./input.js";
import { fileProblem } from "./system-errors.js";
import { notice } from "./text.js";

export interface NetworkFlags
  extends Omit<ImportOptions, "trips" | "inflows" | "nodes" | "profile"> {
  readonly trips?: readonly string[];
  readonly inflows?: readonly string[];
  readonly nodes?: string;
  readonly profile?: string | readonly Rational[];
}

export function withNetworkInput(command: Command): Command {
  const choice = (flags: string, description: string, choices: string): Option =>
    new Option(flags, description).choices(choices.split(" "));
  return command
    .argument(
      "<network>",
      "a network file, TNTP, a CSV edge list, MATSim's network.xml or a GMNS folder",
    )
    .optionsGroup("Demand:")
    .option(
      "--trips <file>",
      "a trip table: TNTP, or a CSV list or matrix; repeatable",
      repeated(String),
    )
    .option(
      "--inflows <file>",
      "a CSV table of node, start, end and rate, or of trips; repeatable",
      repeated(String),
    )
    .option(
      "--inflow <node:start:end:rate>",
      "one inflow, forever if end is empty; repeatable",
      repeated(inflow),
    )
    .option(
      "--sink <node>",
      "the destination; repeat it to pick several (default: all)",
      repeated(String),
    )
    .option(
      "--demand-duration <time>",
      "trips without times enter on [0, this) (default: an hour, or 60)",
      positive,
    )
    .option(
      "--profile <file|shares>",
      "spreads such trips: a CSV table of start, end and share, or shares such as 1,3,2",
      once(profile),
    )
    .option("--demand-scale <factor>", "multiplies the demand (default: 1)", nonNegative)
    .option("--drop-unreachable", "drop demand that cannot reach its sink")
    .option("--close-zones", "let no route pass through a node where trips start or end")
    .optionsGroup("What if:")
    .option("--close <edge>", "leave out an edge; repeatable", repeated(String))
    .option(
      "--capacity <edge=value>",
      "a new capacity for all lanes, in the unit of the file's; repeatable",
      capacity,
    )
    .optionsGroup("Units:")
    .addOption(
      choice("--time-unit <unit>", "of times that state none; others are converted", "s min h d"),
    )
    .option("--length-unit <unit>", "m, km, ft or mi, for times from length and speed")
    .option("--speed-unit <unit>", "such as km/h, mph or m/s")
    .option(
      "--capacity-period <time>",
      "divides the capacities (default: an hour for TNTP and GMNS, 1 for CSV)",
      positive,
    )
    .addOption(
      choice(
        "--capacity-per <what>",
        "what a capacity is for (default: lane for GMNS)",
        "lane link",
      ),
    )
    .optionsGroup("Importing:")
    .option(
      "--nodes <file>",
      "coordinates: a TNTP node file, CSV with node, x and y, or GeoJSON points",
    )
    .option("--crs <system>", "of the coordinates, such as EPSG:32619")
    .option("--default-capacity <value>", "stands in where a table has no capacity", positive)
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
      "rounds times from length and speed; 0 does not (default: 1/100)",
      nonNegative,
    )
    .option("--modes <list>", "keeps links that allow one of these (default: car)", list)
    .option(
      "--column <role=name>",
      "names a CSV column, for a role such as from, to, capacity, transitTime, origin, destination, volume or rate; repeatable",
      column,
    )
    .addOption(choice("--decimal-mark <mark>", "for CSV numbers such as 1,234", "point comma"))
    .addOption(
      choice("--input-format <format>", "if it is not recognised", "json tntp csv matsim gmns"),
    )
    .option("--encoding <name>", "for text that is neither Unicode nor Windows-1252");
}

export function readNetwork(path: string, flags: NetworkFlags): Imported {
  const open = (name: string): InputFile => openInput(name);
  const imported = importNetwork(tablesIn(path)?.map(open) ?? open(path), {
    ...flags,
    trips: flags.trips?.map(open),
    inflows: flags.inflows?.map(open),
    nodes: flags.nodes === undefined ? undefined : open(flags.nodes),
    profile: typeof flags.profile === "string" ? open(flags.profile) : flags.profile,
  });
  const notices = imported.notices.flatMap((text) => text.split(";\n"));
  for (const text of notices) notice(text);
  return { ...imported, notices };
}

/** The CSV files in a folder, or nothing if the path is no folder. */
function tablesIn(path: string): string[] | undefined {
  try {
    if (path === "-" || !statSync(path).isDirectory()) return undefined;
    const names = readdirSync(path).filter((name) => /^[^.~].*\.csv(\.gz)?$/i.test(name));
    return names.sort().map((name) => join(path, name));
  } catch (error) {
    throw fileProblem("read", path, error);
  }
}
