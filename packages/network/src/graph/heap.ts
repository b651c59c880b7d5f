import { estimatesDecide } from "@ideflow/rational/internal";

/**
 * A binary min-heap of small whole numbers, by keys that are doubles. Given `less`, the keys are
 * only estimates (see `Arithmetic.estimate`), and `less` decides when they are too close to tell.
 */
export class Heap {
  size = 0;
  /** The tree starts at place 1, so that place 0 can mean "not in the heap". */
  private readonly keys: Float64Array;
  private readonly items: Int32Array;
  private readonly places: Int32Array;

  /** @param capacity More than the largest item. */
  constructor(
    capacity: number,
    private readonly less?: (a: number, b: number) => boolean,
  ) {
    this.keys = new Float64Array(capacity + 1);
    this.items = new Int32Array(capacity + 1);
    this.places = new Int32Array(capacity);
  }

  /** Precondition: the heap is not empty. */
  get first(): number {
    return this.items[1]!;
  }

  /** Infinity when the heap is empty. */
  get firstKey(): number {
    return this.size > 0 ? this.keys[1]! : Infinity;
  }

  has(item: number): boolean {
    return this.places[item] !== 0;
  }

  /** Adds an item, or gives it a new key. */
  set(item: number, key: number): void {
    this.sift(this.places[item] || ++this.size, item, key);
  }

  delete(item: number): void {
    const hole = this.places[item]!;
    if (hole === 0) return;
    this.places[item] = 0;
    const last = this.size--;
    if (hole !== last) this.sift(hole, this.items[last]!, this.keys[last]!);
  }

  /** Precondition: the heap is not empty. */
  pop(): number {
    const item = this.first;
    this.delete(item);
    return item;
  }

  /** Moves a hole up or down until the item fits into it. */
  private sift(start: number, item: number, key: number): void {
    const { keys, items, size } = this;
    let hole = start;
    for (; hole > 1 && this.before(key, item, hole >> 1); hole >>= 1) {
      this.put(hole, items[hole >> 1]!, keys[hole >> 1]!);
    }
    for (let child = 2 * hole; hole >= start && child <= size; child = 2 * hole) {
      if (child < size && this.before(keys[child + 1]!, items[child + 1]!, child)) child++;
      if (this.before(key, item, child)) break;
      this.put(hole, items[child]!, keys[child]!);
      hole = child;
    }
    this.put(hole, item, key);
  }

  private before(key: number, item: number, place: number): boolean {
    const other = this.keys[place]!;
    if (this.less === undefined || estimatesDecide(key, other)) return key < other;
    return this.less(item, this.items[place]!);
  }

  private put(place: number, item: number, key: number): void {
    this.keys[place] = key;
    this.items[place] = item;
    this.places[item] = place;
  }
}
