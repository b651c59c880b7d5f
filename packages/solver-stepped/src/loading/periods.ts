import type { Inflow } from "@ideflow/network";
import { inflowsBySink, numbered } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";

/** Inflows that start and end together, as all those of a trip table do. */
export interface Period extends Pick<Inflow, "start" | "end"> {
  /** By increasing sink. */
  readonly sinks: number[];
  readonly nodes: number[];
  readonly rates: number[];
}

/** The network's demand, by increasing start. */
export function periodsOf({ network }: Graph): Period[] {
  const numbering = numbered(network);
  const periods = new Map<string, Period>();
  let period: Period | undefined;
  inflowsBySink(network).forEach((inflows, sink) => {
    for (const { node, start, end, rate } of inflows) {
      if (
        !period?.start.equals(start) ||
        !(period.end === end || (end && period.end?.equals(end)))
      ) {
        const key = `${start} ${end}`;
        period = periods.get(key) ?? { start, end, sinks: [], nodes: [], rates: [] };
        periods.set(key, period);
      }
      period.sinks.push(sink);
      period.nodes.push(numbering.indexOf(node));
      period.rates.push(rate.toNumber());
    }
  });
  return [...periods.values()].sort((a, b) => a.start.compare(b.start));
}
