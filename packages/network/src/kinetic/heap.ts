/** An item's place in a {@link Heap}. It can be used again once it has left. */
export class Ticket<T> {
  /** -1 while outside every heap. */
  position = -1;

  constructor(public item: T) {}
}

/** Keys this close may be estimates of numbers that stand in the other order. */
const RELATIVE_MARGIN = 2 ** -50;
const UNDERFLOW_MARGIN = 2 ** -1020;

/**
 * A binary min-heap on doubles. Given `less`, the keys are only estimates (see
 * `Arithmetic.estimate`), and `less` decides whenever they are too close to tell.
 */
export class Heap<T> {
  private readonly keys: number[] = [];
  private readonly tickets: Ticket<T>[] = [];

  constructor(private readonly less?: (a: T, b: T) => boolean) {}

  get first(): Ticket<T> | undefined {
    return this.tickets.length > 0 ? this.tickets[0] : undefined;
  }

  /** Infinity when the heap is empty. */
  get firstKey(): number {
    return this.keys.length > 0 ? (this.keys[0] as number) : Infinity;
  }

  /** Adds the ticket, or moves it if it is in this heap already. */
  set(ticket: Ticket<T>, key: number): void {
    if (ticket.position < 0) {
      ticket.position = this.tickets.length;
      this.tickets.push(ticket);
      this.keys.push(key);
    }
    this.sift(ticket.position, ticket, key);
  }

  /** Precondition: the ticket is in no other heap. */
  delete(ticket: Ticket<T>): void {
    const hole = ticket.position;
    if (hole < 0) return;
    const last = this.tickets.pop() as Ticket<T>;
    const key = this.keys.pop() as number;
    ticket.position = -1;
    if (last !== ticket) this.sift(hole, last, key);
  }

  pop(): T | undefined {
    const ticket = this.first;
    if (ticket) this.delete(ticket);
    return ticket?.item;
  }

  /** Moves a hole up or down until the ticket fits into it. */
  private sift(start: number, ticket: Ticket<T>, key: number): void {
    const { keys, tickets } = this;
    let hole = start;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (!this.before(key, ticket, parent)) break;
      this.put(hole, tickets[parent] as Ticket<T>, keys[parent] as number);
      hole = parent;
    }
    for (let child = 2 * hole + 1; hole >= start && child < keys.length; child = 2 * hole + 1) {
      const right = child + 1;
      if (right < keys.length) {
        if (this.before(keys[right] as number, tickets[right] as Ticket<T>, child)) child = right;
      }
      if (this.before(key, ticket, child)) break;
      this.put(hole, tickets[child] as Ticket<T>, keys[child] as number);
      hole = child;
    }
    this.put(hole, ticket, key);
  }

  private before(key: number, ticket: Ticket<T>, position: number): boolean {
    const other = this.keys[position] as number;
    if (this.less === undefined) return key < other;
    const margin = (Math.abs(key) + Math.abs(other)) * RELATIVE_MARGIN + UNDERFLOW_MARGIN;
    if (Math.abs(key - other) > margin) return key < other;
    return this.less(ticket.item, (this.tickets[position] as Ticket<T>).item);
  }

  private put(position: number, ticket: Ticket<T>, key: number): void {
    this.keys[position] = key;
    this.tickets[position] = ticket;
    ticket.position = position;
  }
}
