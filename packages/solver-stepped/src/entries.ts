import type { StepRates } from "@ideflow/network/internal";

/** The rates of one step, sink after sink, in arrays that are used again. */
export class Entries {
  /** Those of a sink are from `starts[sink]` up to `starts[sink + 1]`. */
  readonly starts: Int32Array;
  edges = new Int32Array(0);
  rates = new Float64Array(0);
  count = 0;

  constructor(sinkCount: number) {
    this.starts = new Int32Array(sinkCount + 1);
  }

  /** Makes room for some more. */
  reserve(more: number): void {
    if (this.count + more <= this.edges.length) return;
    const size = 2 * (this.count + more);
    const [edges, rates] = [new Int32Array(size), new Float64Array(size)];
    edges.set(this.edges);
    rates.set(this.rates);
    [this.edges, this.rates] = [edges, rates];
  }

  copy(index: number): StepRates {
    const [edges, rates] = [this.edges.slice(0, this.count), this.rates.slice(0, this.count)];
    return { kind: "rates", index, starts: this.starts.slice(), edges, rates };
  }
}
