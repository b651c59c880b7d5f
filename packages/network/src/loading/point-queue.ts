import type { Arithmetic } from "@ideflow/rational/internal";
import type { Edge } from "../model/types.js";
import { type Transition, timeToReach, transitionsOf } from "./capacity.js";
import type { Waits } from "./waits.js";

/** Equation (4) for the waiting time: its slope, or `undefined` if the flow meets no queue. */
export function waitSlope<N>(
  math: Arithmetic<N>,
  inflow: N,
  capacity: N,
  hasQueue: boolean,
): N | undefined {
  const excess = math.compare(inflow, capacity);
  if (!hasQueue && excess <= 0) return undefined;
  return excess === 0 ? math.zero : math.sub(math.div(inflow, capacity), math.one);
}

/** An edge's queue while a solver goes from event to event. Its waiting time is kept in `waits`. */
export class PointQueue<N> {
  /** f⁺, which may still be revised within the instant. */
  inflow: N;
  /** Whether flow that enters at the present instant has to wait, be it only for a closure to end. */
  hasQueue = false;
  /** The capacity at which flow that enters now will be served. It is positive. */
  capacity: N;

  private readonly transitions: readonly Transition<N>[];
  private passed = 0;

  constructor(
    readonly edge: Edge,
    private readonly waits: Waits<N>,
    private readonly link: number,
  ) {
    this.inflow = waits.math.zero;
    this.capacity = waits.math.from(edge.capacity);
    this.transitions = transitionsOf(waits.math, edge);
  }

  get waitOffset(): N {
    return this.waits.waitOffset[this.link]!;
  }

  get waitSlope(): N {
    return this.waits.waitSlope[this.link]!;
  }

  /** When the queue runs empty at the present inflow rate, if it does. */
  get emptyTime(): N | undefined {
    const { math, origin } = this.waits;
    if (math.sign(this.waitSlope) >= 0) return undefined;
    return math.sub(origin, math.div(this.waitOffset, this.waitSlope));
  }

  /** When the wait reaches the next change of capacity at the present inflow rate, if it does. */
  get changeTime(): N | undefined {
    const { math, origin } = this.waits;
    const time = this.transitions.at(this.passed)?.time;
    if (time === undefined) return undefined;
    return timeToReach(math, time, origin, this.waitOffset, this.waitSlope);
  }

  /** When flow that enters now leaves the edge. */
  exitTime(now: N): N {
    const { math } = this.waits;
    const served = math.add(now, this.waits.wait(this.link, now));
    return math.add(served, math.from(this.edge.transitTime));
  }

  /** Lets the waiting time follow `inflow` from now on, and says whether its slope changes. */
  followInflow(now: N): boolean {
    const { waits, link } = this;
    const { math } = waits;
    const slope = waitSlope(math, this.inflow, this.capacity, this.hasQueue);
    const fall = math.sub(this.waitSlope, slope ?? math.zero);
    if (math.sign(fall) === 0) return false;
    if (slope === undefined) waits.setWait(link, math.zero, math.zero);
    else {
      waits.keepUpWith(now, Math.abs(math.estimate(fall)));
      const shift = math.mul(fall, math.sub(now, waits.origin));
      waits.setWait(link, math.add(this.waitOffset, shift), slope);
    }
    return true;
  }

  runEmpty(): void {
    const { zero } = this.waits.math;
    this.hasQueue = false;
    this.waits.setWait(this.link, zero, zero);
  }

  /**
   * The {@link changeTime} has come. If the change is a closure, the wait jumps, and the time at which
   * the edge's outflow stops is returned.
   */
  passChange(now: N): N | undefined {
    const { waits } = this;
    const { math } = waits;
    const { time, reopens, capacity } = this.transitions[this.passed++]!;
    this.capacity = capacity;
    if (reopens !== undefined) {
      this.hasQueue = true;
      waits.setWait(this.link, math.sub(reopens, waits.origin), math.sub(math.zero, math.one));
    }
    this.followInflow(now);
    return reopens === undefined ? undefined : math.add(time, math.from(this.edge.transitTime));
  }

  /** The rates of the instant are final. */
  endInstant(): void {
    if (this.waits.math.sign(this.waitSlope) > 0) this.hasQueue = true;
  }
}
