import type { Network } from "@ideflow/network";
import { volumeOf } from "../demand/demand.js";

/** How many edges one search for routes to all sampled sinks may visit, so that a check stays quick. */
const EDGE_VISITS = 100_000;

/** The trips to one sink. Nodes are given by their positions. */
export interface Arrivals {
  readonly sink: number;
  readonly origins: readonly (readonly [node: number, trips: number])[];
}

/** The sinks with the most trips: all of them in a small network, and a few in a large one. */
export function busiestSinks(network: Network): Arrivals[] {
  const totals = new Map<string, number>();
  const finite = network.demand.filter((demand) => volumeOf(demand) < Infinity);
  for (const demand of finite)
    totals.set(demand.sink, (totals.get(demand.sink) ?? 0) + volumeOf(demand));
  const busiest = [...totals]
    .sort((a, b) => b[1] - a[1])
    .slice(0, Math.ceil(EDGE_VISITS / network.edges.length));
  const origins = new Map(busiest.map(([sink]): [string, [number, number][]] => [sink, []]));
  for (const demand of finite) {
    if (volumeOf(demand) > 0)
      origins.get(demand.sink)?.push([network.indexOf(demand.node), volumeOf(demand)]);
  }
  return Array.from(origins, ([sink, origins]) => ({ sink: network.indexOf(sink), origins }));
}
