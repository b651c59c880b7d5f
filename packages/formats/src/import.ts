import { InputError, type Network, parseNetwork } from "@ideflow/network";
import { suggestion, within } from "@ideflow/network/internal";
import { assemble, overloadWarning } from "./assemble.js";
import { COLUMN_ROLES } from "./csv/columns.js";
import { readEdgeTable, readInflowTable, readNodeTable } from "./csv/readers.js";
import { Draft } from "./draft.js";
import { readMatsim } from "./matsim.js";
import type { Imported, ImportOptions, InputFile, NetworkFormat } from "./options.js";
import { joinLines } from "./text/decode.js";
import { peek } from "./text/peek.js";
import { readLinks } from "./tntp/links.js";
import { readTntpNodes } from "./tntp/nodes.js";
import { readTrips } from "./tntp/trips.js";

const READERS = { tntp: readLinks, csv: readEdgeTable, matsim: readMatsim };

/** The options that only some formats can use. Passing one in vain is refused, not ignored. */
const APPLIES_TO: { readonly [option in keyof ImportOptions]: readonly NetworkFormat[] } = {
  capacityPeriod: ["tntp", "csv"],
  zeroTime: ["tntp", "csv", "matsim"],
  infiniteTime: ["tntp", "csv", "matsim"],
  timePrecision: ["matsim"],
  modes: ["matsim"],
  nodes: ["tntp", "csv", "json"],
};

/**
 * Reads a network in any format that ideflow knows: its own JSON, TNTP, a CSV edge list or MATSim.
 *
 * @example
 * const { network, notices } = importNetwork(
 *   { name: "roads.csv", content: "from,to,capacity,time\ns,t,1,3" },
 *   { sink: "t", inflow: [{ node: "s", start: 0, end: 4, rate: 2 }] },
 * );
 * @throws InputError naming the file, the line and the cause.
 */
export function importNetwork(file: InputFile, options: ImportOptions = {}): Imported {
  const draft = new Draft(options);
  const { first, all } = within(file.name, () => peek(draft.chunks(file), 4096));
  const format =
    options.inputFormat ?? within(file.name, () => detectFormat(file.name, first.join("")));
  checkOptions(format, options);

  if (format === "json") {
    const network = within(file.name, () => parseNetwork(all));
    const { sink, trips, inflows, inflow, nodes, demandScale } = options;
    if ((sink ?? trips ?? inflows ?? inflow ?? nodes ?? demandScale) === undefined) {
      return { network, format, notices: draft.notices };
    }
    copyInto(draft, file.name, network);
  } else within(file.name, () => READERS[format](draft, file.name, joinLines(all)));

  readDemand(draft);
  readCoordinates(draft, format);
  const isBound = draft.inflows.length > 0 && draft.inflows.every(({ sink }) => sink !== undefined);
  if (draft.sink === undefined && !isBound) {
    const trips = format === "tntp" ? ", or a trip table with --trips" : "";
    throw new InputError(`${file.name} names no destination; give one with --sink${trips}`);
  }
  const network = assemble(draft);
  const overload = network.sinks.length === 1 && overloadWarning(network);
  return { network, format, notices: [...draft.notices, ...(overload ? [overload] : [])] };
}

function detectFormat(name: string, start: string): NetworkFormat {
  const text = start.slice(0, 4096).trim();
  if (text === "" && start.length < 4096) throw new InputError("the file is empty");
  if (text.startsWith("{")) return "json";
  if (/^<(\?|!|network\b)/.test(text)) return "matsim";
  if (/<(NUMBER OF|END OF METADATA)/i.test(text)) return "tntp";
  const extension = /\.(json|tntp|xml)(\.gz)?$/i.exec(name)?.[1]?.toLowerCase();
  if (extension === "json" || extension === "tntp") return extension;
  return extension === "xml" ? "matsim" : "csv";
}

function checkOptions(format: NetworkFormat, options: ImportOptions): void {
  for (const [option, formats] of Object.entries(APPLIES_TO)) {
    if (options[option as keyof ImportOptions] === undefined || formats.includes(format)) continue;
    const flag = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(
      `--${flag} does not apply to ${format} input, only to ${formats.join(", ")}`,
    );
  }
  if (options.demandDuration !== undefined && !options.trips) {
    throw new InputError("--demand-duration applies only to --trips");
  }
  for (const role of Object.keys(options.column ?? {})) {
    if ((COLUMN_ROLES as string[]).includes(role)) continue;
    const remedy = suggestion(role, COLUMN_ROLES) || `; there are ${COLUMN_ROLES.join(", ")}`;
    throw new InputError(`--column: no column has the role "${role}"${remedy}`);
  }
}

function copyInto(draft: Draft, name: string, network: Network): void {
  const placed = <T>(items: readonly T[], key: string): (T & { place: string })[] =>
    items.map((item, i) => ({ ...item, place: `${name}: ${key}[${i}]` }));
  if (draft.picked.size === 0 && network.sinks.length === 1) draft.sink = network.sink;
  draft.meta = network.meta;
  draft.nodes = placed(network.nodes, "nodes");
  draft.edges = placed(network.edges, "edges");
  draft.inflows = placed(network.inflows, "inflows").filter(
    ({ sink }) => sink === undefined || draft.wants(sink),
  );
  for (const { id, through } of network.nodes) if (through === false) draft.zones.add(id);
}

function readDemand(draft: Draft): void {
  const { trips, inflows, inflow = [] } = draft.options;
  if (trips) draft.read(trips, (text) => readTrips(draft, trips.name, text));
  if (inflows) draft.read(inflows, (text) => readInflowTable(draft, inflows.name, text));
  for (const spec of inflow) draft.inflows.push({ ...spec, place: "--inflow" });
}

function readCoordinates(draft: Draft, format: NetworkFormat): void {
  const { nodes } = draft.options;
  if (!nodes) return;
  const earlier = draft.nodes.splice(0);
  draft.read(nodes, (text) => {
    const isTable =
      /\.[ct]sv(\.gz)?$/i.test(nodes.name) || (format !== "tntp" && !/\.tntp/i.test(nodes.name));
    (isTable ? readNodeTable : readTntpNodes)(draft, nodes.name, text);
  });
  const known = new Set([...draft.nodeIds, ...earlier.map(({ id }) => id)]);
  draft.nodes = draft.nodes.filter(({ id }) => {
    if (!known.has(id)) draft.count("row(s) of coordinates for nodes without edges dropped");
    return known.has(id);
  });
  const placed = new Set(draft.nodes.map(({ id }) => id));
  for (const node of earlier) if (!placed.has(node.id)) draft.nodes.push(node);
}
