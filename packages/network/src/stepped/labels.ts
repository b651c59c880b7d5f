// The labels of a stepped flow, from edge costs in doubles.

import { Rational } from "@ideflow/rational";
import { ACTIVE_SLACK } from "../flow/labels.js";
import { PiecewiseLinear } from "../functions/piecewise-linear.js";
import { Heap } from "../graph/heap.js";
import { inflowsBySink } from "../model/demand.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";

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

export function activeEdgesUnder(network: Network, sink: number, costs: Float64Array): Edge[] {
  const { label } = labelsUnder(network, sink, costs);
  const { tail, head } = network.topology;
  return network.edges.filter(({ index }) => {
    const [from, to] = [tail[index]!, head[index]!];
    if (from === sink || label[to] === Infinity || !network.admits(to, sink)) return false;
    return label[to]! + costs[index]! <= label[from]! * (1 + ACTIVE_SLACK);
  });
}

/** Straight lines through some values, and the last value for good. */
export function interpolate(
  times: readonly Rational[],
  values: readonly number[],
): PiecewiseLinear {
  const exact = values.map((value) => Rational.fromDouble(value));
  return new PiecewiseLinear(
    times.map((time, i) => {
      const [value, next] = [exact[i]!, times[i + 1]];
      const slope = next ? exact[i + 1]!.sub(value).div(next.sub(time)) : Rational.ZERO;
      return { time, value, slope };
    }),
  );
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
