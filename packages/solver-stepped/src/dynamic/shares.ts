/**
 * How each node splits the flow for one sink, over time. Only changes are stored: most nodes use one
 * edge, and keep it for long. Until its first change, a node takes its free-flow route.
 */
export interface Shares {
  /** From `times[k]` on, the splits from `starts[k]` up to `starts[k + 1]` hold. */
  readonly times: Float64Array;
  readonly starts: Int32Array;
  /**
   * A split is a run of edges from one node. Each takes its part of what those before it have left,
   * and the last has the part 1. So the rates add up to the supply, whatever the rounding.
   */
  readonly edges: Int32Array;
  readonly parts: Float32Array;
}

/** The largest part that a Float32Array tells from 1. */
const NEARLY_ALL = 1 - 2 ** -24;

/** Collects one sink's shares, forward through time. */
export class SharesWriter {
  /** By node: the edge that takes all its flow; -1 if that is split, or not known. */
  readonly soleEdge: Int32Array;

  private times: number[] = [];
  private starts = [0];
  private edges = new Int32Array(1024);
  private parts = new Float32Array(1024);
  private size = 0;

  constructor(nodeCount: number) {
    this.soleEdge = new Int32Array(nodeCount).fill(-1);
  }

  sendAll(node: number, edge: number): void {
    if (this.soleEdge[node] !== edge) this.add(edge, 1);
    this.soleEdge[node] = edge;
  }

  /** Precondition: the first `count` shares add up to about 1. */
  split(node: number, edges: Int32Array, shares: Float64Array, count: number): void {
    let [left, used, last] = [0, 0, 0];
    for (let i = 0; i < count; i++) {
      if (shares[i] === 0) continue;
      left += shares[i]!;
      used++;
      last = i;
    }
    if (used > 1) this.soleEdge[node] = -1;
    for (let i = 0; i < last; i++) {
      if (shares[i]! > 0) this.add(edges[i]!, Math.min(NEARLY_ALL, shares[i]! / left));
      left -= shares[i]!;
    }
    if (used > 1) this.add(edges[last]!, 1);
    else this.sendAll(node, edges[last]!);
  }

  /** Says from when the splits since the last call hold. */
  date(time: number): void {
    if (this.size === this.starts.at(-1)) return;
    this.times.push(time);
    this.starts.push(this.size);
  }

  /** The writer is then ready for another sink. */
  finish(): Shares {
    const shares = {
      times: new Float64Array(this.times),
      starts: new Int32Array(this.starts),
      edges: this.edges.slice(0, this.size),
      parts: this.parts.slice(0, this.size),
    };
    [this.times, this.starts, this.size] = [[], [0], 0];
    this.soleEdge.fill(-1);
    return shares;
  }

  private add(edge: number, part: number): void {
    if (this.size === this.edges.length) this.grow();
    this.edges[this.size] = edge;
    this.parts[this.size++] = part;
  }

  private grow(): void {
    const { edges, parts, size } = this;
    [this.edges, this.parts] = [new Int32Array(2 * size), new Float32Array(2 * size)];
    this.edges.set(edges);
    this.parts.set(parts);
  }
}
