// Whether the units of a network's lengths and times can be right.
import { LENGTH_UNITS, type LengthUnit } from "./length.js";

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

function median(values: readonly number[]): number | undefined {
  return Float64Array.from(values.filter((value) => value > 0 && value < Infinity))
    .sort()
    .find((_, i, { length }) => i === length >> 1);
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
    links.map(({ length, ends: [[x0, y0], [x1, y1]] }) => {
      const squeeze = inDegrees ? Math.cos((y0 * Math.PI) / 180) : 1;
      return length / Math.hypot((x1 - x0) * squeeze, y1 - y0);
    }),
  );
  if (ratio === undefined) return undefined;
  const scales = inDegrees ? [METRES_IN_A_DEGREE] : METRIC_SYSTEM.test(crs ?? "") ? [1] : [1, FOOT];
  const fitting = LENGTH_UNITS.filter(({ metres }) =>
    scales.some((scale) => {
      const detour = (ratio * metres.toNumber()) / scale;
      return detour >= DETOUR.least && detour <= DETOUR.most;
    }),
  );
  // Small numbers that fit nothing as degrees are those of a sketch.
  return inDegrees && !crs && fitting.length === 0 ? undefined : fitting;
}

/**
 * Says why times are hardly minutes, given each link's length over its time. Traffic makes 0.1 to 3
 * km or miles a minute, or over 130 metres or feet.
 */
export function doubtMinutes(speeds: readonly number[]): string | undefined {
  const speed = median(speeds);
  if (speed === undefined || speed > 130 || (speed > 0.05 && speed < 4)) return undefined;
  const seconds = "--time-unit s";
  const hours = "--time-unit h, for lengths in km or miles";
  const remedy = speed < 4 ? seconds : speed > 40 ? hours : `${hours}, or ${seconds}, for metres`;
  return (
    `a typical link's length over its time is ${Number(speed.toPrecision(2))}, which is no speed ` +
    `of traffic if the times are minutes (try ${remedy})`
  );
}
