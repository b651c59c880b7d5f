import type { Arithmetic, Table } from "@ideflow/rational/internal";

/**
 * The waiting times of numbered edges, each as a line offset + slope·θ that holds for now. Here θ is
 * the time since an *origin*.
 */
export class Waits<N> {
  readonly waitOffset: Table<N>;
  readonly waitSlope: Table<N>;
  origin: N;

  constructor(
    readonly math: Arithmetic<N>,
    count: number,
  ) {
    this.waitOffset = math.table(count);
    this.waitSlope = math.table(count);
    this.origin = math.zero;
  }

  /** Gives a subclass the chance to move the origin, before a line of some steepness is set. */
  keepUpWith(_now: N, _steepness?: number): void {}

  setWait(link: number, offset: N, slope: N): void {
    this.waitOffset[link] = offset;
    this.waitSlope[link] = slope;
  }

  wait(link: number, time: N): N {
    return this.lineAt(this.waitOffset[link]!, this.waitSlope[link]!, time);
  }

  protected lineAt(offset: N, slope: N, time: N): N {
    const { math } = this;
    return math.add(offset, math.mul(slope, math.sub(time, this.origin)));
  }
}
