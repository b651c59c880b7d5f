import { type UnitNames, unitNames } from "@ideflow/analysis/internal";
import type { Network } from "@ideflow/network";
import { Rational } from "@ideflow/rational";

/** The units of pictures and reports. Vehicles are counted per hour, whatever the unit of time. */
export interface ShownUnits extends UnitNames {
  /** An hour in the network's unit of time, if that is known. */
  readonly hour: number | undefined;
  /** What turns a rate of the network into the unit `rate`. */
  readonly rateFactor: Rational;
}

const HOUR: ReadonlyMap<string, Rational> = new Map([
  ["s", Rational.from(3600)],
  ["min", Rational.from(60)],
  ["h", Rational.ONE],
  ["d", Rational.from("1/24")],
]);

export function shownUnits(network: Network): ShownUnits {
  const names = unitNames(network);
  const hour = HOUR.get(names.time);
  const units = { ...names, hour: hour?.toNumber(), rateFactor: Rational.ONE };
  return hour && names.volume === "veh" ? { ...units, rate: "veh/h", rateFactor: hour } : units;
}
