// What a network's `meta` says about its numbers and its roads. No solver needs it, and `meta` may
// hold anything, so whatever has another shape counts as unsaid.
import type { Network } from "./network.js";
import type { Edge, Json, JsonObject } from "./types.js";

/** `meta.units`: short names for people, such as `"min"` and `"veh"`. */
export interface Units {
  readonly time?: string | undefined;
  readonly volume?: string | undefined;
}

/** The units that a network states in `meta.units`. */
export function unitsOf({ meta }: Pick<Network, "meta">): Units {
  return { time: text(entry(meta.units, "time")), volume: text(entry(meta.units, "volume")) };
}

/** `meta.units.clock`: whether times are times of day, counted from midnight. */
export function hasClock({ meta }: Pick<Network, "meta">): boolean {
  return entry(meta.units, "clock") === true;
}

/** `meta.crs`: the system of the coordinates, such as `"EPSG:4326"`. */
export function coordinateSystemOf({ meta }: Network): string | undefined {
  return text(meta.crs);
}

/** `meta.edgeNames`, by edge id: a street's name, which other edges may share. */
export function edgeName({ meta }: Network, edge: Edge): string | undefined {
  return text(entry(meta.edgeNames, edge.id));
}

/** `meta.geometry`, by edge id: the points [x, y] of a road, from its tail to its head. */
export function edgeGeometry({ meta }: Network, edge: Edge): Polyline | undefined {
  const points = entry(meta.geometry, edge.id);
  const isPoint = (point: Json): boolean =>
    Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);
  return Array.isArray(points) && points.length > 1 && points.every(isPoint) ? points : undefined;
}

export type Polyline = readonly (readonly [x: number, y: number])[];

function entry(table: Json | undefined, key: string): Json | undefined {
  return Object.hasOwn(Object(table), key) ? (table as JsonObject)[key] : undefined;
}

function text(value: Json | undefined): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}
