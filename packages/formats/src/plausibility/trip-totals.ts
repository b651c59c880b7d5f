import type { Demand, Network } from "@ideflow/network";
import { extentOf, volumeOf } from "../demand/inflows.js";

/** How many edges one search for routes to all sampled sinks may visit, so that a check stays quick. */
const EDGE_VISITS = 50_000;

/** The trips to one sink. Nodes are given by their positions. */
export interface Arrivals {
  readonly sink: number;
  readonly origins: readonly (readonly [node: number, trips: number])[];
}

/** The demand that has an end, added up once for all checks. */
export class TripTotals {
  readonly demand: Demand[] = [];
  readonly byOrigin = new Map<string, number>();
  readonly bySink = new Map<string, number>();
  /** From the first start to the last end. */
  readonly duration: number;
  private sample: Arrivals[] | undefined;

  constructor(private readonly network: Network) {
    for (const item of network.demand) {
      const trips = volumeOf(item);
      if (trips === 0 || trips === Infinity) continue;
      this.demand.push(item);
      this.byOrigin.set(item.node, (this.byOrigin.get(item.node) ?? 0) + trips);
      this.bySink.set(item.sink, (this.bySink.get(item.sink) ?? 0) + trips);
    }
    const extent = extentOf(this.demand);
    this.duration = extent?.end?.sub(extent.start).toNumber() ?? 0;
  }

  /** The sinks with the most trips: all of them in a small network, and a few in a large one. */
  get busiestSinks(): readonly Arrivals[] {
    if (this.sample) return this.sample;
    const { network } = this;
    const count = Math.ceil(EDGE_VISITS / network.edges.length);
    const busiest = [...this.bySink].sort((a, b) => b[1] - a[1]).slice(0, count);
    const origins = new Map(busiest.map(([sink]): [string, [number, number][]] => [sink, []]));
    for (const item of this.demand)
      origins.get(item.sink)?.push([network.indexOf(item.node), volumeOf(item)]);
    this.sample = Array.from(origins, ([sink, origins]) => ({
      sink: network.indexOf(sink),
      origins,
    }));
    return this.sample;
  }
}
