import type { Flow } from "@ideflow/network";
import { queuePeaks } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";

/** The moment that shows most: the peak of the longest queue, or else half-way through. */
export function tellingTime(flow: Flow): Rational {
  return queuePeaks(flow)[0]?.time ?? flow.horizon.div(2);
}
