/**
 * Hands out nodes by falling label, while lower ones are still being added. Labels are spread over
 * buckets that each hold a short sorted list, which is far quicker than a heap.
 */
export class Descent {
  private readonly firstIn: Int32Array;
  private readonly next: Int32Array;
  private readonly isListed: Uint8Array;
  private bucket = -1;
  private scale = 0;

  constructor(private readonly label: Float64Array) {
    this.firstIn = new Int32Array(2 * label.length + 1).fill(-1);
    this.next = new Int32Array(label.length);
    this.isListed = new Uint8Array(label.length);
  }

  /** Begins with the first `count` of some nodes. No later one may have a higher label. */
  begin(nodes: Int32Array, count: number): void {
    let highest = 0;
    for (let i = 0; i < count; i++) {
      if (this.label[nodes[i]!]! > highest) highest = this.label[nodes[i]!]!;
    }
    this.bucket = 2 * count;
    this.scale = this.bucket / highest;
    for (let i = 0; i < count; i++) this.add(nodes[i]!);
  }

  add(node: number): void {
    const { firstIn, next, label } = this;
    if (this.isListed[node]) return;
    this.isListed[node] = 1;
    const bucket = (label[node]! * this.scale) | 0;
    let before = -1;
    let after = firstIn[bucket]!;
    while (after >= 0 && label[after]! > label[node]!) {
      before = after;
      after = next[after]!;
    }
    next[node] = after;
    if (before < 0) firstIn[bucket] = node;
    else next[before] = node;
  }

  /** -1 when none is left. */
  pop(): number {
    const { firstIn } = this;
    let { bucket } = this;
    while (bucket >= 0 && firstIn[bucket]! < 0) bucket--;
    this.bucket = bucket;
    if (bucket < 0) return -1;
    const node = firstIn[bucket]!;
    firstIn[bucket] = this.next[node]!;
    this.isListed[node] = 0;
    return node;
  }
}
