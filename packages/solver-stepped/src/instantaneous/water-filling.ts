/** Up to this many edges, sorting by insertion is quickest. */
const FEW = 24;

/**
 * Water filling in doubles. Each edge takes some `room` at its `floor`, and beyond that its level
 * rises by `rise` for each unit of rate. The supply fills them to one level, the lowest first.
 */
export class WaterFilling {
  /** After `pour`: the edges by increasing floor, the earlier of equals first, and what each got. */
  readonly edges: Int32Array;
  readonly rates: Float64Array;

  private count = 0;
  /** In the order in which they were added. */
  private readonly added: Int32Array;
  private readonly floors: Float64Array;
  private readonly rooms: Float64Array;
  private readonly rises: Float64Array;
  /** Their places by increasing floor, and how far the level rose after each was reached. */
  private readonly order: Int32Array;
  private readonly gains: Float64Array;

  constructor(capacity: number) {
    this.edges = new Int32Array(capacity);
    this.rates = new Float64Array(capacity);
    this.added = new Int32Array(capacity);
    this.floors = new Float64Array(capacity);
    this.rooms = new Float64Array(capacity);
    this.rises = new Float64Array(capacity);
    this.order = new Int32Array(capacity);
    this.gains = new Float64Array(capacity);
  }

  add(edge: number, floor: number, room: number, rise: number): void {
    const i = this.count++;
    this.added[i] = edge;
    this.floors[i] = floor;
    this.rooms[i] = room;
    this.rises[i] = rise;
    let place = i;
    for (; i < FEW && place > 0 && this.floors[this.order[place - 1]!]! > floor; place--) {
      this.order[place] = this.order[place - 1]!;
    }
    this.order[place] = i;
  }

  /**
   * Shares out a supply. It only ever hands out parts of what is left, so whatever the rounding, no
   * rate is negative and they add up to the supply.
   *
   * @returns How many of the edges are reached. The next `add` begins anew.
   */
  pour(supply: number): number {
    const { floors, rooms, rises, rates, order, gains, count } = this;
    if (count > FEW) order.subarray(0, count).sort((a, b) => floors[a]! - floors[b]! || a - b);
    this.count = 0;
    let left = supply;
    /** The rate that raises the level of the edges so far by 1. */
    let width = 0;
    let reached = 0;
    for (; reached < count && left > 0; reached++) {
      const i = order[reached]!;
      rates[reached] = Math.min(left, rooms[i]!);
      left -= rates[reached]!;
      width += 1 / rises[i]!;
      const height = reached + 1 < count ? floors[order[reached + 1]!]! - floors[i]! : Infinity;
      const poured = Math.min(left, height * width);
      gains[reached] = poured / width;
      left -= poured;
    }
    for (let place = reached - 1, depth = 0; place >= 0; place--) {
      depth += gains[place]!;
      rates[place]! += depth / rises[order[place]!]!;
      this.edges[place] = this.added[order[place]!]!;
    }
    return reached;
  }
}
