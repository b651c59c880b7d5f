import type { Arithmetic } from "@ideflow/rational/internal";
import { Heap, Ticket } from "./heap.js";

/** An event's entry in an {@link Agenda}. It can be set again and again. */
export class Timer<N, E> {
  /** Unknown while the event is only being watched for. */
  time: N | undefined = undefined;
  readonly ticket: Ticket<Timer<N, E>> = new Ticket(this);

  constructor(readonly event: E) {}
}

/** Covers the error of an estimate, and the length of an instant in floating point. */
const LOOK_AHEAD = 1 + 2 ** -32;

/**
 * Future events in order of time. Most events that are watched for are called off before they
 * happen, so they wait under a cheap lower bound and get an exact time only when they could be next.
 */
export class Agenda<N, E> {
  private readonly watched = new Heap<Timer<N, E>>();
  private readonly timed: Heap<Timer<N, E>>;

  /** @param resolve The time of a watched event, or `undefined` if it never happens after all. */
  constructor(
    private readonly math: Arithmetic<N>,
    private readonly resolve: (event: E) => N | undefined = () => undefined,
  ) {
    this.timed = new Heap((a, b) => math.less(a.time as N, b.time as N));
  }

  schedule(time: N, event: E): void {
    this.set(new Timer(event), time);
  }

  /** Sets or moves a timer that is not being watched. */
  set(timer: Timer<N, E>, time: N): void {
    timer.time = time;
    this.timed.set(timer.ticket, this.math.estimate(time));
  }

  /** Watches for an event that cannot happen before `bound`. Infinity calls it off. */
  watch(timer: Timer<N, E>, bound: number): void {
    if (timer.time !== undefined) {
      this.timed.delete(timer.ticket);
      timer.time = undefined;
    }
    if (bound === Infinity) this.watched.delete(timer.ticket);
    else this.watched.set(timer.ticket, bound);
  }

  /** The time of the earliest event, if there is any. */
  next(): N | undefined {
    const { watched, timed } = this;
    while (watched.first && watched.firstKey <= timed.firstKey * LOOK_AHEAD + 2 ** -1020) {
      const timer = watched.pop() as Timer<N, E>;
      const time = this.resolve(timer.event);
      if (time !== undefined) this.set(timer, time);
    }
    return timed.first?.item.time;
  }

  /** Removes an event of the instant `now`, which is what {@link next} has just returned. */
  take(now: N): E | undefined {
    const timer = this.timed.first?.item;
    if (!timer || !this.math.isDue(timer.time as N, now)) return undefined;
    this.timed.pop();
    timer.time = undefined;
    return timer.event;
  }
}
