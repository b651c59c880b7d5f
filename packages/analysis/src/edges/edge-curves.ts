import type { Edge, Flow } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import { indexAt } from "../time/search.js";

/** A rate that is 0 at first, and `inflow[k]` from `times[k]` on. */
export interface Rates {
  readonly times: ArrayLike<number>;
  readonly inflow: ArrayLike<number>;
}

/** What happens on an edge within a span of time. */
export interface EdgeFigures {
  /** All that enters. */
  readonly volume: number;
  /** The time that this volume waits in the queue, even if that is after the span. */
  readonly totalWait: number;
  /** The same, with the transit time. */
  readonly totalTravelTime: number;
  readonly maxQueue: number;
}

/** A queue that outlasts a change of rate by less than this share of the time ends with it. */
const ROUNDING = 2 ** -48;

/** An edge of a flow over time, in doubles. The queue is linear from each of `times` to the next. */
export class EdgeCurves implements Rates {
  readonly capacity: number;
  readonly transitTime: number;
  readonly times: number[] = [];
  readonly inflow: number[] = [];
  readonly queue: number[] = [];

  /** @param end No flow enters from then on, so that a partial flow's queue drains. */
  constructor(flow: Flow, edge: Edge, end = Infinity) {
    this.capacity = edge.capacity.toNumber();
    this.transitTime = edge.transitTime.toNumber();
    const { times, inflow, queue } = dynamicsOf(flow).history(edge);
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
  queueAt(time: number, piece = indexAt(this.times, time)): number {
    if (piece < 0) return 0;
    return Math.max(0, this.queue[piece]! + this.slope(piece) * (time - this.times[piece]!));
  }

  travelTimeAt(time: number, piece?: number): number {
    return this.transitTime + this.queueAt(time, piece) / this.capacity;
  }

  /** @param part Count only this part of the inflow. The queue is still the whole one. */
  figures(start: number, end: number, part: Rates = this): EdgeFigures {
    let [volume, queued, maxQueue] = [0, 0, 0];
    this.forEachStretch(start, end, part, (from, to, rate, piece) => {
      const first = this.queueAt(from, piece);
      const last = this.queueAt(to, piece);
      volume += rate * (to - from);
      queued += (rate * (to - from) * (first + last)) / 2;
      maxQueue = Math.max(maxQueue, first, last);
    });
    const totalWait = queued / this.capacity;
    return { volume, totalWait, totalTravelTime: totalWait + volume * this.transitTime, maxQueue };
  }

  /** The time that a part of the inflow has spent here before `end`, in the queue or in all. */
  timeBefore(end: number, where: "queue" | "edge", part: Rates = this): number {
    const transitTime = where === "edge" ? this.transitTime : 0;
    let total = 0;
    this.forEachStretch(0, end, part, (from, to, rate, piece) => {
      const first = transitTime + this.queueAt(from, piece) / this.capacity;
      const last = transitTime + this.queueAt(to, piece) / this.capacity;
      // Whoever enters within `whole` of the stretch's start is through by the end.
      const [length, left] = [to - from, end - from];
      const share = last <= end - to ? 1 : (left - first) / (length + last - first);
      const whole = share > 0 ? Math.min(1, share) * length : 0;
      total += rate * whole * (first + ((last - first) * whole) / length / 2);
      total += rate * (length - whole) * (left - (length + whole) / 2);
    });
    return total;
  }

  /** Visits the stretches of a span in which a part's rate is constant and the queue is linear. */
  forEachStretch(
    start: number,
    end: number,
    part: Rates,
    visit: (from: number, to: number, rate: number, piece: number) => void,
  ): void {
    let piece = indexAt(this.times, start);
    let step = indexAt(part.times, start);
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
