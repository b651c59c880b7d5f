import type { Span } from "@ideflow/analysis/internal";
import type { Flow } from "@ideflow/network";

/** Any more of an axis would leave too little for the flow. */
const MOST_IDLE_SHARE = 0.75;

/** The time that plots and the slider cover: from 0, or from the first demand if that comes late. */
export function shownSpan({ network, horizon }: Flow): Span {
  const end = horizon.toNumber();
  const first = network.inflows.reduce(
    (earliest, { start, rate }) =>
      rate.sign > 0 ? Math.min(earliest, start.toNumber()) : earliest,
    end,
  );
  return { start: first > MOST_IDLE_SHARE * end && first < end ? first : 0, end };
}
