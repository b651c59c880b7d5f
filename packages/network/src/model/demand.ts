// A network keeps its demand as factors of shared profiles. A day of a city's trips would otherwise
// be millions of inflows.
import { Rational } from "@ideflow/rational";
import { InputError } from "../errors.js";
import { memoize } from "../functions/memoize.js";
import { StepFunction } from "../functions/step-function.js";
import { refuseMisspeltKeys } from "./misspelt-keys.js";
import type { Demand, DemandSpec, Inflow, InflowSpec, Period } from "./types.js";
import { nonNegative, toId, toInflow, toProfile } from "./validate.js";

type Profile = Demand["profile"];

interface NetworkDemand {
  readonly sinks: readonly string[];
  readonly demand: readonly Demand[];
}

/**
 * Returns a function that checks the items of a spec's `inflows`. Demand with a single period gets
 * a profile with the rate 1, which it shares with earlier items that have the same times.
 */
export function demandReader(): (spec: InflowSpec | DemandSpec) => Omit<Demand, "sink"> {
  const checked = memoize(toProfile);
  const byStart = new Map<number, readonly [Period]>();
  const unitProfile = ({ start, end }: Period): Profile => {
    const known = byStart.get(start.estimate);
    if (known?.[0].start.equals(start) && isSameEnd(known[0].end, end)) return known;
    const profile = [{ start, end, rate: Rational.ONE }] as const;
    byStart.set(start.estimate, profile);
    return profile;
  };
  return (spec) => {
    if ("rate" in spec || !("factor" in spec && "profile" in spec)) {
      const inflow = toInflow(spec);
      return { node: inflow.node, factor: inflow.rate, profile: unitProfile(inflow) };
    }
    if (spec.sink === undefined) refuseMisspeltKeys(spec, { sink: [] });
    if ("start" in spec || "end" in spec) {
      throw new InputError("the profile gives the times, so leave out start and end");
    }
    const [node, factor] = [toId("node", spec.node), nonNegative("factor", spec.factor)];
    const profile = checked(spec.profile);
    if (profile.length > 1) return { node, factor, profile };
    const period = profile[0] as Period;
    return { node, factor: rateIn(period, factor), profile: unitProfile(period) };
  };
}

function isSameEnd(a: Rational | null, b: Rational | null): boolean {
  return a && b ? a.equals(b) : a === b;
}

export function bringsFlow({ factor, profile }: Omit<Demand, "sink">): boolean {
  return factor.sign > 0 && profile.some(({ rate }) => rate.sign > 0);
}

/** The rate of some demand in one period of its profile. */
export function rateIn({ rate }: Period, factor: Rational): Rational {
  return rate === Rational.ONE ? factor : rate.mul(factor);
}

/** The inflows that some demand stands for. They name their sink only if there are several. */
export function inflowsOf({ node, sink, factor, profile }: Demand, namesSink: boolean): Inflow[] {
  return profile.map((period) => {
    const [{ start, end }, rate] = [period, rateIn(period, factor)];
    return namesSink ? { node, sink, start, end, rate } : { node, start, end, rate };
  });
}

/** The periods in which any flow enters, each profile's only once. */
export function periodsOf(demand: readonly Demand[]): Period[] {
  const profiles = new Set<Profile>();
  for (const { factor, profile } of demand) if (factor.sign > 0) profiles.add(profile);
  return [...profiles].flat().filter(({ rate }) => rate.sign > 0);
}

/** The rate at which some demand enters the network, for each node that has any. */
export function sumByNode(demand: readonly Demand[]): Map<string, StepFunction> {
  const byNode = new Map<string, Map<Profile, Rational>>();
  for (const { node, factor, profile } of demand.filter(bringsFlow)) {
    const factors = byNode.get(node) ?? new Map<Profile, Rational>();
    byNode.set(node, factors.set(profile, factors.get(profile)?.add(factor) ?? factor));
  }
  return new Map(
    Array.from(byNode, ([node, factors]) => [
      node,
      StepFunction.sum([...factors].flatMap(ratesOf)),
    ]),
  );
}

function ratesOf([profile, factor]: [Profile, Rational]): StepFunction[] {
  return profile.map(
    ({ start, end, rate }) =>
      new StepFunction([[start, rate.mul(factor)], ...(end ? [[end, 0] as const] : [])]),
  );
}

/** For each of the network's sinks, the demand that brings it any flow. */
export function demandBySink({ sinks, demand }: NetworkDemand): Demand[][] {
  const bySink = new Map(sinks.map((sink): [string, Demand[]] => [sink, []]));
  for (const item of demand) if (bringsFlow(item)) bySink.get(item.sink)?.push(item);
  return [...bySink.values()];
}

/** All that enters the network before a time, without adding up a trip table's many rationals. */
export function volumeBefore({ demand }: NetworkDemand, time: Rational): number {
  const volumeOf = memoize((profile: Profile) =>
    profile
      .filter(({ start }) => start.lt(time))
      .map(({ start, end, rate }) => rate.mul(time.min(end ?? time).sub(start)))
      .reduce((sum, part) => sum.add(part), Rational.ZERO),
  );
  let [volume, lost] = [0, 0];
  for (const { factor, profile } of demand) {
    // Compensated, so that a table of round numbers has a round sum.
    const part = factor.estimate * volumeOf(profile).estimate - lost;
    const sum = volume + part;
    lost = sum - volume - part;
    volume = sum;
  }
  return volume;
}
