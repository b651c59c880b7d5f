import { queueAfterChanges, type StepGrid, timeToServe } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";
import type { Queues } from "./queues.js";
import { tiltOf } from "./tilt.js";

/** How many numbers describe a cohort, which is the flow that enters an edge in one step. */
export const DESCRIPTION = 6;
/** How many numbers `weigh` writes. */
export const WEIGHTS = 4;

/** When the flow of a cohort leaves its edge. A cohort is given as a place in a buffer. */
export interface Exits {
  restart(grid: StepGrid): void;
  /** Describes the cohort of the present step, whose tilts add up to `tilt`. */
  describe(edge: number, buffer: Float64Array, at: number, step: number, tilt: number): void;
  stepOf(buffer: Float64Array, at: number): number;
  /** The share of a cohort that has left by the end of a step, if it entered evenly. */
  shareGone(edge: number, buffer: Float64Array, at: number, step: number): number;
  /** The first step from `step` on in which any of it can leave. */
  nextExit(edge: number, buffer: Float64Array, at: number, step: number): number;
  /**
   * Says what leaves in a step, which is the cohort between the shares `from` and `to`. A part with
   * the rate r and the tilt t brings the head the rate w₀r + w₁t and the tilt w₂r + w₃t.
   */
  weigh(
    edge: number,
    buffer: Float64Array,
    at: number,
    step: number,
    from: number,
    to: number,
  ): void;
  /** The w of the latest `weigh`. */
  readonly weights: Float64Array;
}

export function createExits({ transitTime }: Graph, queues: Queues): Exits {
  const STEP = 0;
  /** When the first and the last of the cohort leave the queue, counted from the start of its step. */
  const FIRST = 1;
  const LAST = 2;
  const INFLOW = 3;
  /** The share of its tilts that counts. */
  const TILTED = 4;
  /** The queue ahead of it, if the edge's capacity changes. */
  const QUEUE = 5;

  const { wait, rise, inflow, changes, queue } = queues;
  const weights = new Float64Array(WEIGHTS);
  const now = { length: 1 };
  let grid: StepGrid;

  function restart(steps: StepGrid): void {
    grid = steps;
    now.length = steps.length;
  }

  function describe(
    edge: number,
    buffer: Float64Array,
    at: number,
    step: number,
    tilt: number,
  ): void {
    const { length } = now;
    const service = inflow[edge]! * rise[edge]!;
    const last = changes[edge] ? lastServed(edge, step) : Math.max(length, wait[edge]! + service);
    // An edge lets out no more than its capacity, and behind a queue exactly that.
    const room = wait[edge]! > 0 || last > length ? 0 : Math.max(0, length - service) / rise[edge]!;
    buffer[at + STEP] = step;
    buffer[at + FIRST] = wait[edge]!;
    buffer[at + LAST] = last;
    buffer[at + INFLOW] = inflow[edge]!;
    buffer[at + TILTED] = Math.abs(tilt) < room ? 1 : room && room / Math.abs(tilt);
    buffer[at + QUEUE] = queue[edge]!;
  }

  function lastServed(edge: number, step: number): number {
    const { length } = now;
    const left = queueAfterChanges(
      queue[edge]!,
      inflow[edge]!,
      changes[edge]!,
      grid.timeOf(step),
      length,
    );
    return length + timeToServe(left, changes[edge]!, grid.timeOf(step + 1));
  }

  /** The cohort is served from the end of its wait, but no sooner than it comes. */
  function shareGone(edge: number, buffer: Float64Array, at: number, step: number): number {
    const { length } = now;
    const time = (step + 1 - buffer[at + STEP]!) * length - transitTime[edge]!;
    if (time <= buffer[at + FIRST]!) return 0;
    if (time >= buffer[at + LAST]!) return 1;
    if (changes[edge]) return shareServed(edge, buffer, at, time);
    const service = buffer[at + INFLOW]! * rise[edge]!;
    return Math.min(1, (time - buffer[at + FIRST]!) / service, time / length);
  }

  function shareServed(edge: number, buffer: Float64Array, at: number, time: number): number {
    const [start, rate] = [grid.timeOf(buffer[at + STEP]!), buffer[at + INFLOW]!];
    const entering = Math.min(time, now.length);
    const joined = queueAfterChanges(buffer[at + QUEUE]!, rate, changes[edge]!, start, entering);
    const left = queueAfterChanges(joined, 0, changes[edge]!, start + entering, time - entering);
    return Math.max(0, entering - left / rate) / now.length;
  }

  function nextExit(edge: number, buffer: Float64Array, at: number, step: number): number {
    const { length } = now;
    const first =
      buffer[at + STEP]! + Math.floor((transitTime[edge]! + buffer[at + FIRST]!) / length);
    if (first >= step || !changes[edge]) return Math.max(step, first);
    const closed = changes[edge]!.waitBehind(
      0,
      Math.max(0, grid.timeOf(step) - transitTime[edge]!),
    );
    return step + Math.floor(closed / length);
  }

  function weigh(
    edge: number,
    buffer: Float64Array,
    at: number,
    step: number,
    from: number,
    to: number,
  ): void {
    const { length } = now;
    const shift = transitTime[edge]! / length - (step - buffer[at + STEP]!);
    // The part of the step in which the flow leaves.
    const begin = Math.max(0, shift + buffer[at + FIRST]! / length);
    const end = Math.min(1, shift + buffer[at + LAST]! / length);
    const share = to - from;
    const tilted = share * buffer[at + TILTED]!;
    weights[0] = share;
    weights[1] = tilted * (from + to - 1);
    weights[2] = tiltOf(begin, end) * share;
    weights[3] = tiltOf(begin, end) * weights[1] + tilted * share * (end - begin);
  }

  const stepOf = (buffer: Float64Array, at: number): number => buffer[at + STEP]!;
  return { restart, describe, stepOf, shareGone, nextExit, weigh, weights };
}
