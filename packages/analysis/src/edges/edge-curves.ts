import type { Edge, Flow } from "@ideflow/network";
import { dynamicsOf, QueueHistory, type Rates } from "@ideflow/network/internal";

export type { Rates };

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

/** An edge of a flow over time, with the sums that tables and comparisons need. */
export class EdgeCurves extends QueueHistory {
  private readonly hasChanges: boolean;

  /** @param end No flow enters from then on, so that a partial flow's queue drains. */
  constructor(flow: Flow, edge: Edge, end = Infinity) {
    super(edge, dynamicsOf(flow).history(edge), end);
    this.hasChanges = edge.changes !== undefined;
  }

  /** @param part Count only this part of the inflow. The queue is still the whole one. */
  figures(start: number, end: number, part: Rates = this): EdgeFigures {
    let [volume, queued, waited, maxQueue] = [0, 0, 0, 0];
    this.forEachStretch(start, end, part, (from, to, rate, piece) => {
      const first = this.queueAt(from, piece);
      const last = this.queueAt(to, piece);
      volume += rate * (to - from);
      queued += (rate * (to - from) * (first + last)) / 2;
      if (this.hasChanges) {
        waited += (rate * (to - from) * (this.waitAt(from, piece) + this.waitAt(to, piece))) / 2;
      }
      maxQueue = Math.max(maxQueue, first, last);
    });
    const totalWait = this.hasChanges ? waited : queued / this.capacity;
    return { volume, totalWait, totalTravelTime: totalWait + volume * this.transitTime, maxQueue };
  }

  /** The longest wait of any flow that enters before a time. */
  longestWait(end: number): number {
    let longest = 0;
    this.forEachStretch(0, end, this, (from, to, rate, piece) => {
      if (rate > 0) longest = Math.max(longest, this.waitAt(from, piece), this.waitAt(to, piece));
    });
    return longest;
  }

  /** The time that a part of the inflow has spent here before `end`, in the queue or in all. */
  timeBefore(end: number, where: "queue" | "edge", part: Rates = this): number {
    const transitTime = where === "edge" ? this.transitTime : 0;
    let total = 0;
    this.forEachStretch(0, end, part, (from, to, rate, piece) => {
      const first = transitTime + this.waitAt(from, piece);
      const last = transitTime + this.waitAt(to, piece);
      // Whoever enters within `whole` of the stretch's start is through by the end.
      const [length, left] = [to - from, end - from];
      const share = last <= end - to ? 1 : (left - first) / (length + last - first);
      const whole = share > 0 ? Math.min(1, share) * length : 0;
      total += rate * whole * (first + ((last - first) * whole) / length / 2);
      total += rate * (length - whole) * (left - (length + whole) / 2);
    });
    return total;
  }
}
