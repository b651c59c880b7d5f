// Whether the lengths of links fit the coordinates of their nodes.
import { LENGTH_UNITS, type LengthUnit } from "../units/length.js";

export type Point = readonly [x: number, y: number];

/** A link's length as its file gives it, and where its ends are. */
export interface Measured {
  readonly length: number;
  readonly ends: readonly [Point, Point];
}

/** A typical road is a little longer than the straight line. A mile is 1.6 km, so not that much. */
const DETOUR = { least: 0.8, most: 1.5 };
const METRES_IN_A_DEGREE = 111_195;
const FOOT = 0.3048;
/** Map projections count in metres or feet, so smaller numbers are in a unit of their own. */
const LEAST_PROJECTED = 10_000;
/** UTM in its usual datums, which counts in metres. */
const METRIC_SYSTEM = /^EPSG:(32[67]|258|269[012](?=\d$))\d{1,2}$/;

/** Of the values that are positive and finite. */
export function median(values: readonly number[]): number | undefined {
  return Float64Array.from(values.filter((value) => value > 0 && value < Infinity))
    .sort()
    .find((_, i, { length }) => i === length >> 1);
}

export function areDegrees([x, y]: Point): boolean {
  return Math.abs(x) <= 180 && Math.abs(y) <= 90;
}

/** Between two nearby points in degrees of longitude and latitude. */
export function metresBetween([x0, y0]: Point, [x1, y1]: Point): number {
  return METRES_IN_A_DEGREE * Math.hypot((x1 - x0) * Math.cos((y0 * Math.PI) / 180), y1 - y0);
}

/** The units of length that fit the coordinates, or nothing if these cannot tell. */
export function fittingUnits(
  links: readonly Measured[],
  crs: string | undefined,
): LengthUnit[] | undefined {
  const within = (x: number, y: number): boolean =>
    links.every(({ ends }) => ends.every((end) => Math.abs(end[0]) <= x && Math.abs(end[1]) <= y));
  const inDegrees = within(180, 90);
  if (!inDegrees && !crs && within(LEAST_PROJECTED, LEAST_PROJECTED)) return undefined;
  const ratio = median(
    links.map(
      ({ length, ends: [a, b] }) =>
        length / (inDegrees ? metresBetween(a, b) : Math.hypot(b[0] - a[0], b[1] - a[1])),
    ),
  );
  if (ratio === undefined) return undefined;
  const scales = inDegrees || METRIC_SYSTEM.test(crs ?? "") ? [1] : [1, FOOT];
  const fitting = LENGTH_UNITS.filter(({ metres }) =>
    scales.some((scale) => {
      const detour = (ratio * metres.toNumber()) / scale;
      return detour >= DETOUR.least && detour <= DETOUR.most;
    }),
  );
  // Small numbers that fit nothing as degrees are those of a sketch.
  return inDegrees && !crs && fitting.length === 0 ? undefined : fitting;
}
