// Figures of curves in rationals, for the tables of flows that are not stepped.
import type { PiecewiseLinear, StepFunction } from "@ideflow/network";
import { lastBegun, roundToDouble } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";

export function fitsDouble({ sign, estimate }: Rational): boolean {
  return sign === 0 || (Math.abs(estimate) > 1e-300 && Math.abs(estimate) < 1e300);
}

/** The start, the given times that lie between it and the end, and the end, each once. */
export function timesWithin(
  start: Rational,
  end: Rational,
  points: readonly { readonly time: Rational }[],
): Rational[] {
  const inner = points.map(({ time }) => time).filter((time) => time.gt(start) && time.lt(end));
  return [start, ...inner, end]
    .sort((a, b) => a.compare(b))
    .filter((time, i, all) => !all[i - 1]?.equals(time));
}

/** An exact area can have very long numbers, so for decimals each trapezoid is rounded first. */
export function area(curve: PiecewiseLinear, end: Rational, exact: boolean): Rational {
  const round = (value: Rational): Rational =>
    exact || !fitsDouble(value) ? value : roundToDouble(value);
  const times = timesWithin(Rational.ZERO, end, curve.breakpoints);
  return times.slice(1).reduce((sum, time, i) => {
    const start = times[i] as Rational;
    const heights = round(curve.at(start)).add(round(curve.at(time)));
    return sum.add(heights.mul(round(time).sub(round(start))).div(2));
  }, Rational.ZERO);
}

/** A curve's value just before a time at which it jumps; `undefined` at any other time. */
export function limitBefore(curve: PiecewiseLinear, time: Rational): Rational | undefined {
  const { breakpoints } = curve;
  const point = breakpoints[lastBegun(breakpoints, (each) => each.time.le(time))];
  return point?.time.equals(time) ? point.leftLimit : undefined;
}

/** The stretches of a span in which an edge takes flow at one rate, and its travel time is linear. */
export function stretchesWithFlow(
  inflow: StepFunction,
  travelTime: PiecewiseLinear,
  start: Rational,
  end: Rational,
): { volume: Rational; first: Rational; last: Rational }[] {
  const times = timesWithin(start, end, [...inflow.steps, ...travelTime.breakpoints]);
  return times.slice(1).flatMap((to, i) => {
    const from = times[i] as Rational;
    const volume = inflow.at(from).mul(to.sub(from));
    const last = limitBefore(travelTime, to) ?? travelTime.at(to);
    return volume.sign > 0 ? { volume, first: travelTime.at(from), last } : [];
  });
}
