// Choosing a number system for a network, and knowing when doubles will not do.
import { Rational } from "@ideflow/rational";
import { type Arithmetic, exactArithmetic, floatArithmetic } from "@ideflow/rational/internal";
import { InputError, quote } from "../model/errors.js";
import type { Network } from "../model/network.js";
import type { Edge, Inflow } from "../model/types.js";

/** Exact rationals, or doubles. */
export type ArithmeticKind = "exact" | "float";

export function checkArithmetic(kind: ArithmeticKind): void {
  if (kind === "exact" || kind === "float") return;
  throw new InputError(`arithmetic must be "exact" or "float", not "${kind}"`);
}

/** Products of three such numbers still fit a double. */
const FLOAT_RANGE = 1e100;

export function isInFloatRange(value: Rational): boolean {
  const size = Math.abs(value.estimate);
  return value.sign === 0 || (size <= FLOAT_RANGE && size >= 1 / FLOAT_RANGE);
}

/** One of a network's numbers that is too large or too small for floating point, if it has any. */
export function beyondFloatRange({ edges, inflows }: Network): Rational | undefined {
  for (const { capacity, transitTime } of edges) {
    if (!isInFloatRange(capacity)) return capacity;
    if (!isInFloatRange(transitTime)) return transitTime;
  }
  for (const { start, end, rate } of inflows) {
    for (const value of [start, end ?? start, rate]) if (!isInFloatRange(value)) return value;
  }
  return undefined;
}

/**
 * An error on an edge is measured against the whole way to the sink, but against no more than this
 * many times the edge's own travel time: a far sink must not hide it.
 */
export const EDGE_LENGTHS = 1000;

/** The shortest of the spans of time against which a network's errors are measured. */
export function shortestSpan(network: Network): number {
  let span = Infinity;
  for (const { transitTime } of network.edges) {
    span = Math.min(span, EDGE_LENGTHS * transitTime.estimate);
  }
  for (const sink of network.sinks) {
    for (const edge of network.incoming(sink)) span = Math.min(span, edge.transitTime.estimate);
  }
  return network.inflows.reduce((least, inflow) => Math.min(least, durationOf(inflow)), span);
}

/** Infinity for an inflow that lasts forever, or brings nothing. */
export function durationOf({ start, end, rate }: Inflow): number {
  if (!end || rate.sign === 0) return Infinity;
  const duration = end.estimate - start.estimate;
  return duration > 2 ** -20 * end.estimate ? duration : end.sub(start).estimate;
}

/** Numbers this close, relative to their size, count as equal in a network of ordinary scales. */
const TOLERANCE = 1e-11;
/** Below these, for values and for times, rounding would tell equal numbers apart. */
const [LEAST_TOLERANCE, RESOLUTION] = [2 ** -44, 2 ** -50];
/** However late it is, an instant is at most this share of a typical transit time. */
const LONGEST_INSTANT = 1e-8;
/** Taking two numbers for equal may cost this share of the span that an error is measured by. */
export const NEGLIGIBLE = 1e-7;

/**
 * Doubles with relative tolerances, so that a change of units changes no decision. The further apart
 * a network's scales lie, the tighter they are.
 */
export function doublesFor(network: Network): Arithmetic<number> {
  const outlier = beyondFloatRange(network);
  if (outlier) {
    throw new InputError(
      `${outlier.toDisplay()} is outside 1e-100 to 1e100, the range of floating-point mode; ` +
        "use exact arithmetic",
    );
  }
  const { edges } = network;
  const logarithms = edges.reduce((sum, edge) => sum + Math.log(edge.transitTime.estimate), 0);
  const typical = Math.exp(logarithms / Math.max(1, edges.length));
  const negligible = NEGLIGIBLE * shortestSpan(network);
  return floatArithmetic({
    value: Math.max(LEAST_TOLERANCE, Math.min(TOLERANCE, negligible / longestSpan(network) || 0)),
    time: TOLERANCE,
    longestInstant: Math.min(LONGEST_INSTANT * typical, negligible),
    resolution: RESOLUTION,
  });
}

/** On a road network, the narrowest edge hardly ever takes more than this share of all volume. */
const NARROWEST_SHARE = 0.01;

/** About the longest that an edge, a queue or an inflow that ends can take. */
function longestSpan({ edges, inflows }: Network): number {
  let [span, volume, narrowest] = [0, 0, Infinity];
  for (const { transitTime, capacity } of edges) {
    span = Math.max(span, transitTime.estimate);
    narrowest = Math.min(narrowest, capacity.estimate);
  }
  for (const inflow of inflows) {
    const duration = durationOf(inflow);
    if (duration === Infinity) continue;
    span = Math.max(span, duration);
    volume += duration * inflow.rate.estimate;
  }
  return Math.max(span, (NARROWEST_SHARE * volume) / narrowest);
}

/** The numbers' type is hidden: they only ever meet the arithmetic that made them. */
export function arithmeticFor(network: Network, kind: ArithmeticKind): Arithmetic<unknown> {
  return kind === "exact" ? exactArithmetic : doublesFor(network);
}

/** Labels must fall along an active edge, or flow could circle forever. Rounding can undo that. */
export function lostInRounding(edge: Edge): InputError {
  return new InputError(
    `the transit time ${edge.transitTime.toDisplay()} of edge ${quote(edge.id)} is lost in the ` +
      "rounding of this network's other times; lengthen it or use exact arithmetic",
  );
}

/** The nearest number that an approximate flow can hold. */
export function roundToDouble(value: Rational): Rational {
  return Rational.fromDouble(value.toNumber());
}
