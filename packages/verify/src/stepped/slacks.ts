// Condition (8) at the start and the end of each step.
import type { StepRates } from "@ideflow/network/internal";
import type { Labels } from "./labels.js";

/** One sink's flow into one edge in one step. */
export interface Use {
  readonly step: number;
  readonly edge: number;
  readonly sink: number;
}

/** Adds up the time, in the network's unit, that is lost on routes that are not shortest. */
export class Slacks {
  /** Σ rate · (slack at the start + slack at the end) / 2. Times the step's length, it is a time. */
  lost = 0;
  largest = 0;
  /** The largest slack relative to the label of the edge's tail. */
  largestShare = 0;
  /** The use that adds most to `lost`. */
  costliest: (Use & { readonly lost: number }) | undefined;

  constructor(private readonly labels: Labels) {}

  /** Takes the travel times of one moment, and the steps that end or begin then. */
  measure(times: Float64Array, steps: readonly StepRates[]): void {
    this.labels.setTimes(times);
    for (let sink = 0; sink + 1 < steps[0]!.starts.length; sink++) {
      if (steps.every(({ starts }) => starts[sink] === starts[sink + 1])) continue;
      this.labels.find(sink);
      for (const rates of steps) this.read(rates, sink);
    }
  }

  private read({ index: step, starts, edges, rates }: StepRates, sink: number): void {
    const { label, time, tail, head } = this.labels;
    for (let i = starts[sink]!, end = starts[sink + 1]!; i < end; i++) {
      const edge = edges[i]!;
      const shortest = label[tail[edge]!]!;
      const slack = label[head[edge]!]! + time[edge]! - shortest;
      if (slack === 0) continue;
      const lost = (rates[i]! * slack) / 2;
      this.lost += lost;
      this.largest = Math.max(this.largest, slack);
      this.largestShare = Math.max(this.largestShare, slack / shortest);
      if (!(this.costliest && lost <= this.costliest.lost))
        this.costliest = { step, edge, sink, lost };
    }
  }
}
