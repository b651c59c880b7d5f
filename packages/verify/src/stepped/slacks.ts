// Condition (8) at the start and the end of each step.
import type { Network } from "@ideflow/network";
import { numbered, type StepRates } from "@ideflow/network/internal";
import { Labels } from "./labels.js";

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
  hopeless: Use | undefined;

  private readonly labels: Labels;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly needsSink: Uint8Array;

  /** @param sinks The position of each sink among the nodes. */
  constructor(
    network: Network,
    private readonly sinks: Int32Array,
  ) {
    const { tail, head } = numbered(network).topology;
    this.labels = new Labels(network, sinks);
    this.tail = tail;
    this.head = head;
    this.needsSink = Uint8Array.from(head, (node) =>
      Number(network.nodes[node]!.through === false),
    );
  }

  /** Takes the travel times at the start and the end of a step; the same array if they are equal. */
  measure(rates: StepRates, before: Float64Array, after: Float64Array): void {
    for (let sink = 0; sink < this.sinks.length; sink++) {
      if (rates.starts[sink] === rates.starts[sink + 1]) continue;
      this.measureAt(rates, sink, before);
      this.measureAt(rates, sink, after);
    }
  }

  private measureAt(
    { index: step, starts, edges, rates }: StepRates,
    sink: number,
    times: Float64Array,
  ): void {
    const labels = this.labels.under(times, sink);
    const target = this.sinks[sink]!;
    for (let i = starts[sink]!, end = starts[sink + 1]!; i < end; i++) {
      const edge = edges[i]!;
      const tail = this.tail[edge]!;
      const head = this.head[edge]!;
      const isBarred =
        tail === target || tail === head || (this.needsSink[edge] && head !== target);
      if (isBarred || labels[head] === Infinity) {
        this.hopeless ??= { step, edge, sink };
        continue;
      }
      const slack = labels[head]! + times[edge]! - labels[tail]!;
      if (slack === 0) continue;
      const lost = (rates[i]! * slack) / 2;
      this.lost += lost;
      this.largest = Math.max(this.largest, slack);
      this.largestShare = Math.max(this.largestShare, slack / labels[tail]!);
      if (!(this.costliest && lost <= this.costliest.lost))
        this.costliest = { step, edge, sink, lost };
    }
  }
}
