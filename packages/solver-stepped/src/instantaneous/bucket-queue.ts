import { Heap } from "@ideflow/network/internal";

/**
 * Hands out nodes by falling label, while lower ones are still being added. Labels are spread over
 * buckets that each hold a short sorted list, which is far quicker than a heap. A heap takes the
 * nodes that would make a list long, as behind a node with very many edges.
 */
export interface BucketQueue {
  /** Once the first node is handed out, none may be added that is higher than the last. */
  add(node: number): void;
  /** -1 when none is left. Then it is ready for other labels. */
  pop(): number;
}

export function createBucketQueue(label: Float64Array): BucketQueue {
  const LONGEST_LIST = 32;
  const overflow = new Heap(label.length);
  const firstIn = new Int32Array(4 * label.length + 1).fill(-1);
  const next = new Int32Array(label.length);
  const isListed = new Uint8Array(label.length);
  /** The nodes that were added before any was handed out. */
  const gathered = new Int32Array(label.length);
  /** `top` is the highest bucket that may hold a node, and -1 while nodes are gathered. */
  const state = { count: 0, top: -1, buckets: 0, middle: 0 };

  function add(node: number): void {
    if (isListed[node] === 1) return;
    isListed[node] = 1;
    if (state.top < 0) gathered[state.count++] = node;
    else insert(node);
  }

  function insert(node: number): void {
    const key = label[node]!;
    // However far a few labels stray, about half the buckets are for those below the mean.
    const place = state.buckets * (1 - state.middle / (key + state.middle));
    const bucket = Math.min(place | 0, state.top);
    let before = -1;
    let after = firstIn[bucket]!;
    for (let length = 0; after >= 0 && label[after]! > key; length++) {
      if (length === LONGEST_LIST) {
        overflow.set(node, -key);
        return;
      }
      before = after;
      after = next[after]!;
    }
    next[node] = after;
    if (before < 0) firstIn[bucket] = node;
    else next[before] = node;
  }

  function spread(): void {
    const { count } = state;
    let sum = 0;
    for (let i = 0; i < count; i++) sum += label[gathered[i]!]!;
    state.middle = sum / count;
    state.top = state.buckets = 4 * count;
    state.count = 0;
    for (let i = 0; i < count; i++) insert(gathered[i]!);
  }

  function pop(): number {
    if (state.count > 0) spread();
    let { top } = state;
    while (top >= 0 && firstIn[top]! < 0) top--;
    let node = top < 0 ? -1 : firstIn[top]!;
    if (overflow.size > 0 && (node < 0 || -overflow.firstKey > label[node]!)) node = overflow.pop();
    else {
      state.top = top;
      if (node < 0) return -1;
      firstIn[top] = next[node]!;
    }
    isListed[node] = 0;
    return node;
  }

  return { add, pop };
}
