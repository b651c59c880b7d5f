// Times in this folder are counted in steps, unless they are said to be in the network's unit.
import type { Edge } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";

/** A time as a whole number of steps and a share of one, so that late times lose no digits. */
export interface GridTime {
  readonly step: number;
  readonly share: number;
}

export const NEVER: GridTime = { step: Infinity, share: 0 };

export function onGrid(time: Rational, length: Rational): GridTime {
  const steps = time.div(length);
  return { step: steps.floor().toNumber(), share: steps.sub(steps.floor()).toNumber() };
}

/**
 * A *piece* is three numbers: flow that enters at `Entry` leaves the queue at `Served`, and that time
 * grows by `Pace` for each unit of time that flow enters later.
 *
 * Layouts are enums because the bundler writes their values into the loops, unlike a constant's.
 */
export enum Piece {
  Entry,
  Served,
  Pace,
  Size,
}

/** A queue that ends this close to a closure at the end of a step reaches it just then. */
const INSTANT = 1e-9;

/** A capacity, as a volume a step, and the time up to which it holds. */
interface Period {
  readonly capacity: number;
  readonly end: GridTime;
}

/** The waiting time on one edge, from step to step. */
export class Queue {
  /** The step at whose start the queue stands, and the wait of the flow that entered just before. */
  step = 0;
  wait = 0;
  /** The most that the edge ever serves in a step. */
  readonly highestCapacity: number;

  /** The period in which new flow is served, and those after it, last first. */
  private period: Period;
  private readonly later: Period[] = [];

  constructor({ capacity, changes = [] }: Edge, length: Rational) {
    const add = (rate: Rational, end: Rational | null): void => {
      const volume = rate.toNumber() * length.toNumber();
      this.later.push({ capacity: volume, end: end ? onGrid(end, length) : NEVER });
    };
    changes.forEach((change, i) => {
      if (change.start.gt(changes[i - 1]?.end ?? 0)) add(capacity, change.start);
      add(change.capacity, change.end);
    });
    if (changes.at(-1)?.end !== null) add(capacity, null);
    this.highestCapacity = this.later.reduce((most, next) => Math.max(most, next.capacity), 0);
    this.period = this.later.reverse().pop()!;
  }

  /** The volume a step at which the flow that has just entered is served. */
  get capacity(): number {
    return this.period.capacity;
  }

  /** Whether the wait stays 0 for as long as nothing enters. */
  get isAtRest(): boolean {
    return this.wait === 0 && this.later.length === 0;
  }

  /** Turns from the flow that entered just before the present to the flow that enters just after. */
  turn(): void {
    if (this.later.length > 0) this.wait = this.pastClosures(this.wait, INSTANT);
  }

  /**
   * Lets a constant volume enter in each step up to a later one.
   *
   * @param pieces Takes the pieces of those steps, with times from the start of the first.
   */
  advance(step: number, volume: number, pieces: number[]): void {
    this.turn();
    const duration = step - this.step;
    let served = this.wait;
    for (let time = 0; ; ) {
      const { capacity, end } = this.period;
      const load = volume / capacity;
      const pace = served > time ? load : Math.max(1, load);
      pieces.push(time, served, pace);
      const change = end.step - this.step + end.share;
      const empties = pace < 1 ? time + (served - time) / (1 - pace) : Infinity;
      const reaches = time + (change - served) / pace;
      const last = served + pace * (duration - time);
      if (empties < duration && empties < reaches) time = served = empties;
      else if (reaches < duration && last > change + INSTANT) {
        time = reaches;
        served = this.pastClosures(change, 0);
      } else {
        this.step = step;
        this.wait = Math.max(0, last - duration);
        return;
      }
    }
  }

  /** Drops the periods that have ended by a time, and returns the first open time from then on. */
  private pastClosures(time: number, allowance: number): number {
    for (let served = time; ; this.period = this.later.pop()!) {
      const { capacity, end } = this.period;
      const change = end.step - this.step + end.share;
      if (capacity === 0) served = Math.max(served, change);
      else if (!(change <= served + allowance)) return served;
    }
  }
}
