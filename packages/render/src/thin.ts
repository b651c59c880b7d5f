import { Flow, StepFunction } from "@ideflow/network";
import { roundToDouble } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";

/** Beyond either, a page would load or play too slowly: all times together, and the longest one. */
const MOST_BITS = 16_000_000;
const LONGEST_TIME = 16_000;

export const THINNED_NOTE =
  "This flow's numbers are too long for a page, so it is thinned for display: times and rates are " +
  "rounded to about 16 digits, and phases shorter than that are merged. The flow file has the exact values.";

/** The flow itself if a page can hold it, and else an approximate copy. */
export function thinForDisplay(flow: Flow): Flow {
  const { network } = flow;
  const lengths = network.edges.flatMap((edge) =>
    flow.inflow(edge).steps.map(({ time }) => time.bitLength),
  );
  const isShort =
    lengths.reduce((sum, bits) => sum + bits, 0) <= MOST_BITS &&
    lengths.every((bits) => bits <= LONGEST_TIME);
  if (isShort || flow.arithmetic === "float") return flow;

  const inflows = network.edges.map((edge) => {
    const byTime = new Map(
      flow.inflow(edge).steps.map(({ time, value }) => [time.toNumber(), roundToDouble(value)]),
    );
    return [
      edge.id,
      new StepFunction(Array.from(byTime, ([time, rate]) => [Rational.fromDouble(time), rate])),
    ] as const;
  });
  return new Flow(network, inflows, {
    until: flow.until && roundToDouble(flow.until),
    arithmetic: "float",
  });
}
