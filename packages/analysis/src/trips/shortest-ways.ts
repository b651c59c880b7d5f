// Times to a sink that follow from the edges' travel times alone.
import { numbered } from "@ideflow/network/internal";
import { BackwardSearch, TIE } from "./backward-search.js";
import type { Departures, Timetable } from "./timetable.js";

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
  const { network } = timetable.flow;
  const { nodeCount, head } = numbered(network).topology;
  const search = new BackwardSearch(network, sink.order);
  table.fill(0);
  timetable.close(table, sink.afterGrid);
  for (let k = timetable.cells - 1; k >= 0; k--) {
    lookAhead(search, timetable.departures[k]!, k, table, head);
    search.run();
    table.set(search.times, k * nodeCount);
  }
  toCellMeans(table, nodeCount);
}

/**
 * Sets a search up to take each head's time on arrival, between the rows before and after. Where
 * the row before is row k itself, which holds 0 so far, the search has to add its part.
 */
function lookAhead(
  { fixed, weight, times }: BackwardSearch,
  { cost, cell, fraction }: Departures,
  k: number,
  table: Float64Array,
  head: Int32Array,
): void {
  const nodeCount = times.length;
  for (let edge = 0; edge < cost.length; edge++) {
    const place = cell[edge]! * nodeCount + head[edge]!;
    fixed[edge] = cost[edge]! + between(table[place]!, table[place + nodeCount]!, fraction[edge]!);
    weight[edge] = cell[edge] === k ? 1 - fraction[edge]! : 0;
  }
}

/**
 * Fills a table, by cell, with the time that it takes to reach the sink if at each node one takes
 * the way that is shortest at that moment. Ways that tie share the travellers as they share all flow.
 */
export function followShortest(timetable: Timetable, sink: Destination, table: Float64Array): void {
  const { cells, flow } = timetable;
  const { nodeCount, head, outgoing } = numbered(flow.network).topology;
  const search = new BackwardSearch(flow.network, sink.order);
  const { order, times: labels, firstEdge, mayTie, admits } = search;

  const timeBy = (edge: number, { cost, cell, fraction }: Departures): number => {
    const place = cell[edge]! * nodeCount + head[edge]!;
    const next = table[place + nodeCount]!;
    return (
      cost[edge]! + (cell[edge] === cells ? next : between(table[place]!, next, fraction[edge]!))
    );
  };
  const timeByTies = (node: number, departures: Departures): number => {
    const { cost, volume } = departures;
    let shared = 0;
    let time = 0;
    for (let i = outgoing.start[node]!; i < outgoing.start[node + 1]!; i++) {
      const edge = outgoing.edges[i]!;
      const rest = labels[head[edge]!]!;
      const isTied = rest < labels[node]! && cost[edge]! + rest <= labels[node]! * TIE;
      if (!isTied || admits[head[edge]!] === 0) continue;
      shared += volume[edge]!;
      time += volume[edge]! * timeBy(edge, departures);
    }
    return shared > 0 ? time / shared : timeBy(firstEdge[node]!, departures);
  };

  timetable.close(table, sink.afterGrid);
  // The rows hold the times at the cells' ends, and to be at the sink as the last ends is in time.
  for (let k = 0; k <= cells; k++) table[k * nodeCount + order[0]!] = 0;
  for (let k = cells - 1; k >= 0; k--) {
    const departures = timetable.departures[k]!;
    search.fixed.set(departures.cost);
    search.run();
    for (let i = 1; i < order.length; i++) {
      const node = order[i]!;
      table[k * nodeCount + node] =
        mayTie[node] === 1 ? timeByTies(node, departures) : timeBy(firstEdge[node]!, departures);
    }
  }
  toCellMeans(table, nodeCount);
}

function between(first: number, second: number, fraction: number): number {
  return first + fraction * (second - first);
}

function toCellMeans(table: Float64Array, nodeCount: number): void {
  for (let i = 0; i < table.length - 2 * nodeCount; i++) {
    table[i] = (table[i]! + table[i + nodeCount]!) / 2;
  }
}
