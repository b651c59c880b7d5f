import type { QueuePeak } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { type Recording, sampleTimes, volumesAt } from "./recording.js";

const CANDIDATES = 50;

/**
 * The moment that shows most: the peak of the longest queue. Among equally long ones, or if no
 * queue forms, it is when the network is fullest.
 */
export function openingTime(recording: Recording, peaks: readonly QueuePeak[]): Rational {
  const longest = peaks.filter(({ length }) => length.equals(peaks[0]!.length));
  const candidates =
    longest.length > 0
      ? [...new Map(longest.map(({ time }) => [time.estimate, time])).values()].slice(0, CANDIDATES)
      : sampleTimes(recording, CANDIDATES)
          .slice(1, -1)
          .map((time) => Rational.from(time.toPrecision(3)));
  let [best, most] = [candidates[0]!, 0];
  for (const time of candidates) {
    const { moving, queued } = volumesAt(recording, time.estimate);
    if (moving + queued > most * (1 + 1e-9)) [best, most] = [time, moving + queued];
  }
  return best;
}
