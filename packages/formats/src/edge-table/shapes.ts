import type { Polyline } from "@ideflow/network/internal";
import type { Cells } from "../csv/table.js";
import type { Draft } from "../draft/draft.js";
import { distance, type Point } from "../geometry.js";
import type { EdgeColumns } from "./columns.js";

/** @param side 0 for the link's own direction, and 1 for the reverse. */
export type ShapeReader = (
  cells: Cells,
  ends: readonly string[],
  side: number,
) => Polyline | undefined;

/** @param byId Well-known text from another table, by geometry id. */
export function shapeReader(
  draft: Draft,
  { geometry, geometryId, geometryDirection }: EdgeColumns,
  byId: ReadonlyMap<string, string> | undefined,
): ShapeReader {
  return (cells, ends, side) => {
    const text = cells.text(geometry) || byId?.get(cells.text(geometryId));
    if (!text) return undefined;
    const line = parseLineString(text);
    if (!line) draft.notices.count("shape(s) other than a LINESTRING in well-known text skipped");
    const points = ends.map((end) => draft.siteOf(end)?.point);
    const isReversed = cells.text(geometryDirection).startsWith("-") !== (side === 1);
    return line && oriented(line, points, isReversed);
  };
}

/** The points of a line in well-known text, without heights. Nothing if it is no such line. */
function parseLineString(text: string): Polyline | undefined {
  const list = /^(?:SRID=\d+;)?\s*(?:MULTI)?LINESTRING\s*(?:ZM?|M)?\s*\((.*)\)$/is.exec(text)?.[1];
  const points = list?.split(",").map((point): Point => {
    const [x, y] = point.replace(/[()]/g, "").trim().split(/\s+/);
    return [Number(x), Number(y)];
  });
  return points && points.length > 1 && points.flat().every(Number.isFinite) ? points : undefined;
}

/**
 * A line as it runs from one node to another, or nothing if it is just the straight line.
 *
 * @param isReversed What the file says about the line's direction. The nodes' coordinates overrule it.
 */
function oriented(
  line: Polyline,
  [tail, head]: readonly (Point | undefined)[],
  isReversed: boolean,
): Polyline | undefined {
  const [first, last] = [line[0] as Point, line.at(-1) as Point];
  const along = tail && head ? distance(first, tail) + distance(last, head) : Number.NaN;
  const against = tail && head ? distance(first, head) + distance(last, tail) : Number.NaN;
  if (line.length === 2 && Math.min(along, against) === 0) return undefined;
  return against < along || (isReversed && !(along < against)) ? [...line].reverse() : line;
}
