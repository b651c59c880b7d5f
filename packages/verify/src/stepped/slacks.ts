// Condition (8) at the start and the end of each step.
import type { Network } from "@ideflow/network";
import { numbered, type StepRates } from "@ideflow/network/internal";
import { createLabels, type Labels } from "./labels.js";

/** One sink's flow into one edge in one step. */
export interface Use {
  readonly step: number;
  readonly edge: number;
  readonly sink: number;
}

/** Adds up the time that is lost to ways that are not shortest. */
export class Slacks {
  /** Σ rate · (slack at the start + slack at the end) / 2. Times the step's length, it is a time. */
  lost = 0;
  largest = 0;
  /** The largest slack relative to the label of the edge's tail. */
  largestShare = 0;
  /** The use that adds most to `lost`. */
  costliest: (Use & { readonly lost: number }) | undefined;
  /** The first use of an edge that can never be active for its sink. */
  forbidden: Use | undefined;

  private readonly labels: Labels;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly entersZone: Uint8Array;

  /** @param sinks The position of each sink among the nodes. */
  constructor(
    network: Network,
    private readonly sinks: Int32Array,
  ) {
    const { tail, head } = numbered(network).topology;
    this.labels = createLabels(network, sinks);
    this.tail = tail;
    this.head = head;
    this.entersZone = Uint8Array.from(head, (node) =>
      Number(network.nodes[node]!.through === false),
    );
  }

  /** Takes the travel times of one moment, and the steps that end or begin then. */
  measure(times: Float64Array, steps: readonly StepRates[]): void {
    this.labels.setTimes(times);
    for (let sink = 0; sink < this.sinks.length; sink++) {
      if (steps.every(({ starts }) => starts[sink] === starts[sink + 1])) continue;
      this.labels.find(sink);
      for (const rates of steps) this.read(rates, sink);
    }
  }

  private read({ index: step, starts, edges, rates }: StepRates, sink: number): void {
    const { label, time } = this.labels;
    const { tail, head, entersZone } = this;
    const target = this.sinks[sink]!;
    for (let i = starts[sink]!, end = starts[sink + 1]!; i < end; i++) {
      const edge = edges[i]!;
      const from = tail[edge]!;
      const to = head[edge]!;
      const isBarred = from === target || from === to || (entersZone[edge] === 1 && to !== target);
      const slack = label[to]! + time[edge]! - label[from]!;
      if (slack === 0 && !isBarred) continue;
      if (isBarred || label[to] === Infinity) this.forbidden ??= { step, edge, sink };
      else this.add({ step, edge, sink }, rates[i]!, slack, label[from]!);
    }
  }

  private add(use: Use, rate: number, slack: number, label: number): void {
    const lost = (rate * slack) / 2;
    this.lost += lost;
    this.largest = Math.max(this.largest, slack);
    this.largestShare = Math.max(this.largestShare, slack / label);
    if (!(this.costliest && lost <= this.costliest.lost)) this.costliest = { ...use, lost };
  }
}
