// The time to a sink, for flow that divides at each node as the sink's own flow does.
import type { Edge } from "@ideflow/network";
import type { Rates } from "../edges/edge-curves.js";
import { partsFor } from "../sinks.js";
import { indexAt } from "../time/search.js";
import type { Destination } from "./shortest-routes.js";
import type { Timetable } from "./timetable.js";

/** Flow goes round a cycle within one cell only where cells are long, and little of it does. */
const MOST_SWEEPS = 1000;
const SETTLED = 1e-13;

/**
 * Fills a table, by cell, with the mean time that those who leave a node for the sink still need.
 *
 * The sink's flow is cut into parcels, each of which enters an edge within one cell and leaves it
 * within one. Their volumes and travel times are those of the flow itself, so no time is lost or
 * made up. The one approximation is that all who pass a node within a cell fare alike from there.
 *
 * @param best The best times, which stand in where nobody leaves.
 */
export function followSplits(
  timetable: Timetable,
  sink: Destination,
  table: Float64Array,
  best: Float64Array,
): void {
  const { network } = timetable.flow;
  const partOf = partsFor(timetable.flow, sink.id);
  const parcels = new Parcels(timetable);
  for (const edge of network.edges) {
    if (edge.from !== sink.id) parcels.add(edge, partOf(edge) ?? timetable.curves[edge.index]!);
  }
  timetable.reset(table, timetable.cells, sink.afterGrid);
  table.set(best.subarray(0, timetable.cells * network.nodes.length));
  for (let cell = timetable.cells - 1; cell >= 0; cell--) {
    // A parcel that ends in its own cell needs a value that this sweep may not have reached yet.
    for (let sweep = 0, isSettled = false; !isSettled && sweep < MOST_SWEEPS; sweep++) {
      isSettled = true;
      for (let i = 1; i < sink.order.length; i++) {
        const place = cell * network.nodes.length + sink.order[i]!;
        const time = parcels.meanTime(place, table);
        if (Number.isNaN(time)) continue;
        if (Math.abs(time - table[place]!) > SETTLED * time) isSettled = false;
        table[place] = time;
      }
    }
  }
}

/** Lists of parcels, by the place in a table at which they start. */
class Parcels {
  private readonly first: Int32Array;
  private readonly next: number[] = [];
  private readonly volume: number[] = [];
  private readonly cost: number[] = [];
  private readonly arrival: number[] = [];

  constructor(private readonly timetable: Timetable) {
    this.first = new Int32Array(timetable.cells * timetable.flow.network.nodes.length).fill(-1);
  }

  add({ index }: Edge, rates: Rates): void {
    if (rates.times.length === 0) return;
    const { grid, cells, graph } = this.timetable;
    const { nodeCount, tail, head } = graph.topology;
    const curves = this.timetable.curves[index]!;
    curves.forEachStretch(grid[0]!, grid[cells]!, rates, (from, to, rate, piece) => {
      if (rate <= 0 || piece < 0) return;
      const cost = curves.travelTimeAt(from, piece);
      const growth = curves.waitSlope(piece);
      let entry = indexAt(grid, from);
      let exit = indexAt(grid, from + cost);
      // Times count from `from`, which keeps their digits however late that is.
      for (let time = 0; time < to - from; ) {
        const entryEnds = grid[entry + 1]! - from;
        const exitEnds = exit < cells ? (grid[exit + 1]! - from - cost) / (1 + growth) : Infinity;
        const end = Math.min(to - from, entryEnds, exitEnds || 0);
        if (end > time) {
          const place = entry * nodeCount + tail[index]!;
          this.next.push(this.first[place]!);
          this.first[place] = this.volume.push(rate * (end - time)) - 1;
          this.cost.push(cost + (growth * (time + end)) / 2);
          this.arrival.push(Math.max(entry, exit) * nodeCount + head[index]!);
          time = end;
        }
        if (end === entryEnds) entry++;
        else exit++;
      }
    });
  }

  /** Of the parcels that start at a place, by the table from their heads on; NaN if there is none. */
  meanTime(place: number, table: Float64Array): number {
    let volume = 0;
    let time = 0;
    for (let parcel = this.first[place]!; parcel >= 0; parcel = this.next[parcel]!) {
      volume += this.volume[parcel]!;
      time += this.volume[parcel]! * (this.cost[parcel]! + table[this.arrival[parcel]!]!);
    }
    return time / volume;
  }
}
