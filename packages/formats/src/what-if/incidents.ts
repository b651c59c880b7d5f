import { type CapacityChange, InputError, nonNegative, quote, within } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Demand } from "../demand/demand.js";
import { extentOf } from "../demand/inflows.js";
import type { Draft, DraftEdge } from "../draft/draft.js";
import { checkNewCapacity } from "../plausibility/capacities.js";
import type { OpenInterval } from "../units/time.js";
import { describeEdge, findEdge } from "./edges.js";
import { type DraftIncident, readIncidents } from "./read-incidents.js";

/** More incidents than this are counted, and not described one by one. */
const DESCRIBED = 5;

/** Adds the incidents to their edges. Precondition: `--close` and `--capacity` have been applied. */
export function applyIncidents(draft: Draft, demand: Demand): void {
  const { options, notices } = draft;
  if (!options.incident && !options.incidents) return;
  const edges = new Map(draft.edges.map((edge) => [edge.id, edge]));
  const isEdge = (id: string): boolean => edges.has(id) || options.close?.includes(id) === true;
  const incidents = readIncidents(draft, isEdge);
  const affected = new Set(incidents.map(({ edge }) => edge));
  const changed = new Map<DraftEdge, DraftEdge>();
  const extent = extentOf(demand.inflows);
  for (const incident of incidents) {
    const edge = within(incident.place, () => findEdge(edges, incident.edge));
    const { changes = [] } = changed.get(edge) ?? edge;
    const change = within(`${incident.place}: edge ${quote(edge.id)}`, () =>
      toChange(draft, incident, edge, changes),
    );
    if (!`${incident.capacity}`.includes("%")) checkNewCapacity(draft, edge, change.capacity);
    changed.set(edge, {
      ...edge,
      changes: [...changes, change].sort((a, b) => a.start.compare(b.start)),
    });

    const back = `${edge.id}-back`;
    const name = describeEdge(edge, edges.has(back) && !affected.has(back));
    const capacity = change.capacity.mul(draft.timescale.capacityPeriod).toDisplay();
    const state = change.capacity.sign === 0 ? "is closed" : `has a capacity of ${capacity}`;
    if (incidents.length <= DESCRIBED) notices.assume(`${name} ${state} ${during(draft, change)}`);
    if (extent) checkTimes(draft, incident, extent);
  }
  if (incidents.length > DESCRIBED)
    notices.count(`incident(s) on ${affected.size} edge(s)`, incidents.length);
  draft.edges = draft.edges.map((edge) => changed.get(edge) ?? edge);
}

function toChange(
  draft: Draft,
  incident: DraftIncident,
  edge: DraftEdge,
  others: readonly CapacityChange[],
): CapacityChange {
  const { start, end } = incident;
  const capacity = capacityOf(incident, edge);
  if (!end && capacity.sign === 0)
    throw new InputError("a closure needs an end; --close removes an edge for good");
  const other = others.find((other) => !end?.le(other.start) && !other.end?.le(start));
  if (other)
    throw new InputError(
      `the change ${during(draft, incident)} overlaps the one ${during(draft, other)}`,
    );
  return { start, end, capacity };
}

function capacityOf({ capacity, per }: DraftIncident, edge: DraftEdge): Rational {
  const text = typeof capacity === "string" ? capacity.trim() : "";
  if (/^closed$/i.test(text)) return Rational.ZERO;
  if (!text.endsWith("%")) return nonNegative("the capacity", capacity).div(per);
  const share = nonNegative("the capacity", text.slice(0, -1).trim().replace(",", ".")).div(100);
  if (share.sign === 0) return share;
  if (edge.capacity !== "inf") return edge.capacity.mul(share);
  throw new InputError("its capacity is infinite, so give a number in place of a share");
}

function during({ timescale }: Draft, { start, end }: OpenInterval): string {
  return `from ${timescale.show(start)} ${end ? `to ${timescale.show(end)}` : "on"}`;
}

/** An incident that misses the traffic is on another clock than the demand. */
function checkTimes(draft: Draft, incident: DraftIncident, demand: OpenInterval): void {
  const { isClock } = draft.timescale;
  const isEarly = incident.end?.le(demand.start);
  const isLate = incident.isClock && !isClock && demand.end?.le(incident.start);
  if (!isEarly && !isLate) return;
  const remedy = isLate
    ? "--demand-start 7:00 or a --profile gives the trips a time of day"
    : "a time of day is written like 7:30";
  draft.notices.warn(
    `the incident on edge ${quote(incident.edge)} lasts ${during(draft, incident)}, but the trips ` +
      `enter ${during(draft, demand)}; ${remedy}`,
  );
}
