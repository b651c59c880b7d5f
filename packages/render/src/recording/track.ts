// Functions of time in doubles. A rate keeps each value until the next time, and an amount goes
// straight from one value to the next. Both are 0 before the first time.
import { indexAt } from "@ideflow/analysis/internal";
import type { PiecewiseLinear, StepFunction } from "@ideflow/network";

export interface Track {
  readonly times: number[];
  readonly values: number[];
}

export function emptyTrack(): Track {
  return { times: [], values: [] };
}

export function append({ times, values }: Track, time: number, value: number): void {
  times.push(time);
  values.push(value);
}

/** Appends to a rate, unless that would change nothing. */
export function changeRate(rate: Track, time: number, value: number): void {
  if (value !== (rate.values.at(-1) ?? 0)) append(rate, time, value);
}

export function rateTrack({ steps }: StepFunction): Track {
  return {
    times: steps.map(({ time }) => time.estimate),
    values: steps.map(({ value }) => value.estimate),
  };
}

export function amountTrack({ breakpoints }: PiecewiseLinear, end: number): Track {
  const amount = emptyTrack();
  const points = breakpoints.filter(({ time }, i) => i === 0 || time.estimate < end);
  for (const { time, value } of points) append(amount, time.estimate, value.estimate);
  const last = points.at(-1);
  if (last)
    append(amount, end, last.value.estimate + last.slope.estimate * (end - last.time.estimate));
  return amount;
}

export function delayed({ times, values }: Track, delay: number): Track {
  return { times: times.map((time) => time + delay), values };
}

export function scaled({ times, values }: Track, factor: number): Track {
  return { times, values: values.map((value) => value * factor) };
}

/** The volume that a rate has brought by each of its times, and by `end`. */
export function accumulated(rate: Track, end: number): Track {
  const volume = emptyTrack();
  let total = 0;
  [...rate.times.filter((time) => time < end), end].forEach((time, i) => {
    if (i > 0) total += rate.values[i - 1]! * (time - rate.times[i - 1]!);
    append(volume, time, total);
  });
  return volume;
}

export function sumOfRates(rates: readonly Track[]): Track {
  const sum = emptyTrack();
  for (const time of Float64Array.from(rates.flatMap(({ times }) => times)).sort()) {
    const total = rates.reduce((total, rate) => total + rateAt(rate, time), 0);
    changeRate(sum, time, total);
  }
  return sum;
}

export function rateAt(rate: Track, time: number): number {
  return rate.values[indexAt(rate.times, time)] ?? 0;
}

export function amountAt(amount: Track, time: number): number {
  const { times, values } = amount;
  const i = indexAt(times, time);
  if (i < 0 || i === times.length - 1) return values[i] ?? 0;
  const share = (time - times[i]!) / (times[i + 1]! - times[i]!);
  return values[i]! + share * (values[i + 1]! - values[i]!);
}

/** The integral of a rate. */
export function volumeBetween(rate: Track, from: number, to: number): number {
  const { times, values } = rate;
  let volume = 0;
  for (let i = Math.max(0, indexAt(times, from)); i < times.length && times[i]! < to; i++)
    volume += values[i]! * (Math.min(to, times[i + 1] ?? to) - Math.max(from, times[i]!));
  return volume;
}

export function largest(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) most = Math.max(most, value);
  return most;
}
