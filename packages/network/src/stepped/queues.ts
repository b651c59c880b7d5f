import type { Rational } from "@ideflow/rational";
import type { EdgeHistory } from "../flow/dynamics.js";
import { lastBegun } from "../functions/search.js";
import { queueAfter } from "../loading/arrays.js";
import type { Network } from "../model/network.js";
import type { StepGrid } from "./grid.js";
import { type RateTable, rateIn, type Series } from "./rates.js";

export function historyOf({ steps, rates }: Series, capacity: number, grid: StepGrid): EdgeHistory {
  const [times, queue] = [new Float64Array(steps.length), new Float64Array(steps.length)];
  for (let i = 0; i < steps.length; i++) {
    times[i] = grid.timeOf(steps[i]!);
    if (i === 0) continue;
    const duration = grid.timeOf(steps[i]! - steps[i - 1]!);
    queue[i] = queueAfter(queue[i - 1]!, rates[i - 1]!, capacity, duration);
  }
  return { times, inflow: Float64Array.from(rates), queue };
}

/** Moves the queues of all edges through time together. Going back means starting again. */
export class QueueSweep {
  /** By column. */
  readonly capacity: Float64Array;
  readonly transitTime: Float64Array;
  /** By column, at the start of the present row. */
  readonly queue: Float64Array;

  private row = 0;

  constructor(
    private readonly network: Network,
    private readonly table: RateTable,
    private readonly grid: StepGrid,
  ) {
    const edges = Array.from(table.edges, (edge) => network.edges[edge]!);
    this.capacity = Float64Array.from(edges, ({ capacity }) => capacity.toNumber());
    this.transitTime = Float64Array.from(edges, ({ transitTime }) => transitTime.toNumber());
    this.queue = new Float64Array(edges.length);
  }

  moveTo(row: number): void {
    const { queue, capacity } = this;
    const { steps, rows } = this.table;
    if (row < this.row) {
      this.row = 0;
      queue.fill(0);
    }
    for (; this.row < row; this.row++) {
      const rates = rows[this.row]!;
      const duration = this.grid.timeOf(steps[this.row + 1]! - steps[this.row]!);
      for (let column = 0; column < queue.length; column++) {
        const inflow = rateIn(rates, column);
        queue[column] = queueAfter(queue[column]!, inflow, capacity[column]!, duration);
      }
    }
  }

  /** c: the travel time of each edge of the network. */
  costsAt(time: Rational): Float64Array {
    const { table, grid, queue, capacity } = this;
    const index = grid.indexAt(time);
    const row = lastBegun(table.steps, (step) => step <= index);
    this.moveTo(row);
    const elapsed = time.sub(grid.step.mul(table.steps[row]!)).toNumber();
    const costs = Float64Array.from(this.network.edges, (edge) => edge.transitTime.estimate);
    for (let column = 0; column < queue.length; column++) {
      const inflow = rateIn(table.rows[row]!, column);
      const waiting = queueAfter(queue[column]!, inflow, capacity[column]!, elapsed);
      costs[table.edges[column]!]! += waiting / capacity[column]!;
    }
    return costs;
  }
}
