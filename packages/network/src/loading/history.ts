// One edge over all time, in doubles: what tables, comparisons and pictures read from a flow.
import type { EdgeHistory } from "../flow/dynamics.js";
import { lastBegun } from "../functions/search.js";
import type { Edge } from "../model/types.js";
import { CapacityHistory, endsBefore } from "./capacity-history.js";

export { CapacityHistory };

/** A rate that is 0 at first, and `inflow[k]` from `times[k]` on. */
export interface Rates {
  readonly times: ArrayLike<number>;
  readonly inflow: ArrayLike<number>;
}

/** A queue that outlasts a change of rate by less than this share of the time ends with it. */
const ROUNDING = 2 ** -48;

/** What a piece of an edge with capacity changes has besides its inflow and its queue. */
interface Service {
  readonly capacity: number;
  /** Of the flow that enters at the start of the piece. */
  readonly wait: number;
  /** The capacity at the time when the piece's flow leaves the queue. */
  readonly exitCapacity: number;
  /** Whether the wait jumps at the start of the piece, because it reaches a closure. */
  readonly jumps: boolean;
}

/**
 * An edge's history in pieces. From each of `times` to the next, the inflow and the capacity are
 * constant, and the queue and the wait are linear. The wait may jump from one piece to the next.
 */
export class QueueHistory implements Rates {
  /** The usual capacity, which holds outside the edge's changes. */
  readonly capacity: number;
  readonly transitTime: number;
  readonly times: number[] = [];
  readonly inflow: number[] = [];
  readonly queue: number[] = [];

  /** By piece. It stays empty if the capacity is constant. */
  private readonly services: Service[] = [];

  /** @param end No flow enters from then on, so that a partial flow's queue drains. */
  constructor(edge: Edge, history: EdgeHistory, end = Infinity) {
    this.capacity = edge.capacity.toNumber();
    this.transitTime = edge.transitTime.toNumber();
    if (edge.changes) {
      this.load(history, new CapacityHistory(edge), end);
      return;
    }
    const { times, inflow, queue } = history;
    for (let k = 0; times[k]! < end; k++) {
      this.extend(times[k]!, inflow[k]!, queue[k]!, Math.min(end, times[k + 1] ?? end));
    }
    if (end < Infinity) this.extend(end, 0, this.queueAt(end), Infinity);
  }

  capacityOn(piece: number): number {
    return this.services[piece]?.capacity ?? this.capacity;
  }

  /** Whether flow that enters on a piece has to wait. */
  isQueued(piece: number): boolean {
    const capacity = this.capacityOn(piece);
    return this.queue[piece]! > 0 || this.inflow[piece]! > capacity || capacity === 0;
  }

  /** The queue's slope on a piece. */
  slope(piece: number): number {
    return this.isQueued(piece) ? this.inflow[piece]! - this.capacityOn(piece) : 0;
  }

  /** The wait's slope on a piece. */
  waitSlope(piece: number): number {
    const capacity = this.exitCapacity(piece);
    return this.isQueued(piece) ? (this.inflow[piece]! - capacity) / capacity : 0;
  }

  /** @param piece The one that holds the time, if the caller knows it. */
  queueAt(time: number, piece = pieceAt(this, time)): number {
    if (piece < 0) return 0;
    return Math.max(0, this.queue[piece]! + this.slope(piece) * (time - this.times[piece]!));
  }

  /** @param piece At a jump, the piece before it gives the limit from the left. */
  waitAt(time: number, piece = pieceAt(this, time)): number {
    if (this.services.length === 0 || piece < 0) return this.queueAt(time, piece) / this.capacity;
    const growth = this.waitSlope(piece) * (time - this.times[piece]!);
    return Math.max(0, this.services[piece]!.wait + growth);
  }

  travelTimeAt(time: number, piece?: number): number {
    return this.transitTime + this.waitAt(time, piece);
  }

  /** The times at which the wait jumps. */
  get jumps(): number[] {
    return this.services.flatMap(({ jumps }, piece) => (jumps ? this.times[piece]! : []));
  }

  /**
   * The rate at which a part of the inflow leaves the edge. The queue is FIFO, so the parts share
   * the capacity as they shared the inflow when they joined it.
   */
  outflow(part: Rates = this): Rates {
    const [times, rates]: [number[], number[]] = [[], []];
    const set = (exit: number, value: number): void => {
      while (exit <= times.at(-1)!) {
        times.pop();
        rates.pop();
      }
      if (value === (rates.at(-1) ?? 0)) return;
      times.push(exit);
      rates.push(value);
    };
    this.forEachStretch(0, Infinity, part, (from, _, rate, piece) => {
      if (piece < 0) return;
      if (this.services[piece]?.jumps && from === this.times[piece]) {
        set(from + this.travelTimeAt(from, piece - 1), 0);
      }
      const [total, isQueued] = [this.inflow[piece]!, this.isQueued(piece)];
      // While nothing joins a queue, the exit time stands still.
      if (isQueued && total === 0) return;
      const value = isQueued ? (rate / total) * this.exitCapacity(piece) : rate;
      set(from + this.travelTimeAt(from, piece), value);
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

  private exitCapacity(piece: number): number {
    return this.services[piece]?.exitCapacity ?? this.capacity;
  }

  /**
   * Works out the queue of an edge with capacity changes from its inflow. A piece ends when the
   * inflow or the capacity changes, the queue runs empty, or the end of the wait reaches a change.
   */
  private load(rates: Rates, capacities: CapacityHistory, end: number): void {
    for (let [time, queue, lastPeriod] = [0, 0, 0]; time < Infinity; ) {
      const step = pieceAt(rates, time);
      const inflow = time < end ? (rates.inflow[step] ?? 0) : 0;
      const capacity = capacities.at(time);
      const { wait, period } = capacities.serviceOf(queue, time);
      const exitCapacity = capacities.values[period]!;
      const jumps = time > 0 && capacities.values.slice(lastPeriod, period).includes(0, 1);
      const piece = this.times.length;
      this.add(time, inflow, queue);
      this.services.push({ capacity, wait, exitCapacity, jumps });

      const slope = this.slope(piece);
      const empty = slope < 0 ? time - queue / slope : Infinity;
      const room = ((capacities.times[period + 1] ?? Infinity) - time - wait) * exitCapacity;
      const reachesChange = this.isQueued(piece) ? time + room / inflow : Infinity;
      const next = Math.min(
        time < end ? Math.min(end, rates.times[step + 1] ?? end) : Infinity,
        capacities.nextChange(time),
      );
      // In an equilibrium, the inflow often stops at the very moment when the wait reaches a closure.
      const event = Math.max(Math.min(empty, reachesChange), time * (1 + ROUNDING));
      const to = endsBefore(time, event, next) ? event : next;
      queue = endsBefore(time, to, empty) ? this.queueAt(to, piece) : 0;
      [time, lastPeriod] = [to, period];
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
