// The relative gap of a flow whose times are known exactly. Only the last sums are in doubles.
import type { Flow, StepFunction } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { earlier, type Interval, isEmpty, lineAt, type Part, valueAt } from "./curve.js";

/** The intervals before `until` on which a rate is constant and positive. */
export function pulsesOf(
  { steps }: StepFunction,
  until: Flow["until"],
): (Interval & { readonly rate: Rational })[] {
  return steps
    .map(({ time, value }, i) => ({
      start: time,
      end: earlier(steps[i + 1]?.time ?? null, until),
      rate: value,
    }))
    .filter((pulse) => pulse.rate.sign > 0 && !isEmpty(pulse));
}

/**
 * ∫ (min(f(θ), until) − θ) dθ: the time that a unit rate spends under way if f gives its arrival.
 * Precondition: the part has an end.
 */
export function timeSpent({ start, end, curve, shift }: Part, until: Rational | null): number {
  const [first, last] = [start.add(shift), end!.add(shift)];
  let total = 0;
  for (let i = lineAt(curve, first); i < curve.length && curve[i]!.start.lt(last); i++) {
    const line = curve[i]!;
    const from = line.start.max(first);
    const length = earlier(curve[i + 1]?.start ?? null, last)!.sub(from).estimate;
    const arrival = valueAt(line, from).min(until ?? valueAt(line, from));
    const slope = line.slope.estimate;
    const rising = until ? Math.min(length, until.sub(arrival).estimate / slope || 0) : length;
    const trip = arrival.sub(from).add(shift).estimate;
    total += length * (trip - length / 2) + slope * rising * (length - rising / 2);
  }
  return total;
}
