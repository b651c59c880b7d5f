import type { InflowSpec } from "@ideflow/network";
import { toInflow, within } from "@ideflow/network/internal";
import { refuseInVain } from "../check-options.js";
import { readProfileTable } from "../csv/profile.js";
import { readTripTable } from "../csv/trips.js";
import { type Draft, listOf } from "../draft/draft.js";
import type { InputFile } from "../options.js";
import { isTntpTrips, readTrips } from "../tntp/trips.js";
import { Demand } from "./demand.js";
import { equalSlices, type Slice } from "./profile.js";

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
    for (const spec of options.inflow ?? []) addInflow(demand, spec, "--inflow");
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

export function addInflow(demand: Demand, spec: InflowSpec, place: string): void {
  within(place, () => {
    const inflow = toInflow(spec);
    const destination = spec.sink === undefined ? undefined : String(spec.sink);
    demand.add({ origin: inflow.node, destination, areZones: false, place }, inflow);
  });
}

/** A file is read at once. The usual duration waits for the tables, which may tell its unit. */
function slicesOf(draft: Draft): () => Slice[] {
  const { profile = [1] } = draft.options;
  if (!("content" in profile)) return () => equalSlices(draft, profile);
  const slices = draft.read(profile, (source) => readProfileTable(draft, source));
  return () => slices;
}
