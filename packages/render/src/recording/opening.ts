import type { QueuePeak } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { digitsWithin } from "../text/moments.js";
import { type Recording, sampleTimes, volumesAt } from "./recording.js";

/** With more queues than this, the longest one no longer speaks for all. */
const FEW_QUEUES = 20;
const CANDIDATES = 50;

/**
 * The moment that shows most: the peak of the longest queue, or of many queues the peak at which
 * most volume waits. Where that leaves a choice, it is when the roads are fullest.
 */
export function openingTime(recording: Recording, peaks: readonly QueuePeak[]): Rational {
  const contenders = peaks.filter(
    ({ length }) => peaks.length > FEW_QUEUES || length.equals(peaks[0]!.length),
  );
  const candidates =
    contenders.length > 0
      ? [...new Map(contenders.map(({ time }) => [time.estimate, time])).values()]
      : sampleTimes(recording, CANDIDATES)
          .slice(1, -1)
          .map((time) => Rational.from(time.toPrecision(digitsWithin(recording, 3))));
  let [best, most] = [candidates[0]!, 0];
  for (const time of candidates.slice(0, CANDIDATES)) {
    const { moving, queued } = volumesAt(recording, time.estimate);
    const score = queued + 1e-4 * moving;
    if (score > most * (1 + 1e-9)) [best, most] = [time, score];
  }
  return best;
}
