import type { Flow } from "@ideflow/network";
import { type NumberedNetwork, numbered } from "@ideflow/network/internal";
import type { EdgeCurves } from "../edges/edge-curves.js";
import { indexAt } from "../time/search.js";

/**
 * A flow's travel times on a grid of times, which all sinks share. The lists by time and edge have
 * the entry for time k and an edge at k · the number of edges + the edge's index.
 *
 * Figures by time and node are kept in tables, whose rows have an entry for each node. Row k is
 * for time k of the grid, or for the cell that starts then. The two rows from `cells` on stand for
 * all time after the grid.
 */
export class Timetable {
  readonly graph: NumberedNetwork;
  readonly cells: number;
  /** By time and edge, the travel time of whoever enters then. */
  readonly cost: Float64Array;
  /** They reach the head in the cell whose row begins at this place, after this fraction of it. */
  readonly exitRow: Int32Array;
  readonly fraction: Float32Array;
  /** Whether the flow ends within the grid. */
  readonly isWhole: boolean;
  /** From this cell on, every trip is known to take its free-flow time. */
  readonly firstFreeCell: number;

  private knownVolume?: Float64Array;

  constructor(
    readonly flow: Flow,
    readonly curves: readonly EdgeCurves[],
    readonly grid: readonly number[],
  ) {
    const cells = grid.length - 1;
    this.graph = numbered(flow.network);
    this.cells = cells;
    this.cost = new Float64Array(cells * curves.length);
    this.exitRow = new Int32Array(this.cost.length);
    this.fraction = new Float32Array(this.cost.length);
    let lastWait = -1;
    curves.forEach((history, edge) => {
      let [piece, exit] = [indexAt(history.times, grid[0]!), 0];
      for (let k = 0; k < cells; k++) {
        const [time, place] = [grid[k]!, k * curves.length + edge];
        while (history.times[piece + 1]! <= time) piece++;
        const cost = history.travelTimeAt(time, piece);
        // The edge is FIFO, so the exit never moves back.
        while (exit < cells && grid[exit + 1]! <= time + cost) exit++;
        if (cost > history.transitTime && k > lastWait) lastWait = k;
        this.cost[place] = cost;
        this.exitRow[place] = exit * flow.network.nodes.length;
        this.fraction[place] =
          exit === cells ? 1 : (cost - (grid[exit]! - time)) / (grid[exit + 1]! - grid[exit]!);
      }
    });
    this.isWhole = (flow.terminationTime?.toNumber() ?? Infinity) <= grid[cells]!;
    this.firstFreeCell = this.isWhole ? lastWait + 1 : cells;
  }

  /** By time and edge, all that enters until the grid's next time. */
  get volume(): Float64Array {
    const { curves, grid } = this;
    if (this.knownVolume) return this.knownVolume;
    const volume = new Float64Array(this.cost.length);
    curves.forEach((history, edge) => {
      let k = 0;
      history.forEachStretch(grid[0]!, grid.at(-1)!, history, (from, to, rate) => {
        for (let time = from; time < to; ) {
          if (grid[k + 1]! <= time) k++;
          const end = Math.min(to, grid[k + 1]!);
          volume[k * curves.length + edge]! += rate * (end - time);
          time = end;
        }
      });
    });
    this.knownVolume = volume;
    return volume;
  }

  newTable(): Float64Array {
    return new Float64Array((this.cells + 2) * this.flow.network.nodes.length);
  }

  /** Empties a table before a row, and from there on gives each row the same values. */
  reset(table: Float64Array, firstRow: number, byNode: Float64Array): void {
    table.fill(0, 0, firstRow * byNode.length);
    for (let k = firstRow; k < this.cells + 2; k++) table.set(byNode, k * byNode.length);
  }
}
