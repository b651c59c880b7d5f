// The options of every command that reads a network.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Imported, type ImportOptions, type InputFile, importNetwork } from "@ideflow/formats";
import { InputError } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { printable } from "@ideflow/render/text";
import { InvalidArgumentError } from "commander";
import { list, nonNegative, once, positive, repeated } from "./arguments.js";
import type { Command } from "./command.js";
import { openInput } from "./input.js";
import { notice } from "./notice.js";
import { fileProblem } from "./system-errors.js";

export interface NetworkFlags
  extends Omit<ImportOptions, "trips" | "inflows" | "incidents" | "nodes" | "profile"> {
  readonly trips?: readonly string[];
  readonly inflows?: readonly string[];
  readonly incidents?: readonly string[];
  readonly nodes?: string;
  readonly profile?: string | readonly Rational[];
}

export function withNetworkInput(command: Command): Command {
  return command
    .argument(
      "<network>",
      "a network file, TNTP, edges as CSV or GeoJSON, MATSim's network.xml or a GMNS folder",
    )
    .optionsGroup("Demand:")
    .option(
      "--trips <file>",
      "a trip table (OD matrix): CSV, TNTP, OMX, PTV, SUMO or EMME; repeatable",
      repeated(String),
    )
    .option(
      "--matrix <names>",
      "take these matrices from a file with several, and add them up",
      (text, earlier: string[] = []) => [...earlier, ...list(text)],
    )
    .option("--lookup <name>", "the lookup of an OMX file that holds the ids of the zones")
    .option(
      "--inflows <file>",
      "a CSV table of node, start, end and rate, or of trips; repeatable",
      repeated(String),
    )
    .option(
      "--inflow <node:start:end:rate>",
      "one inflow, which lasts forever if the end is empty; repeatable",
      repeated(String),
    )
    .option(
      "--sink <node>",
      "the destination; repeat it to pick several (default: all)",
      repeated(String),
    )
    .option(
      "--demand-start <time>",
      "when trips without times begin to enter, such as 7:00 (default: 0)",
    )
    .option(
      "--demand-duration <time>",
      "for how long such trips enter (default: an hour, or 60 without units)",
    )
    .option(
      "--profile <file|shares>",
      "spread such trips over time: a CSV table of start, end and share, or shares such as 1,3,2",
      once(profile),
    )
    .option(
      "--period <name=start-end>",
      "the times of a period that the demand only names, such as AM=7:00-9:00; repeatable",
      assignments("AM=7:00-9:00", String),
    )
    .option("--demand-interval <time>", "gather departure times into periods of this length")
    .option("--demand-scale <factor>", "multiply the demand by this (default: 1)", nonNegative)
    .option("--drop-unreachable", "drop demand that cannot reach its sink")
    .option("--close-zones", "forbid through traffic at the nodes where trips start or end")
    .option("--no-close-zones", "let routes pass even through nodes that are marked as centroids")
    .optionsGroup("What if:")
    .option("--close <edge>", "leave out an edge; repeatable", repeated(String))
    .option(
      "--capacity <edge=value>",
      "set an edge's capacity, for all lanes together and in the file's unit; repeatable",
      assignments("bridge=1800", nonNegative),
    )
    .option(
      "--incident <edge:start:end:capacity>",
      "change an edge's capacity for some time, to a value or a share, such as bridge:7:30:8:00:50%; repeatable",
      repeated(String),
    )
    .option(
      "--incidents <file>",
      "a CSV table of edge, start, end and capacity; repeatable",
      repeated(String),
    )
    .optionsGroup("Units:")
    .choice(
      "--time-unit <unit>",
      "the unit of times that state none; others are converted to it",
      "s min h d",
    )
    .choice(
      "--demand-time-unit <unit>",
      "like --time-unit, but only for tables of demand; h.mm reads 7.30 as 7:30",
      "s min h d h.mm hhmm",
    )
    .option("--length-unit <unit>", "the unit of lengths: m, km, ft or mi")
    .option("--speed-unit <unit>", "the unit of speeds, such as km/h, mph or m/s")
    .option(
      "--capacity-period <time>",
      "the time that capacities refer to, such as 60 for vehicles per 60 minutes (default: an hour for TNTP and GMNS, 1 for CSV)",
    )
    .choice(
      "--capacity-per <what>",
      "whether a capacity is per lane or per link (default: lane for GMNS)",
      "lane link",
    )
    .optionsGroup("Importing:")
    .option(
      "--nodes <file>",
      "coordinates: a TNTP node file, CSV with node, x and y, or GeoJSON points",
    )
    .option("--crs <system>", "the system of the coordinates, such as EPSG:32619")
    .option("--default-capacity <value>", "the capacity where a table has none", positive)
    .option("--default-speed <value>", "the speed where a table has none", positive)
    .option(
      "--zero-time <time>",
      "replace a transit time of 0 by this (default: 1/100; none for CSV)",
    )
    .option("--infinite-time <time|drop>", "replace a transit time of inf, or drop such links")
    .option(
      "--time-precision <seconds>",
      "round times that come from length and speed to this; 0 keeps them exact (default: 1/100)",
      nonNegative,
    )
    .option("--modes <list>", "keep the links that allow one of these modes (default: car)", list)
    .option(
      "--column <role=name>",
      "name the CSV column for a role such as from, to, capacity, transitTime, origin, destination, volume or rate; repeatable",
      column,
    )
    .choice(
      "--decimal-mark <mark>",
      "the decimal mark, where a CSV number such as 1,234 could be read with either",
      "point comma",
    )
    .choice(
      "--input-format <format>",
      "the network's format, if it is not recognised",
      "json tntp csv geojson matsim gmns",
    )
    .option("--encoding <name>", "the encoding of text that is neither Unicode nor Windows-1252")
    .option("--strict", "treat the warnings of the import as errors");
}

/** Shares such as `1,3,2`, or else the name of a file. */
function profile(text: string): string | Rational[] {
  return /^[-\d./ ]+(,[-\d./ ]+)+$/.test(text) ? list(text).map(nonNegative) : text;
}

/** Returns a parser that adds `name=value` to those given earlier. A name may contain `=`. */
function assignments<T>(
  example: string,
  parse: (text: string) => T,
): (text: string, earlier?: Record<string, T>) => Record<string, T> {
  return (text, earlier = {}) => {
    const [, name, value] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
    if (!name || !value) throw new InvalidArgumentError(`Write it like ${example}.`);
    if (Object.hasOwn(earlier, name))
      throw new InvalidArgumentError(`${name} has a value already.`);
    return { ...earlier, [name]: parse(value) };
  };
}

/** `role=name`, added to those given earlier. */
function column(text: string, earlier: Record<string, string[]> = {}): Record<string, string[]> {
  const [, role, name] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!role || !name) throw new InvalidArgumentError("Write role=name, such as volume=cars.");
  return {
    ...earlier,
    [role]: [...(Object.hasOwn(earlier, role) ? (earlier[role] as string[]) : []), name],
  };
}

/** Imports a network, and prints what was understood. The `notices` of the result lack the warnings. */
export function readNetwork(path: string, flags: NetworkFlags): Imported {
  const open = (name: string): InputFile => openInput(name);
  const imported = importNetwork(filesIn(path) ?? open(path), {
    ...flags,
    trips: flags.trips?.map(open),
    inflows: flags.inflows?.map(open),
    incidents: flags.incidents?.map(open),
    nodes: flags.nodes === undefined ? undefined : open(flags.nodes),
    profile: typeof flags.profile === "string" ? open(flags.profile) : flags.profile,
    strict: false,
  });
  const { account, warnings } = imported;
  const notices = imported.notices
    .filter((text) => !warnings.includes(text))
    .flatMap((text) => text.split(/;\n|(?<!\([^()]*); /));
  for (const text of notices) notice(text);
  for (const text of account) console.error(`read: ${printable(text)}`);
  for (const text of warnings) console.error(`warning: ${printable(text)}`);
  if (flags.strict && warnings.length > 0)
    throw new InputError("the import has warnings, and --strict allows none");
  return { ...imported, notices };
}

/** The files in a folder that may hold data, or nothing if the path is no folder. */
function filesIn(path: string): InputFile[] | undefined {
  let names: string[];
  try {
    if (path === "-" || !statSync(path).isDirectory()) return undefined;
    names = readdirSync(path).filter((name) =>
      /^[^.~].*\.(csv|ya?ml|omx|fma|mtx|tsv|xlsx)(\.gz)?$/i.test(name),
    );
  } catch (error) {
    throw fileProblem("read", path, error);
  }
  return names.sort().map((name) => openInput(join(path, name)));
}
