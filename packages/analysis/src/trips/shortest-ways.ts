// Times to a sink that follow from the edges' travel times alone.
import { numbered } from "@ideflow/network/internal";
import { BackwardSearch, valueAt } from "./backward-search.js";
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
  const search = new BackwardSearch(timetable.flow.network, sink.order);
  timetable.close(table, sink.afterGrid);
  for (let k = timetable.cells - 1; k >= 0; k--) search.fill(table, k, timetable.departures[k]!);
  toCellMeans(table, sink.afterGrid.length);
}

/**
 * Fills a table, by cell, with the time that it takes to reach the sink if at each node one takes
 * the way that is shortest at that moment.
 */
export function followShortest(timetable: Timetable, sink: Destination, table: Float64Array): void {
  const { network } = timetable.flow;
  const { nodeCount, head } = numbered(network).topology;
  const search = new BackwardSearch(network, sink.order);
  const { order, firstEdge } = search;
  // Labels are shortest paths on which no time passes.
  const labels = new Float64Array(2 * nodeCount);
  const frozen = { cell: new Int32Array(head.length), fraction: new Float32Array(head.length) };
  timetable.close(table, sink.afterGrid);
  // The rows hold the times at the cells' ends, and to be at the sink as the last ends is in time.
  table[timetable.cells * nodeCount + order[0]!] = 0;
  for (let k = timetable.cells - 1; k >= 0; k--) {
    const { cost, cell, fraction } = timetable.departures[k]!;
    search.fill(labels, 0, { cost, cell: frozen.cell, fraction: frozen.fraction });
    table[k * nodeCount + order[0]!] = 0;
    for (let i = 1; i < order.length; i++) {
      const edge = firstEdge[order[i]!]!;
      const rest =
        cell[edge] === timetable.cells
          ? sink.afterGrid[head[edge]!]!
          : valueAt(table, nodeCount, head[edge]!, cell[edge]!, fraction[edge]!);
      table[k * nodeCount + order[i]!] = cost[edge]! + rest;
    }
  }
  toCellMeans(table, nodeCount);
}

function toCellMeans(table: Float64Array, nodeCount: number): void {
  for (let i = 0; i < table.length - 2 * nodeCount; i++) {
    table[i] = (table[i]! + table[i + nodeCount]!) / 2;
  }
}
