import type { Rational } from "@ideflow/rational";
import type { Network } from "../model/network.js";
import type { StepGrid } from "./grid.js";
import { QueueSweep, queueAfter } from "./queues.js";
import { type RateTable, rateIn } from "./rates.js";

/** The figures of a stepped flow that take a pass over all its rates. */
export interface Survey {
  /** The time that flow has spent on the edges, waiting or moving. */
  readonly travelTime: number;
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
  let lastExit = 0;
  for (const [row, rates] of table.rows.entries()) {
    const step = table.steps[row]!;
    const left = until ? until.sub(grid.step.mul(step)).toNumber() : Infinity;
    if (left <= 0) break;
    const span = Math.min(left, grid.timeOf((table.steps[row + 1] ?? Infinity) - step));
    const start = grid.timeOf(step);
    sweep.moveTo(row);
    for (let column = 0; column < queue.length; column++) {
      const inflow = rateIn(rates, column);
      const waiting = queue[column]!;
      if (inflow === 0 && waiting === 0) continue;
      const [limit, length] = [capacity[column]!, transitTime[column]!];
      // The edge serves at its capacity for this long, and then what comes.
      const busy =
        inflow < limit ? Math.min(span, waiting / (limit - inflow)) : inflow > 0 ? span : 0;
      const after = queueAfter(waiting, inflow, limit, busy);
      const edge = table.edges[column]!;
      spent[edge]! += ((waiting + after) / 2) * busy + limit * moving(length, left, busy);
      if (inflow === 0) continue;
      spent[edge]! += inflow * moving(length, left - busy, span - busy);
      lastExit = Math.max(lastExit, start + span + after / limit + length);
      if (after > peak[column]!) [peak[column], peakTime[column]] = [after, start + span];
    }
  }
  return { travelTime: spent.reduce((sum, time) => sum + time, 0), lastExit, peak, peakTime };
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
