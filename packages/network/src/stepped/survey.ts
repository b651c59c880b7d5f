import type { Rational } from "@ideflow/rational";
import { forEachCapacity, queueAfter, timeToServe } from "../loading/arrays.js";
import type { Network } from "../model/network.js";
import type { StepGrid } from "./grid.js";
import { QueueSweep } from "./queues.js";
import { type RateTable, rateIn } from "./rates.js";

/** The figures of a stepped flow that take a pass over all its rates. */
export interface Survey {
  /** The time that flow has spent on the edges, waiting or moving. */
  readonly travelTime: number;
  /** The part of it that was spent in queues. */
  readonly waitingTime: number;
  /**
   * How far that can be wrong because a queue begins within a step. The edge serves too
   * much in that step, or the first of the queue is missed, and this lasts as long as the queue.
   * It is the root of the sum of squares over the edges, which will not all have their worst case.
   */
  readonly onsetError: number;
  /** When the last flow leaves its edge. */
  readonly lastExit: number;
  /** By column: the longest queue, and when it first is that long. */
  readonly peak: Float64Array;
  readonly peakTime: Float64Array;
}

/** @param until Without it, the survey goes on until all queues are empty. */
export function survey(
  network: Network,
  table: RateTable,
  grid: StepGrid,
  until: Rational | null,
): Survey {
  const sweep = new QueueSweep(network, table, grid);
  const { queue, capacity, transitTime } = sweep;
  const [peak, peakTime] = [new Float64Array(queue.length), new Float64Array(queue.length)];
  // By edge, so that the order of the columns has no say in how the sum is rounded.
  const spent = new Float64Array(network.edges.length);
  const waited = new Float64Array(network.edges.length);
  const doubtful = new Float64Array(network.edges.length);
  /** By column: the volume by which the present queue can be wrong since its first steps. */
  const doubt = new Float64Array(queue.length);
  let lastExit = 0;
  const { edges, steps, rows } = table;

  /** Counts a `span` of constant inflow and capacity, if some time is `left` to count. */
  function addSpan(
    column: number,
    waiting: number,
    inflow: number,
    limit: number,
    start: number,
    span: number,
    left: number,
  ): number {
    const edge = edges[column]!;
    const length = transitTime[column]!;
    // The edge serves at its capacity for this long, and then what comes.
    const busy = inflow < limit ? Math.min(span, waiting / (limit - inflow)) : span;
    const after = queueAfter(waiting, inflow, limit, busy);
    waited[edge]! += ((waiting + after) / 2) * busy;
    spent[edge]! += ((waiting + after) / 2) * busy + limit * moving(length, left, busy);
    const growth = (inflow - limit) * grid.length;
    if (waiting < growth) doubt[column] = Math.max(doubt[column]!, (growth * limit) / inflow);
    doubtful[edge]! += doubt[column]! * busy;
    if (after === 0) doubt[column] = 0;
    if (inflow === 0) return after;
    spent[edge]! += inflow * moving(length, left - busy, span - busy);
    if (after > peak[column]!) {
      peak[column] = after;
      peakTime[column] = start + span;
    }
    return after;
  }

  /** Counts the same for a changing capacity. Returns the time that the last queue needs. */
  function addChanging(
    column: number,
    inflow: number,
    start: number,
    span: number,
    left: number,
  ): number {
    const changes = sweep.changes[column]!;
    let waiting = queue[column]!;
    forEachCapacity(changes, start, span, (limit, offset, part) => {
      waiting = addSpan(column, waiting, inflow, limit, start + offset, part, left - offset);
    });
    return inflow === 0 ? 0 : timeToServe(sweep.queueAfter(column, span), changes, start + span);
  }

  /** Counts a row, and returns when the last of its flow leaves an edge. */
  function add(rates: Float64Array, start: number, span: number, left: number): number {
    let exit = 0;
    for (let column = 0; column < queue.length; column++) {
      const inflow = rateIn(rates, column);
      if (inflow === 0 && queue[column] === 0) continue;
      const limit = capacity[column]!;
      const wait = sweep.changes[column]
        ? addChanging(column, inflow, start, span, left)
        : addSpan(column, queue[column]!, inflow, limit, start, span, left) / limit;
      if (inflow !== 0) exit = Math.max(exit, start + span + wait + transitTime[column]!);
    }
    return exit;
  }

  for (const [row, step] of steps.entries()) {
    const left = until ? until.sub(grid.step.mul(step)).toNumber() : Infinity;
    const span = Math.min(left, grid.timeOf((steps[row + 1] ?? Infinity) - step));
    sweep.moveTo(row);
    lastExit = Math.max(lastExit, add(rows[row]!, grid.timeOf(step), span, left));
  }
  const sum = (times: Float64Array): number => times.reduce((total, time) => total + time, 0);
  return {
    travelTime: sum(spent),
    waitingTime: sum(waited),
    onsetError: Math.sqrt(sum(doubtful.map((time) => time * time))),
    lastExit,
    peak,
    peakTime,
  };
}

/**
 * The time spent moving along an edge by a unit rate that leaves the queue for some `duration`,
 * when only the time that is `left` counts.
 */
function moving(transitTime: number, left: number, duration: number): number {
  const whole = Math.max(0, Math.min(duration, left - transitTime));
  const cut = duration - whole;
  return whole * transitTime + (cut > 0 ? cut * (left - whole - cut / 2) : 0);
}
