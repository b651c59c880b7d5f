import { InputError, within } from "@ideflow/network";
import type { Draft, Source } from "../draft/draft.js";
import { Columns } from "../headings/columns.js";

/** As much of GeoJSON as is read. Nothing in a file can be relied on to be there. */
interface Collection {
  readonly features?: unknown;
  readonly crs?: { readonly properties?: { readonly name?: unknown } };
}

interface Feature {
  readonly id?: unknown;
  readonly properties?: Readonly<Record<string, unknown>>;
  readonly geometry?: { readonly type?: unknown; readonly coordinates?: unknown };
}

/** Reads the points of a FeatureCollection as the places of nodes. */
export function readGeoJsonNodes(draft: Draft, { name, text }: Source): void {
  const { features, crs } = parse(text);
  if (!Array.isArray(features))
    throw new InputError("expected a GeoJSON FeatureCollection of points");
  features.forEach((feature: Feature | null, i) => {
    within(`features[${i}]`, () => {
      const { type, coordinates } = feature?.geometry ?? {};
      // GIS programs often save each point as a set of one.
      const isLone = type === "MultiPoint" && [coordinates].flat().length === 1;
      if (!feature || !(type === "Point" || isLone))
        return draft.notices.count("feature(s) other than points skipped");
      const [x, y] = [coordinates].flat(2) as number[];
      if (!Number.isFinite(x) || !Number.isFinite(y))
        throw new InputError("a point needs two numbers");
      const point = [x as number, y as number] as const;
      draft.addSite({ id: idOf(draft, feature), point, place: `${name}: features[${i}]` });
    });
  });
  if (draft.sites.size === 0) throw new InputError("there are no points in this file");
  // The standard has only longitude and latitude, but GIS programs still name other systems.
  draft.crs ??= /EPSG:[\d.]*?:?(\d+)$/i.exec(String(crs?.properties?.name))?.[1] ?? "4326";
}

function parse(text: string): Collection {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`this is not valid JSON: ${(error as Error).message}`);
  }
}

function idOf(draft: Draft, { id, properties }: Feature): string {
  const columns = new Columns(Object.keys(properties ?? {}), { node: draft.options.column?.node });
  draft.noteRole("node", columns.named("node") !== undefined);
  const key = columns.take("node", [
    ["node", "nodeid"],
    ["id"],
    ["osmid"],
    id === undefined ? ["name"] : [],
  ]);
  const value = key ? properties?.[key.text] : id;
  if (typeof value === "string" || Number.isSafeInteger(value)) return String(value).trim();
  if (value === undefined) throw columns.lacking(["node"]);
  throw new InputError("the id must be text, or a whole number of at most 15 digits");
}
