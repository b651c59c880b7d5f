import { InputError, type Network, parseNetwork, quote, unitsOf, within } from "@ideflow/network";
import { assemble } from "./assemble.js";
import { checkOptions } from "./check-options.js";
import type { Demand } from "./demand/demand.js";
import { Draft, listOf } from "./draft/draft.js";
import { lookAlikeWarning } from "./draft/ids.js";
import { openEdgeTable, readEdgeTable } from "./edge-table/read.js";
import { isGeoJson, openLines } from "./geojson/lines.js";
import { gmnsTables, readGmns } from "./gmns/folder.js";
import { copyNetwork, copyRoads } from "./json/network.js";
import { readMatsim } from "./matsim/network.js";
import type { Imported, ImportOptions, InputFile, NetworkFormat } from "./options.js";
import { checkPlausibility } from "./plausibility/check.js";
import { type OwnDemand, readDemand } from "./read-demand.js";
import { readSites } from "./sites.js";
import { joinLines } from "./text/decode.js";
import { peek } from "./text/peek.js";
import { readLinks } from "./tntp/links.js";
import { applyWhatIf } from "./what-if/edges.js";
import { applyIncidents } from "./what-if/incidents.js";

/** The options that make another network of a network file. */
const CHANGES = [
  ...["sink", "trips", "inflows", "inflow", "demandScale", "demandDuration", "profile"],
  ...["nodes", "crs", "timeUnit", "closeZones", "close", "capacity", "incident", "incidents"],
  ...["demandStart", "demandInterval", "demandTimeUnit", "matrix", "lookup", "period"],
] as readonly (keyof ImportOptions)[];

/**
 * Reads a network in any format that ideflow knows: its own JSON, TNTP, a CSV table of edges, GeoJSON
 * lines, MATSim, or the files of a GMNS folder.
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
    if (CHANGES.every((option) => options[option] === undefined))
      return unchanged(draft, name, network);
    readSites(draft, options.nodes);
    return finish(draft, copyNetwork(draft, name, network));
  }
  const source = { name, text: within(name, () => joinLines(all)) };
  if (detected === "csv") {
    const table = within(name, () => openEdgeTable(draft, source));
    readSites(draft, options.nodes);
    readEdgeTable(draft, table);
  } else if (detected === "geojson") {
    readSites(draft, options.nodes);
    readEdgeTable(
      draft,
      within(name, () => openLines(draft, source)),
    );
  } else {
    within(name, () => (detected === "tntp" ? readLinks : readMatsim)(draft, source));
    readSites(draft, options.nodes);
  }
  return finish(draft, undefined);
}

function detectFormat(name: string, start: string): Exclude<NetworkFormat, "gmns"> {
  const text = start.slice(0, 4096).trim();
  if (text === "" && start.length < 4096) throw new InputError("the file is empty");
  if (text.startsWith("{")) return isGeoJson(name, text) ? "geojson" : "json";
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
  applyWhatIf(draft);
  applyIncidents(draft, demand);
  checkNamedColumns(draft);
  return conclude(draft, assemble(draft, demand), demand);
}

/** A column that `--column` names must be in some table. */
function checkNamedColumns({ options, columnsFound, notices }: Draft): void {
  for (const [role, names] of Object.entries(options.column ?? {})) {
    const found = columnsFound.get(role);
    const missing = listOf(names).find((name) => !found?.has(name.trim().toLowerCase()));
    if (missing === undefined) continue;
    const complaint = `--column: no table has a column ${quote(missing)} for ${role}`;
    if (found) throw new InputError(complaint);
    notices.warn(complaint);
  }
}

function unchanged(draft: Draft, name: string, network: Network): Imported {
  // Only a network in physical units needs its roads in the draft, for the checks.
  if (unitsOf(network).time) copyRoads(draft, name, network);
  const warning = lookAlikeWarning(new Set(network.nodes.map(({ id }) => id)));
  if (warning) draft.notices.warn(warning);
  return conclude(draft, network, undefined);
}

/** @param demand Nothing for a network file that is taken as it is. */
function conclude(draft: Draft, network: Network, demand: Demand | undefined): Imported {
  const { format, options, notices } = draft;
  const { account, isOverloaded } = checkPlausibility(draft, network, demand);
  const { warnings } = notices;
  if (options.strict && warnings.length > 0)
    throw new InputError(`--strict allows no warnings:\n${warnings.join("\n")}`);
  return { network, format, account, notices: notices.all, warnings, isOverloaded };
}
