/** A set of small whole numbers that is filled, gone through and emptied again and again. */
export class WorkList {
  private size = 0;
  private readonly items: Int32Array;
  private readonly isListed: Uint8Array;

  /** @param capacity More than the largest item. */
  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.isListed = new Uint8Array(capacity);
  }

  add(item: number): void {
    if (this.isListed[item]) return;
    this.isListed[item] = 1;
    this.items[this.size++] = item;
  }

  /** Removes an item; -1 if none is left. */
  take(): number {
    if (this.size === 0) return -1;
    const item = this.items[--this.size]!;
    this.isListed[item] = 0;
    return item;
  }
}
