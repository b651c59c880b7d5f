import { Rational } from "@ideflow/rational";
import type { Graph } from "./graph.js";
import type { FreeFlowPaths } from "./instantaneous/free-flow-paths.js";
import type { Period, TripTable } from "./loading/periods.js";

/** Under inflow without end, a run that was not told how far to go takes this many mean trips. */
const LASTING_TRIPS = 100;

/** The lengths of time that a network and its demand bring with them, whatever their unit. */
export interface Scales {
  /** The mean trip on an empty network. */
  readonly trip: number;
  /**
   * How long a peak of the demand lasts: twice the volume, over all rises and falls of the origins'
   * rates. For even demand this is its duration, and a brief peak on top of that shortens it.
   */
  readonly peak: number;
  /** The shortest change of a capacity; Infinity if there is none. */
  readonly incident: number;
  /** How long any inflow is on, up to the last change of the demand. */
  readonly demand: number;
  readonly lastChange: number;
  /** How far inflow without end is followed; 0 if there is none. */
  readonly lasting: number;
  /** The node whose edges need longest to carry the flow that starts or ends there, and how long. */
  readonly bottleneck: { readonly node: number; readonly volume: number; readonly time: number };
  /** Sinks × edges: the most work that a step can take. */
  readonly size: number;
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
  let [demand, covered] = [0, Rational.ZERO];
  for (const { start, end } of periods) {
    const [from, to] = [start.max(covered), horizon.min(end ?? horizon)];
    if (from.lt(to)) [demand, covered] = [demand + to.sub(from).toNumber(), to];
  }
  // Inflow without end has no volume to be weighed by, so then all is weighed by its rate.
  const lasts = periods.some(({ end }) => end === null);
  const trip = meanTrip(
    graph,
    paths,
    weigh(periods, ({ start, end }) => (lasts ? 1 : end!.sub(start).toNumber())),
  );
  const volumes = weigh(periods, ({ start, end }) =>
    Math.max(
      0,
      horizon
        .min(end ?? horizon)
        .sub(start)
        .toNumber(),
    ),
  );
  const changes = graph.network.edges.flatMap((edge) =>
    (edge.changes ?? []).filter(({ capacity }) => !capacity.equals(edge.capacity)),
  );
  const settled = changes.reduce((last, { start, end }) => last.max(end ?? start), lastChange);
  return {
    trip,
    peak: peakOf(periods, LASTING_TRIPS * trip),
    incident: changes.reduce(
      (least, { start, end }) => Math.min(least, end?.sub(start).toNumber() ?? least),
      Infinity,
    ),
    demand,
    lastChange: lastChange.toNumber(),
    lasting: lasts ? (until?.toNumber() ?? settled.toNumber() + LASTING_TRIPS * trip) : 0,
    bottleneck: bottleneckOf(graph, volumes),
    size: graph.sinks.length * graph.edgeCount,
  };
}

/** For each table, the sum of factor × duration over its periods. */
function weigh(
  periods: readonly Period[],
  durationOf: (period: Period) => number,
): Map<TripTable, number> {
  const weights = new Map<TripTable, number>();
  for (const period of periods) {
    const { table, factor } = period;
    weights.set(table, (weights.get(table) ?? 0) + factor * durationOf(period));
  }
  return weights;
}

function meanTrip(graph: Graph, paths: FreeFlowPaths, weights: Map<TripTable, number>): number {
  const tables = Array.from(weights, ([table, weight]) => ({ table, weight, next: 0 }));
  let [time, volume] = [0, 0];
  for (let sink = 0; sink < graph.sinks.length; sink++) {
    paths.turnTo(sink);
    for (const cursor of tables) {
      const { sinks, nodes, rates } = cursor.table;
      for (; cursor.next < sinks.length && sinks[cursor.next] === sink; cursor.next++) {
        const trips = cursor.weight * rates[cursor.next]!;
        volume += trips;
        time += trips * paths.distance(nodes[cursor.next]!);
      }
    }
  }
  return volume > 0 ? time / volume : 1;
}

/** @param endless The duration that counts for a period without end. */
function peakOf(periods: readonly Period[], endless: number): number {
  const origins = new Map<TripTable, Map<number, number>>();
  /** By time and origin: the change of the rate. */
  const jumps = new Map<string, Map<number, number>>();
  let [volume, variation] = [0, 0];
  for (const { start, end, factor, table } of periods) {
    const rates = origins.get(table) ?? ratesByOrigin(table);
    origins.set(table, rates);
    for (const [time, sign] of [
      [`${start}`, 1],
      [`${end}`, -1],
    ] as const) {
      const changes = jumps.get(time) ?? new Map<number, number>();
      jumps.set(time, changes);
      for (const [node, rate] of rates)
        changes.set(node, (changes.get(node) ?? 0) + sign * factor * rate);
    }
    const duration = end?.sub(start).toNumber() ?? endless;
    for (const rate of rates.values()) volume += factor * rate * duration;
  }
  for (const changes of jumps.values()) {
    for (const change of changes.values()) variation += Math.abs(change);
  }
  return volume > 0 ? (2 * volume) / variation : Infinity;
}

function ratesByOrigin({ nodes, rates }: TripTable): Map<number, number> {
  const sums = new Map<number, number>();
  for (let i = 0; i < nodes.length; i++)
    sums.set(nodes[i]!, (sums.get(nodes[i]!) ?? 0) + rates[i]!);
  return sums;
}

function bottleneckOf(graph: Graph, weights: Map<TripTable, number>): Scales["bottleneck"] {
  const { network, nodeCount, tail, head } = graph;
  const [starting, ending] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  for (const [{ sinks, nodes, rates }, weight] of weights) {
    for (let i = 0; i < rates.length; i++) {
      starting[nodes[i]!]! += rates[i]! * weight;
      ending[graph.sinks[sinks[i]!]!]! += rates[i]! * weight;
    }
  }
  const largest = graph.capacity.map(
    (usual, edge) =>
      network.edges[edge]!.changes?.reduce(
        (most, { capacity }) => Math.max(most, capacity.toNumber()),
        usual,
      ) ?? usual,
  );
  let worst = { node: 0, volume: 0, time: 0 };
  for (const [volumes, ends] of [
    [starting, tail],
    [ending, head],
  ] as const) {
    const capacity = new Float64Array(nodeCount);
    for (let edge = 0; edge < ends.length; edge++) capacity[ends[edge]!]! += largest[edge]!;
    volumes.forEach((volume, node) => {
      const time = volume / capacity[node]!;
      if (time > worst.time) worst = { node, volume, time };
    });
  }
  return worst;
}
