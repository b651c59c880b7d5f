// The sizes of a network's numbers, which decide what doubles can do with it.
import type { Rational } from "@ideflow/rational";
import type { Network } from "./network.js";
import type { Period } from "./types.js";

/**
 * An error on an edge is measured against the whole route to the sink, but against no more than this
 * many times the edge's own travel time: a far sink must not hide it.
 */
export const EDGE_LENGTHS = 1000;

/** Products of three such numbers still fit a double. */
const FLOAT_RANGE = 1e100;
/** On a road network, the narrowest edge hardly ever takes more than this share of all volume. */
const NARROWEST_SHARE = 0.01;

/** Spans of time. */
interface Spans {
  /** A number that is too large or too small for floating point. If so, the rest means nothing. */
  readonly outlier: Rational | undefined;
  readonly shortestEdge: number;
  /** The geometric mean. */
  readonly typicalEdge: number;
  readonly longestEdge: number;
  /** The shortest against which an error is measured: an inflow, or a route to a sink. */
  readonly shortest: number;
  /** About the longest that an edge, a queue or an inflow that ends can take. */
  readonly longest: number;
}

const known = new WeakMap<Network, Spans>();

export function spansOf(network: Network): Spans {
  const spans = known.get(network) ?? survey(network);
  known.set(network, spans);
  return spans;
}

function survey(network: Network): Spans {
  let outlier: Rational | undefined;
  const size = (value: Rational): number => {
    if (!isInFloatRange(value)) outlier ??= value;
    return value.estimate;
  };
  let [shortestEdge, longestEdge, logarithms, narrowest] = [Infinity, 0, 0, Infinity];
  for (const { capacity, transitTime } of network.edges) {
    narrowest = Math.min(narrowest, size(capacity));
    const length = size(transitTime);
    shortestEdge = Math.min(shortestEdge, length);
    longestEdge = Math.max(longestEdge, length);
    logarithms += Math.log(length);
  }

  let [shortest, longest, volume] = [EDGE_LENGTHS * shortestEdge, longestEdge, 0];
  for (const { transitTime } of network.sinks.flatMap((sink) => network.incoming(sink))) {
    shortest = Math.min(shortest, transitTime.estimate);
  }
  for (const { start, end, capacity } of network.edges.flatMap(({ changes }) => changes ?? [])) {
    const duration = size(end ?? start) - size(start);
    if (capacity.sign > 0) narrowest = Math.min(narrowest, size(capacity));
    else longest = Math.max(longest, duration);
  }
  for (const period of network.periods) {
    size(period.start);
    size(period.end ?? period.start);
    size(period.rate);
    if (!period.end) continue;
    shortest = Math.min(shortest, durationOf(period));
    longest = Math.max(longest, durationOf(period));
  }
  for (const { factor, profile } of network.demand) {
    const scale = size(factor);
    for (const period of profile) {
      const duration = durationOf(period);
      if (duration < Infinity && scale > 0) volume += duration * period.rate.estimate * scale;
    }
  }
  longest = Math.max(longest, (NARROWEST_SHARE * volume) / narrowest);
  const typicalEdge = Math.exp(logarithms / Math.max(1, network.edges.length));
  return { outlier, shortestEdge, typicalEdge, longestEdge, shortest, longest };
}

export function isInFloatRange(value: Rational): boolean {
  const size = Math.abs(value.estimate);
  return value.sign === 0 || (size <= FLOAT_RANGE && size >= 1 / FLOAT_RANGE);
}

/** Infinity for an inflow that lasts forever, or brings nothing. */
export function durationOf({ start, end, rate }: Period): number {
  if (!end || rate.sign === 0) return Infinity;
  const duration = end.estimate - start.estimate;
  // The difference of the estimates will do unless it has lost many digits.
  return duration > 2 ** -20 * end.estimate ? duration : end.sub(start).estimate;
}
