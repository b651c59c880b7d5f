import { InputError, type Network, parseNetwork, quote, within } from "@ideflow/network";
import { assemble } from "./assemble.js";
import { checkOptions } from "./check-options.js";
import { openEdgeTable, readEdgeTable } from "./csv/edges.js";
import { overload } from "./demand/overload.js";
import { Draft } from "./draft/draft.js";
import { lookAlikeWarning } from "./draft/ids.js";
import { applyWhatIf } from "./draft/what-if.js";
import { gmnsTables, readGmns } from "./gmns/folder.js";
import { copyNetwork } from "./json/network.js";
import { readMatsim } from "./matsim/network.js";
import type { Imported, ImportOptions, InputFile, NetworkFormat } from "./options.js";
import { type OwnDemand, readDemand } from "./read-demand.js";
import { readSites } from "./sites.js";
import { joinLines } from "./text/decode.js";
import { peek } from "./text/peek.js";
import { readLinks } from "./tntp/links.js";

/** The options that make another network of a network file. */
const CHANGES = [
  ...["sink", "trips", "inflows", "inflow", "demandScale", "demandDuration", "profile"],
  ...["nodes", "crs", "timeUnit", "closeZones", "close", "capacity"],
] as readonly (keyof ImportOptions)[];

/**
 * Reads a network in any format that ideflow knows: its own JSON, TNTP, a CSV edge list, MATSim, or
 * the files of a GMNS folder.
 *
 * @example
 * const { network, notices } = importNetwork(
 *   { name: "roads.csv", content: "from,to,capacity,time\ns,t,1,3" },
 *   { sink: "t", inflow: [{ node: "s", start: 0, end: 4, rate: 2 }] },
 * );
 * @throws InputError naming the file, the line and the cause.
 */
export function importNetwork(
  input: InputFile | readonly InputFile[],
  options: ImportOptions = {},
): Imported {
  const draft = new Draft(options);
  if (!("content" in input) || options.inputFormat === "gmns") {
    const tables = "content" in input ? new Map([["link", input]]) : gmnsTables(input);
    begin(draft, "gmns");
    return finish(draft, readGmns(draft, tables));
  }
  const { name } = input;
  const { first, all } = within(name, () => peek(draft.chunks(input), 4096));
  const detected = options.inputFormat ?? within(name, () => detectFormat(name, first.join("")));
  begin(draft, detected);
  if (detected === "json") {
    const network = within(name, () => parseNetwork(all));
    if (CHANGES.every((option) => options[option] === undefined)) return unchanged(draft, network);
    readSites(draft, options.nodes);
    return finish(draft, copyNetwork(draft, name, network));
  }
  const source = { name, text: within(name, () => joinLines(all)) };
  if (detected === "csv") {
    const table = within(name, () => openEdgeTable(draft, source));
    readSites(draft, options.nodes);
    readEdgeTable(draft, table);
  } else {
    within(name, () => (detected === "tntp" ? readLinks : readMatsim)(draft, source));
    readSites(draft, options.nodes);
  }
  return finish(draft, undefined);
}

function detectFormat(name: string, start: string): Exclude<NetworkFormat, "gmns"> {
  const text = start.slice(0, 4096).trim();
  if (text === "" && start.length < 4096) throw new InputError("the file is empty");
  if (text.startsWith("{")) return "json";
  if (/^<(\?|!|network\b)/.test(text)) return "matsim";
  if (/<(NUMBER OF|END OF METADATA)/i.test(text)) return "tntp";
  const extension = /\.(json|tntp|xml)(\.gz)?$/i.exec(name)?.[1]?.toLowerCase();
  if (extension === "json" || extension === "tntp") return extension;
  return extension === "xml" ? "matsim" : "csv";
}

function begin(draft: Draft, format: NetworkFormat): void {
  draft.format = format;
  checkOptions(format, draft.options);
}

function finish(draft: Draft, addOwnDemand: OwnDemand | undefined): Imported {
  const demand = readDemand(draft, addOwnDemand);
  for (const [role, name] of Object.entries(draft.options.column ?? {})) {
    const isFound = draft.rolesFound.get(role);
    if (name === undefined || isFound) continue;
    const complaint = `--column: no table has a column ${quote(name)} for ${role}`;
    if (isFound === false) throw new InputError(complaint);
    draft.notices.warn(complaint);
  }
  applyWhatIf(draft);
  const network = assemble(draft, demand);
  return conclude(draft, network, overload(network));
}

function unchanged(draft: Draft, network: Network): Imported {
  const warning = lookAlikeWarning(new Set(network.nodes.map(({ id }) => id)));
  if (warning) draft.notices.warn(warning);
  // With one sink a long drain is quick to solve, and constructions have one on purpose.
  return conclude(draft, network, network.sinks.length > 1 ? overload(network) : undefined);
}

function conclude(
  { format, notices }: Draft,
  network: Network,
  bottleneck: string | undefined,
): Imported {
  if (bottleneck) {
    const period = format === "json" || format === "matsim" ? "" : "--capacity-period and ";
    notices.warn(`${bottleneck}. The units are probably wrong: see ${period}--demand-scale`);
  }
  return { network, format, notices: notices.all, isOverloaded: bottleneck !== undefined };
}
