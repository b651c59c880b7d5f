import type { TieBreak } from "@ideflow/core";
import { Rational } from "@ideflow/rational";
import { exactArithmetic } from "@ideflow/rational/internal";
import { fill } from "@ideflow/water-filling/internal";
import type { Commodity } from "./commodity.js";
import type { SharedQueue } from "./shared-queue.js";

/** One sink's flow at a node where it has several active links. */
export interface Choice {
  readonly commodity: Commodity;
  readonly node: number;
  /** The active links in the network's order, and their queues. */
  readonly links: readonly number[];
  readonly queues: readonly SharedQueue[];
}

/** Whether the present rates take all that arrives, and only into links that stay shortest. */
export function isBalanced({ commodity, node, links, queues }: Choice): boolean {
  const { lines, number, grossInflow } = commodity;
  const rates = queues.map(({ mix }) => mix[number]!);
  if (!rates.reduce((a, b) => a.add(b)).equals(grossInflow[node]!)) return false;
  const slopes = links.map((link) => lines.slopeOver(link));
  const least = slopes.reduce((a, b) => a.min(b));
  return rates.every((rate, i) => rate.sign === 0 || slopes[i]!.equals(least));
}

/**
 * The rates for a sink that is the only one with a choice at its node, by water filling on top of
 * the other sinks' load. Where that leaves room, an edge acts like two: one as wide as the room,
 * and one as wide as the load, which takes flow once the first is full.
 */
export function splitAlone(choice: Choice, tieBreak: TieBreak): Rational[] {
  const { commodity, node, links, queues } = choice;
  const { graph, lines, number, grossInflow } = commodity;
  const outlets = queues.flatMap(({ edge, capacity, inflow, mix, hasQueue }, place) => {
    const outlet = (width: Rational, queued: boolean, rise: Rational) => ({
      place,
      edge,
      capacity: width,
      hasQueue: queued,
      headSlope: lines.labelSlope[graph.topology.head[links[place]!]!]!.add(rise),
    });
    const others = inflow.sub(mix[number]!);
    if (others.sign === 0) return [outlet(capacity, hasQueue, Rational.ZERO)];
    if (hasQueue || others.ge(capacity)) return [outlet(capacity, true, others.div(capacity))];
    return [outlet(capacity.sub(others), false, Rational.ZERO), outlet(others, true, Rational.ONE)];
  });
  const filling = fill(exactArithmetic, graph.ids[node]!, grossInflow[node]!, outlets, tieBreak);
  const rates = queues.map(() => Rational.ZERO);
  for (const [i, { place }] of outlets.entries())
    rates[place] = rates[place]!.add(filling.rates[i]!);
  return rates;
}
