// Fewer points for a track, at a known error.
import { largest, type Track } from "./track.js";

/** An amount that differs from the given one by at most this share of its largest value. */
export function thinAmount(amount: Track, tolerance: number): Track {
  const kept = corners(amount, tolerance);
  return { times: kept.map((i) => amount.times[i]!), values: kept.map((i) => amount.values[i]!) };
}

/**
 * Means over longer intervals. No volume is lost, and what has passed by any time is off by at
 * most this share of the whole.
 */
export function thinRate({ times, values }: Track, tolerance: number): Track {
  const passed = [0];
  for (let i = 1; i < times.length; i++)
    passed.push(passed[i - 1]! + values[i - 1]! * (times[i]! - times[i - 1]!));
  const kept = corners({ times, values: passed }, tolerance);
  const mean = (from: number, to = from): number =>
    times[to]! > times[from]!
      ? (passed[to]! - passed[from]!) / (times[to]! - times[from]!)
      : values[from]!;
  return { times: kept.map((i) => times[i]!), values: kept.map((i, k) => mean(i, kept[k + 1])) };
}

/** From each corner, goes on for as long as a straight line stays close to the points between. */
function corners({ times, values }: Track, tolerance: number): number[] {
  if (times.length < 3) return times.map((_, i) => i);
  const room = tolerance * largest(values);
  const kept = [0];
  let [corner, low, high] = [0, -Infinity, Infinity];
  for (let i = 1; i < times.length; i++) {
    const slope = (values[i]! - values[corner]!) / (times[i]! - times[corner]!);
    if (slope < low || slope > high) {
      [corner, low, high] = [i - 1, -Infinity, Infinity];
      kept.push(corner);
    }
    const [rise, run] = [values[i]! - values[corner]!, times[i]! - times[corner]!];
    if (run === 0) continue;
    low = Math.max(low, (rise - room) / run);
    high = Math.min(high, (rise + room) / run);
  }
  return [...kept, times.length - 1];
}
