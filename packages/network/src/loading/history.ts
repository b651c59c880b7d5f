// One edge over all time, in doubles: what tables, comparisons and pictures read from a flow.
import type { EdgeHistory } from "../flow/dynamics.js";
import { lastBegun } from "../functions/search.js";
import type { Edge } from "../model/types.js";

/** A rate that is 0 at first, and `inflow[k]` from `times[k]` on. */
export interface Rates {
  readonly times: ArrayLike<number>;
  readonly inflow: ArrayLike<number>;
}

/** A queue that outlasts a change of rate by less than this share of the time ends with it. */
const ROUNDING = 2 ** -48;

/** An edge's history in pieces. The queue is linear from each of `times` to the next. */
export class QueueHistory implements Rates {
  readonly capacity: number;
  readonly transitTime: number;
  readonly times: number[] = [];
  readonly inflow: number[] = [];
  readonly queue: number[] = [];

  /** @param end No flow enters from then on, so that a partial flow's queue drains. */
  constructor(edge: Edge, { times, inflow, queue }: EdgeHistory, end = Infinity) {
    this.capacity = edge.capacity.toNumber();
    this.transitTime = edge.transitTime.toNumber();
    for (let k = 0; times[k]! < end; k++) {
      this.extend(times[k]!, inflow[k]!, queue[k]!, Math.min(end, times[k + 1] ?? end));
    }
    if (end < Infinity) this.extend(end, 0, this.queueAt(end), Infinity);
  }

  /** The queue's slope on a piece. */
  slope(piece: number): number {
    const excess = this.inflow[piece]! - this.capacity;
    return excess > 0 || this.queue[piece]! > 0 ? excess : 0;
  }

  /** @param piece The one that holds the time, if the caller knows it. */
  queueAt(time: number, piece = pieceAt(this, time)): number {
    if (piece < 0) return 0;
    return Math.max(0, this.queue[piece]! + this.slope(piece) * (time - this.times[piece]!));
  }

  travelTimeAt(time: number, piece?: number): number {
    return this.transitTime + this.queueAt(time, piece) / this.capacity;
  }

  /**
   * The rate at which a part of the inflow leaves the edge. The queue is FIFO, so the parts share
   * the capacity as they shared the inflow when they joined it.
   */
  outflow(part: Rates = this): Rates {
    const [times, rates]: [number[], number[]] = [[], []];
    this.forEachStretch(0, Infinity, part, (from, _, rate, piece) => {
      if (piece < 0) return;
      const total = this.inflow[piece]!;
      const isQueued = this.queue[piece]! > 0 || total > this.capacity;
      // While nothing joins a queue, the exit time stands still.
      if (isQueued && total === 0) return;
      const exit = from + this.travelTimeAt(from, piece);
      const value = isQueued ? (rate / total) * this.capacity : rate;
      while (exit <= times.at(-1)!) {
        times.pop();
        rates.pop();
      }
      if (value === (rates.at(-1) ?? 0)) return;
      times.push(exit);
      rates.push(value);
    });
    return { times, inflow: rates };
  }

  /** Visits the stretches of a span in which a part's rate is constant and the queue is linear. */
  forEachStretch(
    start: number,
    end: number,
    part: Rates,
    visit: (from: number, to: number, rate: number, piece: number) => void,
  ): void {
    let piece = pieceAt(this, start);
    let step = pieceAt(part, start);
    for (let from = start; from < end; ) {
      const nextPiece = this.times[piece + 1] ?? Infinity;
      const nextStep = part.times[step + 1] ?? Infinity;
      const to = Math.min(nextPiece, nextStep, end);
      if (to > from) visit(from, to, step < 0 ? 0 : part.inflow[step]!, piece);
      if (nextPiece === to) piece++;
      if (nextStep === to) step++;
      from = to;
    }
  }

  /** Adds a piece, and another if the queue runs empty before the next. */
  private extend(time: number, inflow: number, queue: number, next: number): void {
    this.add(time, inflow, queue);
    if (queue === 0 || inflow >= this.capacity) return;
    const empty = time + queue / (this.capacity - inflow);
    if (empty * (1 + ROUNDING) < next) this.add(empty, inflow, 0);
  }

  private add(time: number, inflow: number, queue: number): void {
    this.times.push(time);
    this.inflow.push(inflow);
    this.queue.push(queue);
  }
}

function pieceAt({ times }: Rates, time: number): number {
  return lastBegun(times, (start) => start <= time);
}
