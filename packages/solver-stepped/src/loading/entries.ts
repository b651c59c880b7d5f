import type { StepRates } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";

/**
 * The rates of this step and the last, sink after sink. The two take turns in the halves of the
 * arrays, which have room for any number: memory that is never written to costs nothing.
 */
export class Entries {
  readonly edges: Int32Array;
  readonly rates: Float64Array;
  /** Of this step alone, counted from its first entry: the tilt, and what has reached the head. */
  readonly tilts: Float64Array;
  readonly passed: Float64Array;
  /** Those of a sink are from `starts[sink]` up to `starts[sink + 1]`. */
  starts: Int32Array;
  lastStarts: Int32Array;

  constructor({ sinks, edgeCount }: Graph) {
    // One more, for an entry that is about to be merged.
    const half = sinks.length * edgeCount + 1;
    this.edges = new Int32Array(2 * half);
    this.rates = new Float64Array(2 * half);
    this.tilts = new Float64Array(half);
    this.passed = new Float64Array(half);
    this.starts = new Int32Array(sinks.length + 1);
    this.lastStarts = new Int32Array(sinks.length + 1).fill(half);
  }

  get count(): number {
    return this.starts.at(-1)! - this.starts[0]!;
  }

  /** Begins a step. */
  turn(): void {
    const { starts, lastStarts } = this;
    this.lastStarts = starts;
    this.starts = lastStarts.fill(lastStarts[0]!);
  }

  /** Adds a sink's latest entry to an earlier one for the same edge, and says whether there is one. */
  merge(sink: number, latest: number): boolean {
    const earlier = this.edges.indexOf(this.edges[latest]!, this.starts[sink]);
    if (earlier === latest) return false;
    const base = this.starts[0]!;
    this.rates[earlier]! += this.rates[latest]!;
    this.tilts[earlier - base]! += this.tilts[latest - base]!;
    this.passed[earlier - base]! += this.passed[latest - base]!;
    return true;
  }

  copy(index: number): StepRates {
    const first = this.starts[0]!;
    const end = first + this.count;
    return {
      kind: "rates",
      index,
      starts: this.starts.map((start) => start - first),
      edges: this.edges.slice(first, end),
      rates: this.rates.slice(first, end),
    };
  }
}
