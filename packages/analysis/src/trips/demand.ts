import type { Network } from "@ideflow/network";
import type { Span } from "../time/intervals.js";

/** An inflow in doubles. */
export interface Demand extends Span {
  readonly origin: string;
  readonly sink: string;
  readonly rate: number;
}

/** The inflows that bring any flow before a time, as far as they do. */
export function demandBefore({ inflows, sinks }: Network, until: number): Demand[] {
  return inflows
    .map(({ node, sink = sinks[0]!, start, end, rate }) => ({
      origin: node,
      sink,
      start: start.toNumber(),
      end: Math.min(until, end?.toNumber() ?? until),
      rate: rate.toNumber(),
    }))
    .filter(({ start, end, rate }) => start < end && rate > 0);
}
