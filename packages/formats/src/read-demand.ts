import { type InflowSpec, InputError, within } from "@ideflow/network";
import { toInflow } from "@ideflow/network/internal";
import { refuseInVain } from "./check-options.js";
import { readProfileTable } from "./csv/profile.js";
import { readTripTable } from "./csv/trips.js";
import { Demand } from "./demand/demand.js";
import { equalSlices, type Slice } from "./demand/profile.js";
import { Draft, listOf } from "./draft/draft.js";
import type { InputFile } from "./options.js";
import { isTntpTrips, readTrips } from "./tntp/trips.js";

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
    for (const spec of options.inflow ?? []) {
      // Its place is a node if there is one, and otherwise may be a zone.
      addInflow(demand, spec, "--inflow", !draft.ids.has(String(spec.node)));
    }
  });
  if (!demand.hasTripsWithoutTimes) {
    refuseInVain(
      options,
      ["profile", "demandDuration"],
      "applies only to --trips and other tables without times",
    );
  }
  if (options.closeZones) {
    for (const node of demand.zones.centroids) draft.closed.add(node);
    for (const node of demand.ends) draft.closed.add(node);
    draft.notices.count("zone(s) closed to through traffic", draft.closed.size);
  }
  demand.report();
  return demand;
}

export function readDemandFile(draft: Draft, demand: Demand, file: InputFile): void {
  demand.from(file.name, () =>
    draft.read(file, (source) =>
      (isTntpTrips(source) ? readTrips : readTripTable)(draft, demand, source),
    ),
  );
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
  try {
    const demand = new Demand(scratch, slicesOf(scratch));
    readDemandFile(scratch, demand, file);
    return demand.volume;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function addInflow(demand: Demand, spec: InflowSpec, place: string, areZones = false): void {
  within(place, () => {
    const inflow = toInflow(spec);
    const destination = spec.sink === undefined ? undefined : String(spec.sink);
    demand.add({ origin: inflow.node, destination, areZones, place }, inflow);
  });
}

/** A file is read at once. The usual duration waits for the tables, which may tell its unit. */
function slicesOf(draft: Draft): () => Slice[] {
  const { profile = [1] } = draft.options;
  if (!("content" in profile)) return () => equalSlices(draft, profile);
  const slices = draft.read(profile, (source) => readProfileTable(draft, source));
  return () => slices;
}
