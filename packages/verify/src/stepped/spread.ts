// How far flow is spread out in time along its routes: the numerical diffusion.

/** Nodes that are further apart than this many steps add to different bins. */
const MOST_BINS = 1024;

export interface SinkSpread {
  readonly sink: number;
  /** Of its demand, with the length of a peak. */
  readonly volume: number;
  readonly peak: number;
  /** The mean time by which its flow arrives early or late, apart from a shift of the whole. */
  readonly displacement: number;
}

/**
 * Diffusion makes the front of a peak early and its back late, so no mean shows it. Here the surplus
 * of each node is instead added up by the time at which its flow would reach the sink without queues.
 * The gains and losses of the same vehicles along a route then meet in one bin, where they add up or
 * cancel. A bin holds Σ volume × time of arriving early.
 */
export class Spread {
  /** A ring of the steps whose bins are still open, each with a bin for every sink. */
  private readonly bins: Float64Array;
  private readonly size: number;
  /** For each sink, the sums of the closed bins that were above 0 and below 0. */
  private readonly early: Float64Array;
  private readonly late: Float64Array;
  /** The first step whose bin is open. */
  private first = 0;

  /** @param freeFlow See `freeFlowTimes`. */
  constructor(
    private readonly freeFlow: Float32Array,
    private readonly nodeCount: number,
    private readonly sinkCount: number,
  ) {
    let farthest = 0;
    for (let i = 0; i < freeFlow.length; i++)
      if (freeFlow[i]! > farthest && freeFlow[i]! < Infinity) farthest = freeFlow[i]!;
    this.size = Math.min(MOST_BINS, 2 ** Math.ceil(Math.log2(farthest + 3)));
    this.bins = new Float64Array(this.size * sinkCount);
    this.early = new Float64Array(sinkCount);
    this.late = new Float64Array(sinkCount);
  }

  /**
   * Takes the integral of a node's surplus over the step before this one, and its first moment about
   * the middle of that step. Without the moment, true flows would seem spread out.
   */
  add(node: number, sink: number, step: number, early: number, skew: number): void {
    const { bins, size, sinkCount } = this;
    const distance = this.freeFlow[sink * this.nodeCount + node]!;
    if (distance === Infinity) return;
    const whole = Math.floor(distance);
    const bin = (step & (size - 1)) + whole;
    bins[(bin & (size - 1)) * sinkCount + sink]! += (1 - (distance - whole)) * early - skew;
    bins[((bin + 1) & (size - 1)) * sinkCount + sink]! += (distance - whole) * early + skew;
  }

  /** Closes the bins before a step. */
  closeBefore(step: number): void {
    const { bins, size, early, late, first, sinkCount } = this;
    for (let bin = first; bin < Math.min(step, first + size); bin++) {
      for (let sink = 0; sink < sinkCount; sink++) {
        const at = (bin & (size - 1)) * sinkCount + sink;
        if (bins[at]! > 0) early[sink]! += bins[at]!;
        else late[sink]! -= bins[at]!;
        bins[at] = 0;
      }
    }
    this.first = step;
  }

  /** For each sink, Σ volume × the time by which it is early or late, as far as the two cancel. */
  finish(): Float64Array {
    this.closeBefore(Infinity);
    return this.early.map((early, sink) => 2 * Math.min(early, this.late[sink]!));
  }
}
