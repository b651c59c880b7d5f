import { type Flow, flowOverview } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";

/** The moment that shows most: the peak of the longest queue, or else half-way through. */
export function tellingTime(flow: Flow): Rational {
  return flowOverview(flow).queues[0]?.time ?? flow.horizon.div(2);
}
