import type { Flow } from "@ideflow/network";
import { dynamicsOf, Heap, QueueHistory, type StepGrid } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";
import type { Period } from "../loading/periods.js";

/**
 * The total travel time if every trip took its earliest-arrival route through a flow's queues. It
 * searches forward from each origin, with the true travel times and no interpolation. The trips of a
 * step leave in the middle of the part of it that their period covers.
 *
 * It yields after each origin, so that a run can check its limits.
 */
export function* bestTravelTime(
  graph: Graph,
  periods: readonly Period[],
  grid: StepGrid,
  flow: Flow,
): Generator<void, number> {
  const arrivalsFrom = createSearch(graph, flow);
  let total = 0;
  for (const { start, end, factor, table } of periods) {
    const [from, to] = [start.toNumber(), end!.toNumber()];
    const [firstStep, endStep] = [grid.indexAt(start), grid.stepsBefore(end!)];
    for (const [origin, pairs] of pairsByOrigin(table.nodes)) {
      const targets = pairs.map((pair) => graph.sinks[table.sinks[pair]!]!);
      for (let step = firstStep; step < endStep; step++) {
        const first = Math.max(from, grid.timeOf(step));
        const duration = Math.min(to, grid.timeOf(step + 1)) - first;
        const times = arrivalsFrom(origin, first + duration / 2, targets);
        let sum = 0;
        for (let i = 0; i < pairs.length; i++) sum += table.rates[pairs[i]!]! * times[targets[i]!]!;
        total += sum * factor * duration;
      }
      yield;
    }
  }
  return total;
}

function pairsByOrigin(origins: readonly number[]): Map<number, number[]> {
  const pairs = new Map<number, number[]>();
  origins.forEach((origin, pair) => {
    if (!pairs.get(origin)?.push(pair)) pairs.set(origin, [pair]);
  });
  return pairs;
}

/** Time-dependent Dijkstra. It gives the time from the departure to each node, at least the targets. */
function createSearch(
  { network, topology, nodeCount, head, transitTime, isClosed }: Graph,
  flow: Flow,
): (origin: number, departure: number, targets: readonly number[]) => Float64Array {
  const { start: firstOut, edges: outgoing } = topology.outgoing;
  const histories = network.edges.map((edge) => {
    const history = new QueueHistory(edge, dynamicsOf(flow).history(edge));
    return history.times.some((_, piece) => history.isQueued(piece)) ? history : undefined;
  });
  /** The piece of each history that was read last. The next search usually needs one close to it. */
  const pieces = new Int32Array(histories.length);
  const times = new Float64Array(nodeCount);
  const heap = new Heap(nodeCount);

  function waitAt(edge: number, history: QueueHistory, time: number): number {
    const starts = history.times;
    let piece = pieces[edge]!;
    while (piece >= 0 && starts[piece]! > time) piece--;
    while (piece + 1 < starts.length && starts[piece + 1]! <= time) piece++;
    pieces[edge] = piece;
    return history.waitAt(time, piece);
  }

  return (origin, departure, targets) => {
    times.fill(Infinity);
    times[origin] = 0;
    heap.set(origin, 0);
    for (let reached = 0; heap.size > 0; ) {
      while (reached < targets.length && times[targets[reached]!]! <= heap.firstKey) reached++;
      if (reached === targets.length) break;
      const node = heap.pop();
      for (let i = firstOut[node]!; i < firstOut[node + 1]!; i++) {
        const edge = outgoing[i]!;
        const to = head[edge]!;
        let time = times[node]! + transitTime[edge]!;
        if (time >= times[to]!) continue;
        const history = histories[edge];
        if (history) time += waitAt(edge, history, departure + times[node]!);
        if (time >= times[to]!) continue;
        times[to] = time;
        if (isClosed[to] === 0) heap.set(to, time);
      }
    }
    while (heap.size > 0) heap.pop();
    return times;
  };
}
