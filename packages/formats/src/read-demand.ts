import { type InflowSpec, InputError, quote, within } from "@ideflow/network";
import { toInflow } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { refuseOptions } from "./check-options.js";
import { readProfileTable } from "./csv/profile.js";
import { Demand } from "./demand/demand.js";
import { equalSlices, type Slice } from "./demand/profile.js";
import { Draft, listOf } from "./draft/draft.js";
import { splitTimed } from "./draft/timed-option.js";
import { isEmme, readEmme } from "./matrices/emme.js";
import { isHdf5 } from "./matrices/hdf5.js";
import { readOmx } from "./matrices/omx.js";
import { isPtv, readPtv } from "./matrices/ptv.js";
import { isXml, readTazRelations } from "./matrices/sumo.js";
import type { InputFile } from "./options.js";
import { unpack } from "./text/decode.js";
import { isTntpTrips, readTrips } from "./tntp/trips.js";
import { readTripTable } from "./trip-table/read.js";

/** The formats of demand other than CSV and OMX, each with the test that recognises it. */
const TEXT_FORMATS = [
  [isPtv, readPtv],
  [isEmme, readEmme],
  [isTntpTrips, readTrips],
  [isXml, readTazRelations],
] as const;

/** Adds the demand that comes with a network, such as a network file's inflows. */
export type OwnDemand = (demand: Demand) => void;

/** Reads all demand. Precondition: the roads have been read. */
export function readDemand(draft: Draft, addOwn: OwnDemand | undefined): Demand {
  const { options } = draft;
  const demand = new Demand(draft, slicesOf(draft));
  addOwn?.(demand);
  for (const file of [...listOf(options.trips), ...listOf(options.inflows)]) {
    readDemandFile(draft, demand, file);
  }
  demand.from("--inflow", () => {
    for (const spec of options.inflow ?? [])
      within("--inflow", () => addInflow(draft, demand, spec));
  });
  if (!demand.hasTripsWithoutTimes) {
    refuseOptions(
      options,
      ["profile", "demandDuration", "demandStart"],
      "applies only to --trips and other tables without times",
    );
  }
  refuseUnused(draft);
  if (options.closeZones) {
    for (const node of [...demand.zones.centroids, ...demand.ends]) draft.closed.add(node);
    draft.notices.count("zone(s) closed to through traffic", draft.closed.size);
  }
  demand.report();
  return demand;
}

function refuseUnused({ options, used }: Draft): void {
  const uses = {
    demandTimeUnit: "a table of demand with times or rates",
    demandInterval: "a table with departure times, or with a column for each period",
    lookup: "an OMX file",
  };
  for (const [name, use] of Object.entries(uses) as [keyof typeof uses, string][]) {
    if (!used.has(name)) refuseOptions(options, [name], `applies only to ${use}`);
  }
  const names = { matrix: options.matrix ?? [], period: Object.keys(options.period ?? {}) };
  for (const [option, given] of Object.entries(names)) {
    const unused = given.find((name) => !used.has(`${option} ${name}`));
    if (unused !== undefined)
      throw new InputError(`--${option}: no file of demand has a ${option} named ${quote(unused)}`);
  }
}

export function readDemandFile(draft: Draft, demand: Demand, file: InputFile): void {
  const { name, content } = file;
  const bytes = typeof content === "string" ? undefined : within(name, () => unpack(content));
  const before = demand.volume;
  demand.from(name, () => {
    if (bytes && isHdf5(bytes.head))
      return within(name, () => readOmx(draft, demand, name, bytes.all));
    draft.read({ name, content: bytes?.all ?? content }, (source) => {
      const read = TEXT_FORMATS.find(([fits]) => fits(source))?.[1] ?? readTripTable;
      read(draft, demand, source);
    });
  });
  if (demand.volume === before && before < Infinity)
    draft.notices.warn(`there are no trips in ${name}`);
}

/** The trips in a file that is not taken, or nothing if it cannot be read. */
export function volumeInFile(draft: Draft, file: InputFile): number | undefined {
  const { encoding, decimalMark } = draft.options;
  // Only the ids matter, which tell a matrix from a list. Any node will do as the sink.
  const scratch = new Draft({ encoding, decimalMark, sink: [...draft.ids.all].slice(0, 1) });
  scratch.format = draft.format;
  scratch.timescale.known = draft.timescale.known;
  for (const id of draft.ids.all) scratch.ids.add(id);
  for (const site of draft.sites.values()) scratch.addSite(site);
  scratch.zoneSites.push(...draft.zoneSites);
  try {
    const demand = new Demand(scratch, slicesOf(scratch));
    readDemandFile(scratch, demand, file);
    return demand.volume;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function addInflow({ ids, timescale }: Draft, demand: Demand, given: InflowSpec | string): void {
  const fromText = (text: string): InflowSpec => {
    const form = "node:start:end:rate, such as s:0:4:2 or s:7:30:8:00:20";
    const [node, start, end, rate] = splitTimed(text, form, (id) => demand.isPlace(id));
    const time = (name: string, value: string): Rational => timescale.readDemandTime(name, value);
    return { node, start: time("start", start), end: end === null ? null : time("end", end), rate };
  };
  const spec = typeof given === "string" ? fromText(given) : given;
  const inflow = toInflow(spec);
  const destination = spec.sink === undefined ? undefined : String(spec.sink);
  // Its place is a node if there is one, and otherwise may be a zone.
  const areZones = !ids.has(inflow.node);
  demand.add({ origin: inflow.node, destination, areZones, place: "--inflow" }, inflow);
}

/** A file is read at once. The usual duration waits for the tables, which may tell its unit. */
function slicesOf(draft: Draft): () => Slice[] {
  const { profile = [1] } = draft.options;
  if (!("content" in profile)) return () => equalSlices(draft, profile);
  const slices = draft.read(profile, (source) => readProfileTable(draft, source));
  return () => slices;
}
