// Times to a sink that follow from the edges' travel times alone.
import { BackwardSearch, TIE } from "./backward-search.js";
import type { Timetable } from "./timetable.js";

/** A sink, as the passes backward through time need it. */
export interface Destination {
  readonly id: string;
  /** The nodes that can reach it, from the sink itself to the farthest. */
  readonly order: Int32Array;
  /** By node, the time that is still to go for whoever is there after the grid has ended. */
  readonly afterGrid: Float64Array;
}

/** Fills a table, by cell, with the least time in which one can reach the sink with hindsight. */
export function bestTimes(timetable: Timetable, sink: Destination, table: Float64Array): void {
  const { nodeCount } = timetable.graph.topology;
  const search = new BackwardSearch(timetable.graph, sink.order);
  reset(timetable, sink, table);
  for (let k = timetable.cells - 1; k >= 0; k--) {
    lookAhead(search, timetable, k, table);
    search.run();
    table.set(search.times, k * nodeCount);
  }
  toCellMeans(table, nodeCount);
}

/**
 * Fills a table, by cell, with the time that it takes to reach the sink if at each node one takes
 * the route that is shortest at that moment. Tied routes share the travellers as they share all flow.
 */
export function followShortest(timetable: Timetable, sink: Destination, table: Float64Array): void {
  const { cells, graph, cost, volume } = timetable;
  const { nodeCount, head, outgoing } = graph.topology;
  const search = new BackwardSearch(graph, sink.order);
  const { order, times: labels, firstEdge, mayTie, admits } = search;
  const fixed = new Float64Array(head.length);
  const weight = new Float64Array(head.length);

  const timeBy = (edge: number, k: number): number =>
    fixed[edge]! + weight[edge]! * table[k * nodeCount + head[edge]!]!;
  const timeByTies = (node: number, k: number): number => {
    const row = k * head.length;
    let shared = 0;
    let time = 0;
    for (let i = outgoing.start[node]!; i < outgoing.start[node + 1]!; i++) {
      const edge = outgoing.edges[i]!;
      const rest = labels[head[edge]!]!;
      const isTied = rest < labels[node]! && cost[row + edge]! + rest <= labels[node]! * TIE;
      if (!isTied || admits[head[edge]!] === 0) continue;
      shared += volume[row + edge]!;
      time += volume[row + edge]! * timeBy(edge, k);
    }
    return shared > 0 ? time / shared : timeBy(firstEdge[node]!, k);
  };

  reset(timetable, sink, table);
  for (let k = cells - 1; k >= 0; k--) {
    search.fixed.set(cost.subarray(k * head.length, (k + 1) * head.length));
    search.run();
    lookAhead({ fixed, weight }, timetable, k, table);
    for (let i = 1; i < order.length; i++) {
      const node = order[i]!;
      table[k * nodeCount + node] =
        mayTie[node] === 1 ? timeByTies(node, k) : timeBy(firstEdge[node]!, k);
    }
  }
  toCellMeans(table, nodeCount);
}

/**
 * Works out the time over each edge at time k of the grid, with the head's time on arrival taken between the
 * rows before and after. If the row before is row k, which holds 0 so far, its part is the weight.
 */
function lookAhead(
  { fixed, weight }: Pick<BackwardSearch, "fixed" | "weight">,
  timetable: Timetable,
  k: number,
  table: Float64Array,
): void {
  const { cost, exitCell, fraction } = timetable;
  const { nodeCount, head } = timetable.graph.topology;
  for (let edge = 0, i = k * head.length; edge < head.length; edge++, i++) {
    const place = exitCell[i]! * nodeCount + head[edge]!;
    const before = table[place]!;
    fixed[edge] = cost[i]! + before + fraction[i]! * (table[place + nodeCount]! - before);
    weight[edge] = exitCell[i] === k ? 1 - fraction[i]! : 0;
  }
}

function reset(timetable: Timetable, { order, afterGrid }: Destination, table: Float64Array): void {
  timetable.reset(table, afterGrid);
  // To be at the sink as the grid ends is to be there in time.
  table[timetable.cells * afterGrid.length + order[0]!] = 0;
}

function toCellMeans(table: Float64Array, nodeCount: number): void {
  for (let i = 0; i < table.length - 2 * nodeCount; i++) {
    table[i] = (table[i]! + table[i + nodeCount]!) / 2;
  }
}
