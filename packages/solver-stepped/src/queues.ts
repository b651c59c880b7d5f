import type { Roads } from "./roads.js";

/** The state of each edge's queue around the present step. */
export class Queues {
  /** q/ν at the start of the step. */
  readonly wait: Float64Array;
  /** c = τ + q/ν at the start of the step. */
  readonly cost: Float64Array;
  /**
   * (q + (load − ν)Δ)/ν: the wait at the end of the step, or below 0 the room to spare. The load
   * has each sink's latest rate, from this step or the last.
   */
  readonly excess: Float64Array;
  /** Δ/ν: what a unit of rate adds to that. */
  readonly rise: Float64Array;
  /** The total inflow rates of the step, once it is loaded. */
  readonly inflow: Float64Array;

  constructor(
    private readonly roads: Roads,
    readonly length: number,
  ) {
    const edgeCount = roads.capacity.length;
    this.wait = new Float64Array(edgeCount);
    this.cost = roads.transitTime.slice();
    this.excess = new Float64Array(edgeCount).fill(-length);
    this.rise = roads.capacity.map((capacity) => length / capacity);
    this.inflow = new Float64Array(edgeCount);
  }

  /** Goes on by some steps. Precondition: it is one step, or no edge takes flow. */
  advance(steps: number): void {
    const { wait, cost, excess, rise, inflow, length } = this;
    const { transitTime } = this.roads;
    for (let edge = 0; edge < wait.length; edge++) {
      const growth = inflow[edge]! * rise[edge]! - length;
      wait[edge] = Math.max(0, wait[edge]! + growth * steps);
      cost[edge] = transitTime[edge]! + wait[edge]!;
      excess[edge] = wait[edge]! + growth;
      inflow[edge] = 0;
    }
  }
}
