// Shortest routes under edge costs in doubles.

import { Heap } from "../graph/heap.js";
import { inflowsBySink } from "../model/demand.js";
import type { Network } from "../model/network.js";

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
  let [volume, time] = [0, 0];
  for (const [sink, inflows] of inflowsBySink(network).entries()) {
    const { label } = labelsUnder(network, network.indexOf(network.sinks[sink]!), costs);
    for (const inflow of inflows) {
      const trips = inflow.rate.estimate * inflow.end!.sub(inflow.start).estimate;
      volume += trips;
      time += trips * label[network.indexOf(inflow.node)]!;
    }
  }
  return time / volume;
}
