import type { Rational } from "@ideflow/rational";
import type { EdgeHistory } from "../flow/dynamics.js";
import { lastBegun } from "../functions/search.js";
import { changingCapacities, queueAfter, queueAfterChanges } from "../loading/arrays.js";
import type { CapacityHistory } from "../loading/capacity-history.js";
import { QueueHistory } from "../loading/history.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";
import type { StepGrid } from "./grid.js";
import { type RateTable, rateIn, type Series } from "./rates.js";

export function historyOf({ steps, rates }: Series, edge: Edge, grid: StepGrid): EdgeHistory {
  const capacity = edge.capacity.toNumber();
  const [times, queue] = [new Float64Array(steps.length), new Float64Array(steps.length)];
  for (let i = 0; i < steps.length; i++) {
    times[i] = grid.timeOf(steps[i]!);
    if (i === 0) continue;
    const duration = grid.timeOf(steps[i]! - steps[i - 1]!);
    queue[i] = queueAfter(queue[i - 1]!, rates[i - 1]!, capacity, duration);
  }
  const history = { times, inflow: Float64Array.from(rates), queue };
  if (!edge.changes) return history;
  const pieces = new QueueHistory(edge, history);
  return {
    times: Float64Array.from(pieces.times),
    inflow: Float64Array.from(pieces.inflow),
    queue: Float64Array.from(pieces.queue),
  };
}

/** Moves the queues of all edges through time together. Going back means starting again. */
export class QueueSweep {
  /** By column. */
  readonly capacity: Float64Array;
  readonly transitTime: Float64Array;
  /** By column, at the start of the present row. */
  readonly queue: Float64Array;

  /** By column; only for edges whose capacity changes. */
  readonly changes: readonly (CapacityHistory | undefined)[];

  private readonly changing: Map<number, CapacityHistory>;
  /** By edge. */
  private readonly freeFlowTimes: Float64Array;
  private row = 0;

  constructor(
    network: Network,
    private readonly table: RateTable,
    private readonly grid: StepGrid,
  ) {
    const edges = Array.from(table.edges, (edge) => network.edges[edge]!);
    this.capacity = Float64Array.from(edges, ({ capacity }) => capacity.toNumber());
    this.transitTime = Float64Array.from(edges, ({ transitTime }) => transitTime.toNumber());
    this.queue = new Float64Array(edges.length);
    this.changing = changingCapacities(network);
    this.changes = edges.map(({ index }) => this.changing.get(index));
    this.freeFlowTimes = Float64Array.from(network.edges, (edge) => edge.transitTime.estimate);
  }

  moveTo(row: number): void {
    const { queue, grid } = this;
    const { steps } = this.table;
    if (row < this.row) {
      this.row = 0;
      queue.fill(0);
    }
    for (; this.row < row; this.row++) {
      const duration = grid.timeOf(steps[this.row + 1]! - steps[this.row]!);
      for (let column = 0; column < queue.length; column++) {
        queue[column] = this.queueAfter(column, duration);
      }
    }
  }

  /** A column's queue, some time after the start of the present row. */
  queueAfter(column: number, time: number): number {
    const { table, row } = this;
    const inflow = rateIn(table.rows[row]!, column);
    const changes = this.changes[column];
    return changes
      ? queueAfterChanges(
          this.queue[column]!,
          inflow,
          changes,
          this.grid.timeOf(table.steps[row]!),
          time,
        )
      : queueAfter(this.queue[column]!, inflow, this.capacity[column]!, time);
  }

  /** c: the travel time of each edge of the network. */
  costsAt(time: Rational): Float64Array {
    const { table, grid } = this;
    this.moveToStep(grid.indexAt(time));
    const elapsed = time.sub(grid.step.mul(table.steps[this.row]!)).toNumber();
    return this.costsAfter(elapsed, time.toNumber(), new Float64Array(this.freeFlowTimes.length));
  }

  /** The same at the start of a step, written into an array. */
  costsAtStep(index: number, costs: Float64Array): Float64Array {
    const { table, grid } = this;
    this.moveToStep(index);
    return this.costsAfter(grid.timeOf(index - table.steps[this.row]!), grid.timeOf(index), costs);
  }

  private moveToStep(index: number): void {
    this.moveTo(lastBegun(this.table.steps, (step) => step <= index));
  }

  private costsAfter(elapsed: number, time: number, costs: Float64Array): Float64Array {
    const { table, capacity, freeFlowTimes } = this;
    costs.set(freeFlowTimes);
    // A closed edge is slow even if it never takes flow, and so has no column.
    for (const [edge, changes] of this.changing) costs[edge]! += changes.waitBehind(0, time);
    for (let column = 0; column < capacity.length; column++) {
      const edge = table.edges[column]!;
      const queue = this.queueAfter(column, elapsed);
      const wait = this.changes[column]?.waitBehind(queue, time) ?? queue / capacity[column]!;
      costs[edge] = freeFlowTimes[edge]! + wait;
    }
    return costs;
  }
}
