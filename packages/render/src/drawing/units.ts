import type { Network } from "@ideflow/network";
import { secondsPerUnit } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { type UnitNames, unitNames } from "../text/units.js";

/** The units of pictures and reports. Vehicles are counted per hour, whatever the unit of time. */
export interface ShownUnits extends UnitNames {
  /** An hour in the network's unit of time, if that is known. */
  readonly hour: number | undefined;
  /** What turns a rate of the network into the unit `rate`. */
  readonly rateFactor: Rational;
}

export function shownUnits(network: Network): ShownUnits {
  const names = unitNames(network);
  const seconds = secondsPerUnit(network);
  const units = { ...names, hour: seconds && 3600 / seconds, rateFactor: Rational.ONE };
  return seconds && names.volume === "veh"
    ? { ...units, rate: "veh/h", rateFactor: Rational.from(3600).div(seconds) }
    : units;
}
