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
  return proj4.defs(code) ? code : (definitions.find(([name]) => name === code)?.[1] ?? code);
}

function converter(definition: string): Placement["place"] | undefined {
  let projection: { forward(position: number[]): number[] };
  try {
    projection = proj4(
      /^(?:ogc:)?(?:crs|wgs)\s?84$/i.test(definition) ? "WGS84" : definition,
      "WGS84",
    );
  } catch {
    return undefined;
  }
  return ([x, y]) => {
    const [longitude = NaN, latitude = NaN] = projection.forward([x, y]) ?? [];
    return [
      Math.round(longitude * DECIMALS) / DECIMALS,
      Math.round(latitude * DECIMALS) / DECIMALS,
    ];
  };
}

function isOnEarth([longitude, latitude]: Position): boolean {
  return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
}
