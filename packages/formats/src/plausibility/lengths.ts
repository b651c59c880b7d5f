// Whether the lengths of links fit the coordinates of their nodes.
import { areDegrees, distance, metresBetween, type Point } from "../geometry.js";
import { LENGTH_UNITS, type LengthUnit } from "../units/length.js";
import { median } from "./roads.js";

/** A link's length as its file gives it, and where its ends are. */
export interface Measured {
  readonly length: number;
  readonly ends: readonly [Point, Point];
}

/** A typical road is a little longer than the straight line. A mile is 1.6 km, so not that much. */
const DETOUR = { least: 0.8, most: 1.5 };
const FOOT = 0.3048;
/** Map projections count in metres or feet, so smaller numbers are in a unit of their own. */
const LEAST_PROJECTED = 10_000;
/** UTM in its usual datums, which counts in metres. */
const METRIC_SYSTEM = /^EPSG:(32[67]|258|269[012](?=\d$))\d{1,2}$/;

/** The units of length that fit the coordinates, or nothing if these cannot tell. */
export function fittingUnits(
  links: readonly Measured[],
  crs: string | undefined,
): LengthUnit[] | undefined {
  const points = links.flatMap(({ ends }) => ends);
  const inDegrees = points.every(areDegrees);
  const areSmall = points.every((point) =>
    point.every((value) => Math.abs(value) <= LEAST_PROJECTED),
  );
  if (!inDegrees && !crs && areSmall) return undefined;
  const between = inDegrees ? metresBetween : distance;
  const ratio = median(links.map(({ length, ends }) => length / between(...ends)));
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
