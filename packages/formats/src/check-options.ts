// An option that can have no effect is refused, not ignored.
import { InputError, quote } from "@ideflow/network";
import { suggestion } from "@ideflow/network/internal";
import { COLUMN_ROLES } from "./headings/names.js";
import type { ImportOptions, NetworkFormat } from "./options.js";

const TABLES = ["csv", "gmns", "geojson"] as const;

/** The options that only some formats can use. */
const APPLIES_TO: { readonly [option in keyof ImportOptions]: readonly NetworkFormat[] } = {
  capacityPeriod: ["tntp", ...TABLES],
  capacityPer: ["tntp", ...TABLES],
  defaultCapacity: TABLES,
  defaultSpeed: TABLES,
  lengthUnit: TABLES,
  speedUnit: TABLES,
  zeroTime: ["tntp", ...TABLES, "matsim"],
  infiniteTime: ["tntp", ...TABLES, "matsim"],
  timePrecision: [...TABLES, "matsim"],
  modes: [...TABLES, "matsim"],
  nodes: ["tntp", ...TABLES, "json"],
};

const CHOICES: { readonly [option in keyof ImportOptions]: readonly unknown[] } = {
  timeUnit: ["s", "min", "h", "d"],
  demandTimeUnit: ["s", "min", "h", "d", "h.mm", "hhmm"],
  capacityPer: ["lane", "link"],
};

export function checkOptions(format: NetworkFormat, options: ImportOptions): void {
  for (const option of Object.keys(options) as (keyof ImportOptions)[]) {
    const [value, formats, choices] = [options[option], APPLIES_TO[option], CHOICES[option]];
    if (value === undefined) continue;
    if (formats && !formats.includes(format)) {
      throw new InputError(
        `${flag(option)} does not apply to ${format} input, only to ${formats.join(", ")}`,
      );
    }
    if (choices && !choices.includes(value)) {
      throw new InputError(
        `${flag(option)} is one of ${choices.join(", ")}, not ${quote(`${value}`)}`,
      );
    }
  }
  for (const role of Object.keys(options.column ?? {})) {
    if ((COLUMN_ROLES as string[]).includes(role)) continue;
    const remedy = suggestion(role, COLUMN_ROLES) || `; there are ${COLUMN_ROLES.join(", ")}`;
    throw new InputError(`--column: no column has the role "${role}"${remedy}`);
  }
}

/** Refuses options that turn out to have nothing to work on. */
export function refuseOptions(
  options: ImportOptions,
  names: readonly (keyof ImportOptions)[],
  reason: string,
): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given) throw new InputError(`${flag(given)} ${reason}`);
}

function flag(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
