// The units of a table whose transit times come from lengths and speeds.

import { InputError, quote } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { Draft } from "../draft/draft.js";
import { fittingUnits, type Measured } from "../plausibility/lengths.js";
import { type LengthUnit, parseLengthUnit, parseSpeedUnit } from "../units/length.js";

/** The units as an option, a heading or a file beside the table writes them. */
export interface StatedUnits {
  readonly length?: string | undefined;
  readonly speed?: string | undefined;
}

/**
 * Returns the units, or else what the user has yet to supply. That of speed is in metres a second.
 *
 * @param links Those whose lengths can be compared with the coordinates of their nodes.
 */
export function lengthAndSpeedUnits(
  { crs, notices }: Draft,
  file: string,
  stated: StatedUnits,
  links: readonly Measured[],
): { lengthUnit: LengthUnit; speedUnit: Rational } | string {
  const lengthUnit = parseLengthUnit(stated.length ?? "");
  if (stated.length && !lengthUnit) {
    throw new InputError(
      `the unit of length ${quote(stated.length)} is not known: give --length-unit m, km, ft or mi`,
    );
  }
  const fitting = fittingUnits(links, crs);
  // Where the coordinates leave metres and feet open, those who speak of miles mean feet.
  const related = fitting?.filter(({ speed }) => speed === lengthUnit?.speed);
  const advice = (related?.length ? related : fitting)
    ?.map(({ name }) => `--length-unit ${name}`)
    .join(" or ");
  if (!lengthUnit) {
    const hint = advice ? `; the coordinates suggest ${advice}` : "";
    return `the units of length and speed are not stated: give --length-unit (m, km, ft or mi) and --speed-unit (such as km/h or mph)${hint}`;
  }
  if (fitting && !fitting.includes(lengthUnit)) {
    notices.warn(
      `the lengths in ${file} cannot be in ${lengthUnit.name}: they do not fit ` +
        `the distances between the nodes, so all times are wrong; ${advice ? `try ${advice}` : "see --length-unit"}`,
    );
  }
  const speed = stated.speed || lengthUnit.speed;
  const speedUnit = parseSpeedUnit(speed);
  if (!speedUnit)
    return `the unit of speed ${quote(speed)} is not known: give --speed-unit, such as km/h, mph or m/s`;
  const guess = stated.speed ? "" : " (--speed-unit corrects that)";
  notices.assume(
    `times from lengths in ${lengthUnit.name} and speeds in ${speed.replace(/^in /, "").replace(/ (per )?/, "/")}${guess}`,
  );
  return { lengthUnit, speedUnit };
}
