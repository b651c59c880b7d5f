import type { Period } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { OpenInterval } from "../units/time.js";
/** Demand that enters in each period of a profile, at `factor` times that period's rate. */
export interface DraftInflow {
  readonly node: string;
  readonly sink: string;
  readonly factor: Rational;
  readonly profile: readonly Period[];
  readonly place: string;
}

export type Amount = Pick<DraftInflow, "factor" | "profile">;

/** All pairs of a trip table share a profile, which is summed only once. */
const profileVolumes = new WeakMap<readonly Period[], number>();

export function volumeOf({ factor, profile }: Amount): number {
  if (factor.sign === 0) return 0;
  let volume = profileVolumes.get(profile);
  if (volume === undefined) {
    volume = profile
      .filter(({ rate }) => rate.sign > 0)
      .reduce(
        (sum, { start, end, rate }) => sum + (end?.sub(start).mul(rate).toNumber() ?? Infinity),
        0,
      );
    profileVolumes.set(profile, volume);
  }
  return factor.estimate * volume;
}

export function totalVolume(inflows: readonly Amount[]): number {
  return inflows.reduce((sum, inflow) => sum + volumeOf(inflow), 0);
}

/** From the first start to the last end of any demand. */
export function extentOf(demand: readonly Amount[]): OpenInterval | undefined {
  const profiles = new Set<readonly Period[]>();
  for (const { factor, profile } of demand) if (factor.sign > 0) profiles.add(profile);
  const periods = [...profiles].flat().filter(({ rate }) => rate.sign > 0);
  if (periods.length === 0) return undefined;
  return {
    start: periods.map(({ start }) => start).reduce((a, b) => a.min(b)),
    end: periods.map(({ end }) => end).reduce((a, b) => a && b && a.max(b)),
  };
}
