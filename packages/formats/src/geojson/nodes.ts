import { InputError, within } from "@ideflow/network";
import { marksCentroid } from "../csv/nodes.js";
import { chosenFor } from "../csv/table.js";
import type { Draft, Source } from "../draft/draft.js";
import { Columns } from "../headings/columns.js";
import type { Role } from "../headings/names.js";
import { cellOf, type Feature, parseCollection, toPoint } from "./collection.js";

const ROLES = ["node", "zone"] as const;

/** Reads the points of a FeatureCollection as the places of nodes. */
export function readGeoJsonNodes(draft: Draft, { name, text }: Source): void {
  const { features, crs } = parseCollection(text);
  features.forEach((feature, i) => {
    const isPoint = within(`features[${i}]`, () =>
      addPoint(draft, feature, `${name}: features[${i}]`),
    );
    if (!isPoint) draft.notices.count("feature(s) other than points skipped");
  });
  if (draft.sites.size === 0) throw new InputError("there are no points in this file");
  draft.crs ??= crs ?? "4326";
}

/** Adds a node's place, and returns whether the feature is a point. */
function addPoint(draft: Draft, feature: Feature | null, place: string): boolean {
  const { type, coordinates } = feature?.geometry ?? {};
  // GIS programs often save each point as a set of one.
  const isLone = type === "MultiPoint" && [coordinates].flat().length === 1;
  if (!feature || !(type === "Point" || isLone)) return false;
  const { id, properties } = feature;
  const columns = new Columns(Object.keys(properties ?? {}), chosenFor(draft, ROLES));
  for (const role of ROLES) draft.noteRole(role, columns.allNamed(role));
  const key = columns.take("node", [
    ["node", "nodeid"],
    ["id"],
    ["osmid"],
    id === undefined ? ["name"] : [],
  ]);
  const value = key ? properties?.[key.text] : id;
  if (value === undefined) throw columns.lacking(["node"]);
  if (typeof value !== "string" && !Number.isSafeInteger(value))
    throw new InputError("the id must be text, or a whole number of at most 15 digits");
  const cell = (role: Role): string => cellOf(properties?.[columns.takeFirst(role)?.text ?? ""]);
  const isCentroid = marksCentroid(cell("nodeType"), cell("isCentroid"));
  const point = toPoint([coordinates].flat(2));
  draft.addSite({ id: cellOf(value), point, zone: cell("zone"), isCentroid, place });
  return true;
}
