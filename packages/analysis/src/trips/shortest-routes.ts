// Times to a sink that follow from the edges' travel times alone.
import { BackwardSearch, TIE } from "./backward-search.js";
import { Moment } from "./moment.js";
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
  const moment = new Moment(timetable);
  const search = new BackwardSearch(timetable.graph, sink.order);
  reset(timetable, sink, table);
  for (let k = timetable.firstFreeCell - 1; k >= 0; k--) {
    moment.moveTo(k);
    search.run(moment, table);
    table.set(search.times, moment.row);
  }
  toCellMeans(timetable, table);
}

/**
 * Fills a table, by cell, with the time that it takes to reach the sink if at each node one takes
 * the route that is shortest at that moment. Tied routes share the travellers as they share all flow.
 */
export function followShortest(timetable: Timetable, sink: Destination, table: Float64Array): void {
  const { graph, volume } = timetable;
  const { head, outgoing } = graph.topology;
  const search = new BackwardSearch(graph, sink.order);
  const { order, times: labels, firstEdge, mayTie, admits } = search;
  const moment = new Moment(timetable);
  const { cost } = moment;

  const timeBy = (edge: number): number => cost[edge]! + moment.onArrival(edge, head[edge]!, table);
  const timeByTies = (node: number, k: number): number => {
    const row = k * head.length;
    let shared = 0;
    let time = 0;
    for (let i = outgoing.start[node]!; i < outgoing.start[node + 1]!; i++) {
      const edge = outgoing.edges[i]!;
      const rest = labels[head[edge]!]!;
      const isTied = rest < labels[node]! && cost[edge]! + rest <= labels[node]! * TIE;
      if (!isTied || admits[head[edge]!] === 0) continue;
      shared += volume[row + edge]!;
      time += volume[row + edge]! * timeBy(edge);
    }
    return shared > 0 ? time / shared : timeBy(firstEdge[node]!);
  };

  reset(timetable, sink, table);
  for (let k = timetable.firstFreeCell - 1; k >= 0; k--) {
    moment.moveTo(k);
    search.run(moment);
    for (let i = 1; i < order.length; i++) {
      const node = order[i]!;
      table[moment.row + node] =
        mayTie[node] === 1 ? timeByTies(node, k) : timeBy(firstEdge[node]!);
    }
  }
  toCellMeans(timetable, table);
}

function reset(timetable: Timetable, { order, afterGrid }: Destination, table: Float64Array): void {
  timetable.reset(table, timetable.firstFreeCell, afterGrid);
  // To be at the sink as the grid ends is to be there in time.
  table[timetable.cells * afterGrid.length + order[0]!] = 0;
}

function toCellMeans({ graph, firstFreeCell }: Timetable, table: Float64Array): void {
  const { nodeCount } = graph.topology;
  for (let i = 0; i < firstFreeCell * nodeCount; i++) {
    table[i] = (table[i]! + table[i + nodeCount]!) / 2;
  }
}
