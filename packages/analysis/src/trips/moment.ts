import type { Timetable } from "./timetable.js";

/**
 * The entries of a timetable for one time, by edge. They are copies, because a search reads them in
 * no order, and would wait for the memory at each edge of a large timetable.
 */
export class Moment {
  readonly cost: Float64Array;
  /** The place in a table at which the row of this time begins. */
  row = 0;

  private readonly exitRow: Int32Array;
  private readonly fraction: Float32Array;
  private readonly nodeCount: number;

  constructor(private readonly timetable: Timetable) {
    const { nodeCount, head } = timetable.graph.topology;
    this.nodeCount = nodeCount;
    this.cost = new Float64Array(head.length);
    this.exitRow = new Int32Array(head.length);
    this.fraction = new Float32Array(head.length);
  }

  /** Goes to time k of the grid. */
  moveTo(k: number): void {
    const { cost, exitRow, fraction } = this.timetable;
    const [start, end] = [k * this.cost.length, (k + 1) * this.cost.length];
    this.row = k * this.nodeCount;
    this.cost.set(cost.subarray(start, end));
    this.exitRow.set(exitRow.subarray(start, end));
    this.fraction.set(fraction.subarray(start, end));
  }

  /** A table's value at an edge's head when one arrives there, between the rows before and after. */
  onArrival(edge: number, head: number, table: Float64Array): number {
    const place = this.exitRow[edge]! + head;
    const before = table[place]!;
    return before + this.fraction[edge]! * (table[place + this.nodeCount]! - before);
  }
}
