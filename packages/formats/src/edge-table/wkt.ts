import type { Polyline } from "@ideflow/network/internal";
import type { Point } from "../plausibility/lengths.js";

/** The points of a line in well-known text, without heights. Nothing if it is no such line. */
export function parseLineString(text: string): Polyline | undefined {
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
export function oriented(
  line: Polyline,
  [tail, head]: readonly (Point | undefined)[],
  isReversed: boolean,
): Polyline | undefined {
  const [first, last] = [line[0] as Point, line.at(-1) as Point];
  const gap = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const along = tail && head ? gap(first, tail) + gap(last, head) : Number.NaN;
  const against = tail && head ? gap(first, head) + gap(last, tail) : Number.NaN;
  if (line.length === 2 && Math.min(along, against) === 0) return undefined;
  return against < along || (isReversed && !(along < against)) ? [...line].reverse() : line;
}
