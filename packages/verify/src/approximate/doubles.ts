// When the verifier itself may compute in doubles.
import type { Edge, Flow, Network, StepFunction } from "@ideflow/network";
import {
  arithmeticFor,
  dynamicsOf,
  isInFloatRange,
  type Loading,
  spansOf,
} from "@ideflow/network/internal";
import { type Arithmetic, floatArithmetic } from "@ideflow/rational/internal";

/** It tells all times apart, and all values that are more than a few roundings apart. */
export const strictDoubles: Arithmetic<number> = floatArithmetic({
  value: 2 ** -48,
  time: 0,
  longestInstant: 0,
  resolution: 0,
});

/**
 * A wait jumps when the end of a queue reaches a closure, and inflow often stops at that very moment.
 * Rounding must not decide which comes first, so on a network with closures, times that floating-point
 * mode takes for one instant count as one here too.
 */
export function allowingForClosures<N>(math: Arithmetic<N>, network: Network): Arithmetic<N> {
  const closes = network.edges.some(({ changes }) => changes?.some((c) => c.capacity.sign === 0));
  if (!closes || spansOf(network).outlier) return math;
  const doubles = arithmeticFor(network, "float");
  const isDue = (time: N, now: N): boolean =>
    math.isDue(time, now) || doubles.isDue(math.estimate(time), math.estimate(now));
  return Object.assign(Object.create(math), { isDue });
}

/** The check's own error, as a share of the largest number in it: 512 roundings. */
const OWN_ROUNDING = 2 ** -44;
/** Each step of a queue rounds its wait once more. */
const STEP_ROUNDING = 2 ** -52;

/** Whether doubles hold all of a flow's numbers, and keep its breakpoints apart. */
export function fitsDoubles(flow: Flow, edges: readonly Edge[]): boolean {
  const { network, until } = flow;
  const fits = ({ steps }: StepFunction): boolean =>
    steps.every(({ time, value }, i) => {
      const next = steps[i + 1]?.time.estimate ?? Infinity;
      const isLost = until?.gt(time) && until.estimate <= time.estimate;
      return isInFloatRange(time) && isInFloatRange(value) && time.estimate < next && !isLost;
    });
  return (
    flow.arithmetic === "float" &&
    network.sinks.length === 1 &&
    !spansOf(network).outlier &&
    (!until || isInFloatRange(until)) &&
    edges.every((edge) => fits(dynamicsOf(flow).inflow(edge)))
  );
}

/** The sizes of the numbers that a check has met. */
export interface Extent {
  readonly latest: number;
  readonly steepest: number;
  readonly longest: number;
}

/** By how much the readings of a check in doubles may be off. */
export function uncertainty(
  flow: Flow,
  edges: readonly Edge[],
  loading: Loading<number>,
  extent: Extent,
): number {
  let { latest, steepest } = extent;
  let piledUp = 0;
  for (const edge of edges) {
    let waits = 0;
    for (const piece of loading.queue(edge)) {
      latest = Math.max(latest, piece.time + edge.transitTime.estimate);
      steepest = Math.max(steepest, piece.wait?.slope ?? 0);
      waits = piece.wait ? waits + loading.wait(piece, piece.time) : 0;
      piledUp = Math.max(piledUp, waits);
    }
  }
  const error = OWN_ROUNDING * (extent.longest + latest * (1 + steepest)) + STEP_ROUNDING * piledUp;
  return error / spansOf(flow.network).shortest;
}
