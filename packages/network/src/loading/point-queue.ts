import type { Arithmetic } from "@ideflow/rational/internal";
import type { Edge } from "../model/types.js";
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
  /** Whether there is a queue at the present instant. */
  hasQueue = false;
  readonly capacity: N;

  constructor(
    readonly edge: Edge,
    private readonly waits: Waits<N>,
    private readonly link: number,
  ) {
    this.inflow = waits.math.zero;
    this.capacity = waits.math.from(edge.capacity);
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

  /** The rates of the instant are final. */
  endInstant(): void {
    if (this.waits.math.sign(this.waitSlope) > 0) this.hasQueue = true;
  }
}
