import type { Span } from "@ideflow/analysis/internal";
import type { Flow } from "@ideflow/network";
import { hasClock } from "@ideflow/network/internal";

/** Any more of an axis would leave too little for the flow. */
const MOST_IDLE_SHARE = 0.75;

/** The time that plots and the slider cover: from 0, or from the first demand if that comes late. */
export function shownSpan({ network, horizon }: Flow): Span {
  const end = horizon.toNumber();
  const first = network.periods.reduce(
    (earliest, { start }) => Math.min(earliest, start.toNumber()),
    end,
  );
  const isLate = first > MOST_IDLE_SHARE * end || hasClock(network);
  return { start: isLate && first < end ? first : 0, end };
}
