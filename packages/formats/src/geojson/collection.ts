// As much of GeoJSON as is read. Nothing in a file can be relied on to be there.

import { InputError } from "@ideflow/network";
import type { Point } from "../geometry.js";

export interface Feature {
  readonly id?: unknown;
  readonly properties?: Readonly<Record<string, unknown>> | null;
  readonly geometry?: { readonly type?: unknown; readonly coordinates?: unknown } | null;
}

interface Collection {
  readonly features: readonly (Feature | null)[];
  /** The standard has only longitude and latitude, but GIS programs still name other systems. */
  readonly crs: string | undefined;
}

export function parseCollection(text: string): Collection {
  let collection: { features?: unknown; crs?: { properties?: { name?: unknown } } } | null;
  try {
    collection = JSON.parse(text);
  } catch (error) {
    throw new InputError(`this is not valid JSON: ${(error as Error).message}`);
  }
  const { features, crs } = collection ?? {};
  if (!Array.isArray(features)) throw new InputError("expected a GeoJSON FeatureCollection");
  return { features, crs: /EPSG:[\d.]*?:?(\d+)$/i.exec(cellOf(crs?.properties?.name))?.[1] };
}

export function toPoint(position: unknown): Point {
  const [x, y] = [position].flat() as number[];
  if (Number.isFinite(x) && Number.isFinite(y)) return [x as number, y as number];
  throw new InputError("a point needs two numbers");
}

/** A property as the cell of a table would have it. */
export function cellOf(value: unknown): string {
  if (value === undefined || value === null) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value).trim();
}
