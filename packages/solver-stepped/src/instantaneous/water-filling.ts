/**
 * Water filling in doubles. Each edge takes some `room` at its `floor`, and beyond that its level
 * rises by `rise` for each unit of rate. The supply fills them to one level, the lowest first.
 */
export class WaterFilling {
  count = 0;
  /** By increasing floor; of equals, the one that was added first. */
  readonly edges: Int32Array;
  /** What `pour` has given each. */
  readonly rates: Float64Array;

  private readonly floors: Float64Array;
  private readonly rooms: Float64Array;
  private readonly rises: Float64Array;

  constructor(capacity: number) {
    this.edges = new Int32Array(capacity);
    this.rates = new Float64Array(capacity);
    this.floors = new Float64Array(capacity);
    this.rooms = new Float64Array(capacity);
    this.rises = new Float64Array(capacity);
  }

  add(edge: number, floor: number, room: number, rise: number): void {
    const { edges, floors, rooms, rises } = this;
    let i = this.count++;
    for (; i > 0 && floors[i - 1]! > floor; i--) {
      edges[i] = edges[i - 1]!;
      floors[i] = floors[i - 1]!;
      rooms[i] = rooms[i - 1]!;
      rises[i] = rises[i - 1]!;
    }
    edges[i] = edge;
    floors[i] = floor;
    rooms[i] = room;
    rises[i] = rise;
  }

  /**
   * Shares out a supply. It only ever hands out parts of what is left, so whatever the rounding, no
   * rate is negative and they add up to the supply.
   *
   * @returns How many of the edges are reached. The filling is empty afterwards.
   */
  pour(supply: number): number {
    const { floors, rooms, rises, rates, count } = this;
    this.count = 0;
    let left = supply;
    /** The rate that raises the level of the edges so far by 1. */
    let width = 0;
    let reached = 0;
    while (reached < count && left > 0) {
      const i = reached++;
      rates[i] = Math.min(left, rooms[i]!);
      left -= rates[i]!;
      width += 1 / rises[i]!;
      const poured = reached < count ? Math.min(left, (floors[i + 1]! - floors[i]!) * width) : left;
      for (let j = 0; j <= i; j++) rates[j]! += poured / (rises[j]! * width);
      left -= poured;
    }
    return reached;
  }
}
