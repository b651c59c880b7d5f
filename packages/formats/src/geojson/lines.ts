// A network as GeoJSON lines, whose properties become the columns of a table of edges.

import { InputError, within } from "@ideflow/network";
import type { Row } from "../csv/rows.js";
import { chosenFor, Table } from "../csv/table.js";
import type { Draft, Source } from "../draft/draft.js";
import { limitLinks } from "../draft/fields.js";
import { EDGE_ROLES } from "../edge-table/columns.js";
import { areDegrees, metresBetween, type Point } from "../geometry.js";
import { Columns } from "../headings/columns.js";
import { cellOf, type Feature, parseCollection, toPoint } from "./collection.js";

/** Each distinct property is a column of every row, so their number has to be bounded. */
const MAX_PROPERTIES = 1000;

interface Line {
  readonly feature: Feature;
  readonly position: number;
  readonly points: readonly Point[];
}

/** @param start The start of a file that is JSON. */
export function isGeoJson(name: string, start: string): boolean {
  const firstMark = /"(features|FeatureCollection|Feature)"|"(edges|meta|inflows|format)"\s*:/.exec(
    start,
  );
  return firstMark ? firstMark[1] !== undefined : /\.geojson(\.gz)?$/i.test(name);
}

/** Precondition: `--nodes` has been read. Other nodes are placed at the ends of their lines. */
export function openLines(draft: Draft, { name, text }: Source): Table {
  limitLinks(text, /"Feature"/);
  const { features, crs } = parseCollection(text);
  const lines = features.flatMap((feature, position) => {
    const points = feature && within(`features[${position}]`, () => pointsOf(feature));
    if (!points) draft.notices.count("feature(s) other than lines skipped");
    return feature && points ? [{ feature, position, points }] : [];
  });
  if (lines.length === 0)
    throw new InputError("there are no lines in this file; points are given with --nodes");
  const isGeographic =
    lines.some(({ points }) => points.length > 0) &&
    lines.every(({ points }) => points.every(areDegrees));
  draft.crs ??=
    crs ?? (isGeographic && !/^\{[^[]*"coordinates":"unconverted/.test(text) ? "4326" : undefined);

  const keys = new Set(lines.flatMap(({ feature }) => Object.keys(feature.properties ?? {})));
  if (keys.size > MAX_PROPERTIES)
    throw new InputError(`there are more properties than the limit of ${MAX_PROPERTIES}`);
  const chosen = chosenFor(draft, EDGE_ROLES);
  const own = new Columns([...keys], chosen);
  const columns = new Map<string, (line: Line) => unknown>(
    Array.from(keys, (key) => [
      key,
      ({ feature: { properties } }) =>
        Object.hasOwn(properties ?? {}, key) ? properties?.[key] : "",
    ]),
  );
  columns.set("geometry", ({ points }) =>
    points.length > 0 ? `LINESTRING (${points.map((point) => point.join(" ")).join(",")})` : "",
  );
  const ids = new Set(lines.map(({ feature }) => cellOf(feature.id) || undefined));
  if (!own.has("id") && ids.size === lines.length && !ids.has(undefined))
    columns.set("id", ({ feature }) => feature.id);
  if (!own.has("transitTime") && !own.has("length") && isGeographic) {
    draft.notices.assume("lengths measured along the lines");
    columns.set("length (m)", ({ points }) => lengthOf(points));
  }
  const rows = lines.map(
    (line): Row => ({
      cells: Array.from(columns.values(), (cell) => cellOf(cell(line))),
      line: line.position,
    }),
  );
  const table = Table.ofFeatures(draft, name, [...columns.keys()], rows, chosen);
  placeNodes(draft, table, lines);
  return table;
}

/** Nothing for a feature that is no line. One without a geometry is an edge without a shape. */
function pointsOf({ geometry, properties }: Feature): Point[] | undefined {
  if (!geometry) return properties ? [] : undefined;
  const { type, coordinates } = geometry;
  if (type !== "LineString" && type !== "MultiLineString") return undefined;
  if (!Array.isArray(coordinates)) throw new InputError("a line needs a list of points");
  return (type === "LineString" ? coordinates : coordinates.flat()).map(toPoint);
}

function lengthOf(points: readonly Point[]): string {
  const pieces = points.slice(1).map((point, i) => metresBetween(points[i] as Point, point));
  return points.length > 1 ? pieces.reduce((a, b) => a + b).toFixed(1) : "";
}

/** A line may be drawn against its edge. The other lines at its two nodes show that. */
function placeNodes(draft: Draft, table: Table, lines: readonly Line[]): void {
  const [tails = [], heads = []] = (["from", "to"] as const).map((role) =>
    table.values(table.columns.candidates(role)[0]),
  );
  const links = lines.flatMap(({ points }, row) => {
    const [tail, head] = [tails[row], heads[row]];
    return tail && head && points.length > 1
      ? { ids: [tail, head], ends: [points[0], points.at(-1)] }
      : [];
  });
  const touches = new Map<string, number>();
  const count = (id: string, point: Point | undefined): number =>
    touches.get(`${point} ${id}`) ?? 0;
  for (const { ids, ends } of links) {
    for (const id of ids)
      for (const point of ends) touches.set(`${point} ${id}`, count(id, point) + 1);
  }
  for (const { ids, ends } of links) {
    const support = (points: typeof ends): number =>
      ids.reduce((sum, id, i) => sum + count(id, points[i]), 0);
    if (support([...ends].reverse()) > support(ends)) ends.reverse();
    for (const [i, id] of ids.entries()) {
      if (!draft.siteOf(id)) draft.addSite({ id, point: ends[i], place: table.source.name });
    }
  }
}
