import type { Flow } from "@ideflow/network";
import { type NumberedNetwork, numbered } from "@ideflow/network/internal";
import { EdgeCurves } from "../edges/edge-curves.js";
import { indexAt } from "../time/search.js";

/** For each edge, what becomes of whoever enters it at one of the grid's times. */
export interface Departures {
  readonly cost: Float64Array;
  /** They reach the head in this cell, after this fraction of it. */
  readonly cell: Int32Array;
  readonly fraction: Float32Array;
  /** All that enters from then until the grid's next time. */
  readonly volume: Float64Array;
}

/**
 * A flow's travel times on a grid of times, which all sinks share.
 *
 * Figures by time and node are kept in tables, whose rows have an entry for each node. Row k is
 * for time k of the grid, or for the cell that starts then. The two rows from `cells` on stand for
 * all time after the grid.
 */
export class Timetable {
  readonly graph: NumberedNetwork;
  readonly cells: number;
  readonly curves: readonly EdgeCurves[];
  /** By cell, for its start. */
  readonly departures: readonly Departures[];

  constructor(
    readonly flow: Flow,
    readonly grid: readonly number[],
  ) {
    const { edges } = flow.network;
    this.graph = numbered(flow.network);
    this.cells = grid.length - 1;
    this.curves = edges.map((edge) => new EdgeCurves(flow, edge));
    this.departures = Array.from({ length: this.cells }, () => ({
      cost: new Float64Array(edges.length),
      cell: new Int32Array(edges.length),
      fraction: new Float32Array(edges.length),
      volume: new Float64Array(edges.length),
    }));
    this.curves.forEach((curves, edge) => {
      this.departures.forEach(({ cost, cell, fraction, volume }, k) => {
        volume[edge] = curves.figures(grid[k]!, grid[k + 1]!).volume;
        cost[edge] = curves.travelTimeAt(grid[k]!);
        const exit = indexAt(grid, grid[k]! + cost[edge]);
        cell[edge] = exit;
        fraction[edge] =
          exit === this.cells
            ? 1
            : (cost[edge] - (grid[exit]! - grid[k]!)) / (grid[exit + 1]! - grid[exit]!);
      });
    });
  }

  newTable(): Float64Array {
    return new Float64Array((this.cells + 2) * this.flow.network.nodes.length);
  }

  /** Empties a table, but for its values after the grid. */
  reset(table: Float64Array, byNode: Float64Array): void {
    table.fill(0);
    table.set(byNode, this.cells * byNode.length);
    table.set(byNode, (this.cells + 1) * byNode.length);
  }
}
