export type Point = readonly [x: number, y: number];

const METRES_IN_A_DEGREE = 111_195;

/** Whether a point could be a longitude and a latitude. */
export function areDegrees([x, y]: Point): boolean {
  return Math.abs(x) <= 180 && Math.abs(y) <= 90;
}

/** Between two nearby points in degrees of longitude and latitude. */
export function metresBetween([x0, y0]: Point, [x1, y1]: Point): number {
  return METRES_IN_A_DEGREE * Math.hypot((x1 - x0) * Math.cos((y0 * Math.PI) / 180), y1 - y0);
}

/** In the plane. */
export function distance([x0, y0]: Point, [x1, y1]: Point): number {
  return Math.hypot(x1 - x0, y1 - y0);
}
