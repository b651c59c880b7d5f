/**
 * Pairs of a sink's position and a volume, which are written at one end and dropped at the other.
 * A pair keeps its place, counted from the first that was ever written.
 */
export class Tape {
  /** The place of the next pair. */
  end = 0;
  sinks = new Int32Array(0);
  volumes = new Float64Array(0);
  /** The place of the arrays' first pair. */
  offset = 0;

  /** Makes room for some more pairs. Those before `keepFrom` are no longer needed. */
  reserve(count: number, keepFrom: number): void {
    if (this.end - this.offset + count <= this.sinks.length) return;
    const [from, to] = [keepFrom - this.offset, this.end - this.offset];
    const size = 2 * (to - from + count);
    this.offset = keepFrom;
    if (size <= this.sinks.length) {
      this.sinks.copyWithin(0, from, to);
      this.volumes.copyWithin(0, from, to);
      return;
    }
    const [sinks, volumes] = [new Int32Array(size), new Float64Array(size)];
    sinks.set(this.sinks.subarray(from, to));
    volumes.set(this.volumes.subarray(from, to));
    [this.sinks, this.volumes] = [sinks, volumes];
  }

  /** Precondition: there is room. */
  write(sink: number, volume: number): void {
    const at = this.end++ - this.offset;
    this.sinks[at] = sink;
    this.volumes[at] = volume;
  }
}

/** Some flow, by sink: the pairs of a tape from one place up to another. */
export interface Content {
  readonly tape: Tape;
  readonly from: number;
  readonly to: number;
}

/** One sink's part. Precondition: the pairs are sorted by sink. */
export function volumeOf({ tape, from, to }: Content, sink: number): number {
  let [low, high] = [from - tape.offset, to - tape.offset - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (tape.sinks[middle]! < sink) low = middle + 1;
    else high = middle;
  }
  return tape.sinks[low] === sink ? tape.volumes[low]! : 0;
}
