// Shortest routes under edge costs in doubles.

import { memoize } from "../functions/memoize.js";
import { Heap } from "../graph/heap.js";
import { demandBySink } from "../model/demand.js";
import type { Network } from "../model/network.js";
import type { Demand } from "../model/types.js";

export interface Labels {
  /** The nodes that can reach the sink, nearest first. */
  readonly order: Int32Array;
  /** By node; Infinity for one that cannot. */
  readonly label: Float64Array;
}

/** Dijkstra's algorithm, without the detour through a number system that `shortestPaths` takes. */
export function labelsUnder(network: Network, sink: number, costs: Float64Array): Labels {
  const { nodeCount, tail, incoming } = network.topology;
  const label = new Float64Array(nodeCount).fill(Infinity);
  const order = new Int32Array(nodeCount);
  const heap = new Heap(nodeCount);
  let count = 0;
  label[sink] = 0;
  heap.set(sink, 0);
  while (heap.size > 0) {
    const nearest = heap.pop();
    order[count++] = nearest;
    if (!network.admits(nearest, sink)) continue;
    for (let i = incoming.start[nearest]!; i < incoming.start[nearest + 1]!; i++) {
      const edge = incoming.edges[i]!;
      const through = label[nearest]! + costs[edge]!;
      if (through >= label[tail[edge]!]!) continue;
      label[tail[edge]!] = through;
      heap.set(tail[edge]!, through);
    }
  }
  return { order: order.subarray(0, count), label };
}

/** The mean time that the demand would take on an empty network. Precondition: it ends. */
export function meanFreeFlowTime(network: Network): number {
  const costs = Float64Array.from(network.edges, ({ transitTime }) => transitTime.estimate);
  const volumeOf = memoize((profile: Demand["profile"]) =>
    profile
      .filter(({ rate }) => rate.sign > 0)
      .reduce((sum, { start, end, rate }) => sum + rate.estimate * end!.sub(start).estimate, 0),
  );
  let [volume, time] = [0, 0];
  for (const [sink, demand] of demandBySink(network).entries()) {
    const { label } = labelsUnder(network, network.indexOf(network.sinks[sink]!), costs);
    for (const { node, factor, profile } of demand) {
      const trips = factor.estimate * volumeOf(profile);
      volume += trips;
      time += trips * label[network.indexOf(node)]!;
    }
  }
  return time / volume;
}
