import { queueAfter } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";

/** The state of each edge's queue around the present step. */
export interface Queues {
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
  /** The rates of this step alone, added up. */
  readonly inflow: Float64Array;
  /** Empties the queues, for steps of some length. */
  restart(length: number): void;
  /** Goes on by some steps. Precondition: it is one step, or no edge takes flow. */
  advance(steps: number, length: number): void;
}

export function createQueues({ edgeCount, capacity, transitTime }: Graph): Queues {
  const cost = transitTime.slice();
  const wait = new Float64Array(edgeCount);
  const excess = new Float64Array(edgeCount);
  const rise = new Float64Array(edgeCount);
  const inflow = new Float64Array(edgeCount);

  function restart(length: number): void {
    cost.set(transitTime);
    wait.fill(0);
    inflow.fill(0);
    for (let edge = 0; edge < edgeCount; edge++) rise[edge] = length / capacity[edge]!;
  }

  function advance(steps: number, length: number): void {
    for (let edge = 0; edge < edgeCount; edge++) {
      // Measured in time, a step brings this much to the queue, and serves its own length.
      const load = inflow[edge]! * rise[edge]!;
      wait[edge] = queueAfter(wait[edge]!, load, length, steps);
      cost[edge] = transitTime[edge]! + wait[edge]!;
      excess[edge] = wait[edge]! + (load - length);
      inflow[edge] = 0;
    }
  }

  return { wait, cost, excess, rise, inflow, restart, advance };
}

/** max(0, x), without a branch that the processor would guess wrong. */
export const positivePart = (x: number): number => (x + Math.abs(x)) / 2;
