/// <reference path="./proj4js-definitions.d.ts" />
import { quote } from "@ideflow/network";
import proj4 from "proj4";
import definitions from "proj4js-definitions";

export type Position = readonly [x: number, y: number];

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
  readonly notice?: string;
  place(position: Position): Position;
}

/** What proj4 has read from a definition. */
interface System {
  readonly projName?: string;
  readonly axis?: string;
  readonly units?: string;
  readonly czech?: boolean;
  readonly x0?: number;
}

/** The systems that measure angles in grads, which their PROJ strings do not say. */
const IN_GRADS = /^EPSG:(4807|4810|4811|4816|4821|4901|4902)$/;

/** Seven decimals of a degree are a centimetre. */
const DECIMALS = 1e7;

const REMEDY = "--crs names their system, as an EPSG code, a PROJ string or WKT";

/** @param system An EPSG code, a PROJ string or WKT. */
export function placement(positions: readonly Position[], system: string | undefined): Placement {
  const place = (position: Position): Position => position;
  if (system === undefined) {
    return positions.every(isOnEarth)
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
  const convert = converter(code ? definitionOf(`EPSG:${code}`) : system.trim());
  if (convert && positions.every((position) => isOnEarth(convert(position)))) {
    return { status: "converted", place: convert };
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

function converter(definition: string): Placement["place"] | undefined {
  try {
    const source = /^(?:ogc:)?(?:crs|wgs)\s?84$/i.test(definition) ? "WGS84" : definition;
    const projection = proj4(source, "WGS84");
    const straighten = toEastAndNorth(source);
    return (position) => {
      const [longitude = NaN, latitude = NaN] = projection.forward([...straighten(position)]) ?? [];
      return [
        Math.round(longitude * DECIMALS) / DECIMALS,
        Math.round(latitude * DECIMALS) / DECIMALS,
      ];
    };
  } catch {
    return undefined;
  }
}

/** proj4 takes x to point east and y north, and angles to be in degrees. Not every system agrees. */
function toEastAndNorth(definition: string): Placement["place"] {
  const system = proj4.Proj(definition) as System;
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

function isOnEarth([longitude, latitude]: Position): boolean {
  return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
}
