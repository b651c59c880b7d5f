import {
  type CapacityHistory,
  changingCapacities,
  nextClosure,
  QUEUE_ROUNDING,
  queueAfter,
  queueAfterChanges,
  type StepGrid,
  servedWithin,
  timeToServe,
} from "@ideflow/network/internal";
import type { Graph } from "../graph.js";

/** Costs at the end of a step are taken this share of it sooner: a closure is not seen coming. */
const JUST_BEFORE = 1e-6;

/** How much an edge can take in a step without any of it being caught behind a closure. */
export interface Ceiling {
  readonly rate: number;
  /** The wait of the flow that is caught, from the start of the step. */
  readonly wait: number;
}

/** The state of each edge's queue around the present step. */
export interface Queues {
  /** The wait at the start of the step: q/ν under a constant capacity. */
  readonly wait: Float64Array;
  /** c = τ + wait, at the start of the step. */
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
  /** Only for edges whose capacity changes: the capacity over time, and q at the start of the step. */
  readonly changes: readonly (CapacityHistory | undefined)[];
  readonly queue: Float64Array;
  /** The edges whose cost jumps just as the step begins, with their costs before the jump. */
  readonly jumps: ReadonlyMap<number, number>;
  /** For the edges with a closure ahead. */
  readonly ceilings: ReadonlyMap<number, Ceiling>;
  /** Empties the queues, and goes back to step 0. */
  restart(grid: StepGrid): void;
  /** Goes on to a step. Precondition: it is the next one, or no edge takes flow. */
  advance(from: number, to: number): void;
}

export function createQueues({ network, edgeCount, capacity, transitTime }: Graph): Queues {
  const cost = transitTime.slice();
  const wait = new Float64Array(edgeCount);
  const excess = new Float64Array(edgeCount);
  const rise = new Float64Array(edgeCount);
  const inflow = new Float64Array(edgeCount);
  const queue = new Float64Array(edgeCount);
  const changing = changingCapacities(network);
  const changes = network.edges.map(({ index }) => changing.get(index));
  const jumps = new Map<number, number>();
  const ceilings = new Map<number, Ceiling>();
  let grid: StepGrid;

  function restart(steps: StepGrid): void {
    grid = steps;
    cost.set(transitTime);
    for (const values of [wait, excess, inflow, queue]) values.fill(0);
    for (let edge = 0; edge < edgeCount; edge++) rise[edge] = grid.length / capacity[edge]!;
  }

  function advance(from: number, to: number): void {
    const { length } = grid;
    jumps.clear();
    ceilings.clear();
    for (let edge = 0; edge < edgeCount; edge++) {
      if (changes[edge]) {
        advanceChanging(edge, changes[edge]!, from, to);
        lookAhead(edge, changes[edge]!, grid.timeOf(to));
      } else {
        // Measured in time, a step brings this much to the queue, and serves its own length.
        const load = inflow[edge]! * rise[edge]!;
        wait[edge] = queueAfter(wait[edge]!, load, length, to - from);
        excess[edge] = wait[edge]! + (load - length);
      }
      cost[edge] = transitTime[edge]! + wait[edge]!;
      inflow[edge] = 0;
    }
  }

  function advanceChanging(
    edge: number,
    capacities: CapacityHistory,
    from: number,
    to: number,
  ): void {
    const { length } = grid;
    const [load, start] = [inflow[edge]!, grid.timeOf(to)];
    const [since, duration] = [grid.timeOf(from), grid.timeOf(to - from)];
    const instant = length * JUST_BEFORE;
    const lastServed = since + wait[edge]!;
    const first = queueAfterChanges(queue[edge]!, load, capacities, since, duration);
    queue[edge] = first;
    // A queue that ends where a closure begins reaches it, however it is rounded.
    const least = capacities.waitBehind(first, start);
    const most = capacities.waitBehind(first * (1 + QUEUE_ROUNDING), start);
    wait[edge] = most > least + instant ? most : least;
    const served = timeToServe(first, capacities, start);
    if (to === 0 || wait[edge]! <= served + instant) return;
    // The queue ends at a closure. It may have done so before, or the closure may be under way.
    const closure = start + served;
    const isNew = lastServed < closure + instant && capacities.at(closure - instant) > 0;
    if (isNew) jumps.set(edge, transitTime[edge]! + served);
  }

  /** The wait is not linear in the load here, so `excess` and `rise` are its tangent at the last. */
  function lookAhead(edge: number, capacities: CapacityHistory, start: number): void {
    const { length } = grid;
    const end = start + length * (1 - JUST_BEFORE);
    const closure = nextClosure(capacities, start + wait[edge]!);
    const reopening = closure < Infinity ? closure + capacities.waitBehind(0, closure) : 0;
    if (reopening > end) {
      const room =
        closure < end ? 0 : servedWithin(capacities, start, closure - start) - queue[edge]!;
      ceilings.set(edge, { rate: room / length, wait: reopening - start });
    }
    const load = Math.min(inflow[edge]!, ceilings.get(edge)?.rate ?? Infinity);
    const last = queueAfterChanges(queue[edge]!, load, capacities, start, length);
    const service = capacities.serviceOf(last, end);
    rise[edge] = length / capacities.values[service.period]!;
    const expected = service.wait || Math.min(0, wait[edge]! + load * rise[edge]! - length);
    // A queue that has reached a closure stays there.
    excess[edge] = Math.max(expected, wait[edge]! - length) + (inflow[edge]! - load) * rise[edge]!;
  }

  return { wait, cost, excess, rise, inflow, changes, queue, jumps, ceilings, restart, advance };
}

/** max(0, x), without a branch that the processor would guess wrong. */
export const positivePart = (x: number): number => (x + Math.abs(x)) / 2;
