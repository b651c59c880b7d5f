/// <reference path="./proj4js-definitions.d.ts" />

import { quote } from "@ideflow/network";
import proj4 from "proj4";
import definitions from "proj4js-definitions";
import { areDegrees, type Point } from "../geometry.js";

/** How the coordinates of a network become those of a map. */
export interface Placement {
  /**
   * - `"converted"`: their system is known, and they are now longitude and latitude.
   * - `"assumed"`: it is not stated, but they lie in the range of longitude and latitude.
   * - `"unconverted"`: they are left as they are, and are not longitude and latitude.
   */
  readonly status: "converted" | "assumed" | "unconverted";
  /** The EPSG code of a system that could not be converted from. */
  readonly code?: string | undefined;
  /** What the user has to know. */
  readonly notice?: string | undefined;
  place(position: Point): Point;
}

/** What proj4 has read from a definition. */
interface System {
  /** All the names of its projection. */
  readonly names: readonly string[];
  readonly projName?: string;
  readonly axis?: string;
  readonly units?: string;
  readonly czech?: boolean;
  readonly x0?: number;
  readonly lat1?: number;
}

/** The systems that measure angles in grads, which their PROJ strings do not say. */
const IN_GRADS = /^EPSG:(4807|4810|4811|4816|4821|4901|4902)$/;

/**
 * The projections for which proj4 agrees with PROJ in every EPSG system, whether given by its code or
 * as WKT. Programs read the parameters of the others differently, and a round trip does not show that.
 */
const RELIABLE = /^(longlat|utm|e?tmerc|merc|lcc|aea|laea|sterea|somerc|krovak|cass|poly)$/;

/** Seven decimals of a degree are a centimetre. */
const DECIMALS = 1e7;

const WGS84 = /^(?:ogc:)?(?:crs|wgs)\s?84$/i;

const REMEDY = "--crs names their system, as an EPSG code, a PROJ string or WKT";

/** @param system An EPSG code, a PROJ string or WKT. */
export function placement(positions: readonly Point[], system: string | undefined): Placement {
  const place = (position: Point): Point => position;
  if (system === undefined) {
    return positions.every(areDegrees)
      ? {
          status: "assumed",
          notice: `the coordinates are taken to be longitude and latitude; if they are not, ${REMEDY}`,
          place,
        }
      : {
          status: "unconverted",
          notice: `the coordinates are not longitude and latitude, so a map will misplace them; ${REMEDY}`,
          place,
        };
  }
  const code = /^(?:epsg\W*|urn:ogc:def:crs:epsg:[\d.]*:)?(\d+)$/i.exec(system.trim())?.[1];
  const definition = code ? definitionOf(`EPSG:${code}`) : system.trim();
  const convert = converter(WGS84.test(definition) ? "WGS84" : definition);
  if (convert && positions.every((position) => areDegrees(convert.place(position)))) {
    const notice = convert.isReliable
      ? undefined
      : `the system ${quote(system)} has a projection that programs read differently, so the ` +
        "converted coordinates may be far off; check them on a map";
    return { status: "converted", notice, place: convert.place };
  }
  const cause = convert ? "do not fit the system" : "are in the unknown system";
  return {
    status: "unconverted",
    code: convert ? undefined : code,
    notice: `the coordinates ${cause} ${quote(system)}, and are not converted to longitude and latitude; ${REMEDY}`,
    place,
  };
}

function definitionOf(code: string): string {
  const definition = proj4.defs(code) ? code : definitions.find(([name]) => name === code)?.[1];
  return `${definition ?? code}${IN_GRADS.test(code) ? " +units=grad" : ""}`;
}

function converter(
  definition: string,
): { place: Placement["place"]; isReliable: boolean } | undefined {
  try {
    const projection = proj4(definition, "WGS84");
    const system = proj4.Proj(definition) as unknown as System;
    const toUsualAxes = toEastAndNorth(system, definition);
    const round = (degrees: number): number => Math.round(degrees * DECIMALS) / DECIMALS;
    const place = (position: Point): Point => {
      const [longitude = NaN, latitude = NaN] =
        projection.forward([...toUsualAxes(position)]) ?? [];
      return [round(longitude), round(latitude)];
    };
    return { place, isReliable: isReliable(system) };
  } catch {
    return undefined;
  }
}

function isReliable({ names, projName = "", lat1 }: System): boolean {
  // In ESRI's WKT, proj4 misreads the standard parallel of these two.
  if (lat1 && (names.includes("merc") || /pole/i.test(projName))) return false;
  return names.some((name) => RELIABLE.test(name));
}

/** proj4 takes x to point east and y north, and angles to be in degrees. Not every system agrees. */
function toEastAndNorth(system: System, definition: string): Placement["place"] {
  const { projName = "", axis = "enu", units = "" } = system;
  // Krovak's grid is written with either sign and in either order. All over its area, the
  // distance south of the origin is the larger of the two.
  if (/^krovak/i.test(projName) && !system.czech && !system.x0) {
    return ([x, y]) => [-Math.min(Math.abs(x), Math.abs(y)), -Math.max(Math.abs(x), Math.abs(y))];
  }
  const unit = projName === "longlat" ? degreesIn(units) : 1;
  // A GIS keeps east first even where a system's WKT lists north first.
  const isUsual =
    !/^([ew][ns]|[ns][ew])/.test(axis) || (axis === "neu" && !/\+axis/.test(definition));
  const directions = isUsual ? "enu" : axis;
  const [east, north] = [
    directions.includes("w") ? -unit : unit,
    directions.includes("s") ? -unit : unit,
  ];
  return /^[ns]/.test(directions)
    ? ([y, x]) => [east * x, north * y]
    : ([x, y]) => [east * x, north * y];
}

/** @throws RangeError for a unit of angles that is not known. */
function degreesIn(unit: string): number {
  if (/^(grad|gon)/i.test(unit)) return 0.9;
  if (/^rad/i.test(unit)) return 180 / Math.PI;
  if (/arc|second|minute/i.test(unit) && !/degree/i.test(unit)) throw new RangeError(unit);
  return 1;
}
