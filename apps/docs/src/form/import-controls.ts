import type { ImportOptions } from "@ideflow/formats";
import { InputError, quote, within } from "@ideflow/network";
import type { Control } from "./control.js";

interface ImportControl extends Control {
  /** Turns the text into the option's value, if that is not the text itself. */
  readonly read?: (text: string) => unknown;
}

const list = (text: string): string[] =>
  text
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "");

function pairs(text: string): Record<string, string> {
  return Object.fromEntries(
    list(text).map((item) => {
      const [, key, value] = /^(.+?)\s*=\s*(.+)$/.exec(item) ?? [];
      if (key && value) return [key, value];
      throw new InputError(`${quote(item)} is not of the form NAME=VALUE`);
    }),
  );
}

const menu = (usual: string, ...others: string[]): Record<string, string> => ({
  "": usual,
  ...Object.fromEntries(others.map((value) => [value, value])),
});

const flag = { choices: menu("no", "yes"), read: () => true };

type Controls = { readonly [option in keyof ImportOptions]?: ImportControl };

export const USUAL_CONTROLS = {
  sink: { label: "Sink", hint: "all, or 1, 2, …", read: list },
  demandScale: { label: "Demand scale", hint: "1" },
  demandDuration: { label: "Demand duration", hint: "an hour" },
  timeUnit: { label: "Time unit", choices: menu("detect", "s", "min", "h", "d") },
  close: { label: "Close edges", hint: "ID, …", read: list },
  capacity: { label: "New capacities", hint: "ID=VALUE, …", read: pairs },
  incident: { label: "Incidents", hint: "ID:START:END:CAPACITY, …", read: list },
} satisfies Controls;

const RARE_CONTROLS = {
  matrix: { label: "Matrices", hint: "NAME, …", read: list },
  lookup: { label: "Zone lookup" },
  demandStart: { label: "Demand start", hint: "7:00" },
  demandInterval: { label: "Demand interval" },
  demandTimeUnit: {
    label: "Demand time unit",
    choices: menu("detect", "s", "min", "h", "h.mm", "hhmm"),
  },
  period: { label: "Periods", hint: "AM=7:00-9:00, …", read: pairs },
  closeZones: { label: "Close zones", ...flag },
  dropUnreachable: { label: "Drop unreachable", ...flag },
  modes: { label: "Modes", hint: "car", read: list },
  capacityPeriod: { label: "Capacity period" },
  capacityPer: { label: "Capacity per", choices: menu("detect", "lane", "link") },
  defaultCapacity: { label: "Default capacity" },
  defaultSpeed: { label: "Default speed" },
  lengthUnit: { label: "Length unit", hint: "m, km, ft or mi" },
  speedUnit: { label: "Speed unit", hint: "km/h, mph, …" },
  crs: { label: "Coordinate system", hint: "EPSG:4326" },
  zeroTime: { label: "Zero time" },
  infiniteTime: { label: "Infinite time", hint: "a time, or drop" },
  timePrecision: { label: "Time precision" },
  column: { label: "Columns", hint: "role=NAME, …", read: pairs },
  decimalMark: { label: "Decimal mark", choices: menu("detect", "point", "comma") },
  encoding: { label: "Encoding", hint: "detect" },
  inputFormat: {
    label: "Format",
    choices: menu("detect", "json", "tntp", "csv", "matsim", "gmns", "geojson"),
  },
} satisfies Controls;

export const IMPORT_CONTROLS = { ...USUAL_CONTROLS, ...RARE_CONTROLS };

export type ImportValues = { readonly [option in keyof typeof IMPORT_CONTROLS]?: string };

/** The importer checks the values, as it does the command line's. */
export function importOptions(values: ImportValues): ImportOptions {
  const controls: [string, ImportControl][] = Object.entries(IMPORT_CONTROLS);
  return Object.fromEntries(
    controls.flatMap(([option, { label, read }]) => {
      const text = values[option as keyof ImportValues]?.trim();
      return text ? [[option, read ? within(`“${label}”`, () => read(text)) : text]] : [];
    }),
  );
}
