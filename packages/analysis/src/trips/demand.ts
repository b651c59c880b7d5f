import type { Demand, Network, Period } from "@ideflow/network";
import type { Span } from "../time/intervals.js";

/** An inflow in doubles. */
export interface Departures extends Span {
  readonly origin: string;
  readonly rate: number;
}

/** The spans in which any flow enters the network before a time. They may overlap. */
export function demandSpans({ periods }: Network, until: number): Span[] {
  return periodsBefore(periods, until);
}

/** The inflows of some demand that bring any flow before a time, as far as they do. */
export function departuresBefore(demand: readonly Demand[], until: number): Departures[] {
  const converted = new Map<Demand["profile"], Omit<Departures, "origin">[]>();
  return demand.flatMap(({ node: origin, factor, profile }) => {
    const periods = converted.get(profile) ?? periodsBefore(profile, until);
    converted.set(profile, periods);
    const scale = factor.toNumber();
    if (scale === 0) return [];
    return periods.map(({ start, end, rate }) => ({ origin, start, end, rate: rate * scale }));
  });
}

function periodsBefore(periods: readonly Period[], until: number): Omit<Departures, "origin">[] {
  return periods
    .map(({ start, end, rate }) => ({
      start: start.toNumber(),
      end: Math.min(until, end?.toNumber() ?? until),
      rate: rate.toNumber(),
    }))
    .filter(({ start, end, rate }) => start < end && rate > 0);
}
