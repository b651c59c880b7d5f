// When the trips of a table without times enter.

import { InputError, nonNegative, positive } from "@ideflow/network";
import { Rational, type RationalLike } from "@ideflow/rational";
import type { Draft } from "../draft/draft.js";
import type { Interval } from "../units/time.js";

/** A period, and the share of the trips that enter in it. */
export interface Slice extends Interval {
  readonly share: Rational;
}

export interface Profile {
  /** The periods, each with the rate at which a single trip enters. */
  readonly periods: readonly (Interval & { readonly rate: Rational })[];
  readonly duration: Rational;
}

/** Equal parts of the demand's duration. */
export function equalSlices(
  { options, timescale, demandPeriod }: Draft,
  shares: readonly RationalLike[],
): Slice[] {
  const period = options.demandDuration === undefined ? demandPeriod?.() : undefined;
  const { demandStart = period?.start ?? 0 } = options;
  const first = timescale.readDemandTime("--demand-start", demandStart);
  const length = options.demandDuration ?? period?.end.sub(period.start) ?? timescale.usualDuration;
  const duration = positive("--demand-duration", timescale.read("--demand-duration", length));
  const part = (count: number): Rational => duration.mul(count).div(shares.length).add(first);
  return shares.map((share, i) => ({
    start: part(i),
    end: part(i + 1),
    share: nonNegative("--profile", share),
  }));
}

/** Shares count in proportion to their sum, so that every trip enters. */
export function toProfile({ notices, timescale }: Draft, slices: readonly Slice[]): Profile {
  const total = slices.reduce((sum, { share }) => sum.add(share), Rational.ZERO);
  if (total.sign === 0) throw new InputError("--profile: no share is positive");
  const first = slices.map(({ start }) => start).reduce((a, b) => a.min(b));
  const last = slices.map(({ end }) => end).reduce((a, b) => a.max(b));
  const how = slices.length === 1 ? "evenly" : `by the ${slices.length} shares of --profile`;
  notices.assume(`trips enter ${how} on [${timescale.show(first)}, ${timescale.show(last)})`);
  if (!total.equals(1) && !total.equals(100)) {
    notices.assume(
      `the shares add up to ${total.toDisplay()}, and were scaled so that all trips enter`,
    );
  }
  const periods = slices
    .filter(({ share }) => share.sign > 0)
    .map(({ start, end, share }) => ({ start, end, rate: share.div(total).div(end.sub(start)) }));
  return { periods, duration: last.sub(first) };
}
