import { Rational } from "@ideflow/rational";
import type { Graph } from "./graph.js";
import type { FreeFlowPaths } from "./instantaneous/free-flow-paths.js";
import type { Period } from "./loading/periods.js";

/** The lengths of time that a network and its demand bring with them, whatever their unit. */
export interface Scales {
  /** The mean trip on an empty network. */
  readonly trip: number;
  /** The mean duration of an inflow. */
  readonly burst: number;
  /** How long any inflow is on, up to the last change of the demand. */
  readonly demand: number;
  readonly lastChange: number;
  /** The node whose edges need longest to carry the flow that starts or ends there, and how long. */
  readonly bottleneck: { readonly node: number; readonly volume: number; readonly time: number };
}

/**
 * @param paths Those of the empty network.
 * @param until Demand after this time does not count.
 */
export function scalesOf(
  graph: Graph,
  paths: FreeFlowPaths,
  periods: readonly Period[],
  until: Rational | undefined,
): Scales {
  const lastChange = periods.reduce(
    (last, { start, end }) => last.max(end ?? start),
    Rational.ZERO,
  );
  const horizon = until ?? lastChange;
  const durations = periods.map(({ start, end }) =>
    Math.max(
      0,
      horizon
        .min(end ?? horizon)
        .sub(start)
        .toNumber(),
    ),
  );
  // Inflow without end has no volume to be weighed by, so then all is weighed by its rate.
  const lasts = periods.some(({ end }) => end === null);
  const lengths = periods.map(({ start, end }) => end?.sub(start).toNumber() ?? Infinity);
  const weights = lengths.map((length) => (lasts ? 1 : length));
  const totals = periods.map(
    ({ rates }, i) => weights[i]! * rates.reduce((sum, rate) => sum + rate),
  );
  const total = totals.reduce((sum, weight) => sum + weight, 0);

  let [demand, covered] = [0, Rational.ZERO];
  for (const { start, end } of periods) {
    const [from, to] = [start.max(covered), horizon.min(end ?? horizon)];
    if (from.lt(to)) [demand, covered] = [demand + to.sub(from).toNumber(), to];
  }
  return {
    trip: total > 0 ? freeFlowTime(graph, paths, periods, weights) / total : 1,
    burst: total > 0 ? totals.reduce((sum, part, i) => sum + part * lengths[i]!, 0) / total : 1,
    demand,
    lastChange: lastChange.toNumber(),
    bottleneck: bottleneckOf(graph, periods, durations),
  };
}

/** Σ weight · rate · label of the empty network. */
function freeFlowTime(
  graph: Graph,
  paths: FreeFlowPaths,
  periods: readonly Period[],
  weights: readonly number[],
): number {
  const next = new Int32Array(periods.length);
  let time = 0;
  for (let sink = 0; sink < graph.sinks.length; sink++) {
    paths.turnTo(sink);
    periods.forEach(({ sinks, nodes, rates }, period) => {
      let i = next[period]!;
      for (; i < sinks.length && sinks[i] === sink; i++) {
        time += weights[period]! * rates[i]! * paths.distance(nodes[i]!);
      }
      next[period] = i;
    });
  }
  return time;
}

function bottleneckOf(
  graph: Graph,
  periods: readonly Period[],
  durations: readonly number[],
): Scales["bottleneck"] {
  const { nodeCount, tail, head } = graph;
  const [starting, ending] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  periods.forEach(({ sinks, nodes, rates }, period) => {
    for (let i = 0; i < rates.length; i++) {
      starting[nodes[i]!]! += rates[i]! * durations[period]!;
      ending[graph.sinks[sinks[i]!]!]! += rates[i]! * durations[period]!;
    }
  });
  let worst = { node: 0, volume: 0, time: 0 };
  for (const [volumes, ends] of [
    [starting, tail],
    [ending, head],
  ] as const) {
    const capacity = new Float64Array(nodeCount);
    for (let edge = 0; edge < ends.length; edge++) capacity[ends[edge]!]! += graph.capacity[edge]!;
    volumes.forEach((volume, node) => {
      const time = volume / capacity[node]!;
      if (time > worst.time) worst = { node, volume, time };
    });
  }
  return worst;
}
