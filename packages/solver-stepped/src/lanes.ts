import type { Entries } from "./entries.js";
import type { Roads } from "./roads.js";
import type { Supplies } from "./supplies.js";

// A cohort is what entered an edge in one step. It is stored as these four numbers, and then a pair
// of a sink and a rate for each of its parts.
const STEP = 0;
/** The wait at the start of that step. */
const WAIT = 1;
/** The time that the edge needs to serve the cohort. */
const SERVICE = 2;
const LENGTH = 3;
const HEADER = 4;

const EMPTY = new Float64Array(0);

/**
 * The flow that is under way: on each edge a line of cohorts, first in, first out. Flow on the edge
 * into its own sink is left out, since nothing depends on when it leaves.
 */
export class Lanes {
  /** How many numbers the lanes have room for. */
  size = 0;

  /** By edge: the cohorts, which are from `front` up to `back`. */
  private readonly cohorts: Float64Array[];
  private readonly front: Int32Array;
  private readonly back: Int32Array;
  /** The share of the first cohort that has left. */
  private readonly gone: Float64Array;
  /** The step in which the first cohort begins to leave; Infinity if there is none. */
  private readonly due: Float64Array;
  /** While a step is loaded: its number of parts, and the share that leaves by the next one's end. */
  private readonly parts: Int32Array;
  private readonly early: Float64Array;

  constructor(
    private readonly roads: Roads,
    private readonly length: number,
    private readonly supplies: Supplies,
  ) {
    const edgeCount = roads.capacity.length;
    this.cohorts = new Array(edgeCount).fill(EMPTY);
    this.front = new Int32Array(edgeCount);
    this.back = new Int32Array(edgeCount);
    this.gone = new Float64Array(edgeCount);
    this.due = new Float64Array(edgeCount).fill(Infinity);
    this.parts = new Int32Array(edgeCount);
    this.early = new Float64Array(edgeCount);
  }

  /** The next step in which anything leaves an edge. */
  nextExit(): number {
    return this.due.reduce((first, step) => Math.min(first, step), Infinity);
  }

  /** Hands what leaves the edges during a step to their heads. */
  release(step: number): void {
    const { due } = this;
    for (let edge = 0; edge < due.length; edge++) {
      while (due[edge]! <= step && this.releaseFirst(edge, step));
    }
  }

  /**
   * Takes in the rates of a step, and adds them up in `total`. What leaves by the end of the next
   * step goes to the heads at once, so that most short edges store nothing.
   *
   * @returns The rate of the flow that has taken its last edge.
   */
  load(step: number, entries: Entries, wait: Float64Array, total: Float64Array): number {
    const { parts } = this;
    const { capacity } = this.roads;
    let arriving = 0;
    for (let sink = 0; sink < this.roads.sinks.length; sink++) {
      arriving += this.count(entries, sink, total);
    }
    for (let edge = 0; edge < parts.length; edge++) {
      if (parts[edge] === 0) continue;
      this.open(edge, step, wait[edge]!, (total[edge]! * this.length) / capacity[edge]!);
      parts[edge] = 0;
    }
    for (let sink = 0; sink < this.roads.sinks.length; sink++) this.fill(entries, sink);
    return arriving;
  }

  private count({ starts, edges, rates }: Entries, sink: number, total: Float64Array): number {
    const { parts } = this;
    const { head } = this.roads.topology;
    const target = this.roads.sinks[sink]!;
    let arriving = 0;
    for (let i = starts[sink]!; i < starts[sink + 1]!; i++) {
      const edge = edges[i]!;
      total[edge]! += rates[i]!;
      if (head[edge] === target) arriving += rates[i]!;
      else parts[edge]!++;
    }
    return arriving;
  }

  private open(edge: number, step: number, wait: number, service: number): void {
    const early = this.shareGone(edge, 2, wait, service);
    this.early[edge] = early;
    if (early === 1) return;
    const length = HEADER + 2 * this.parts[edge]!;
    if (this.back[edge]! + length > this.cohorts[edge]!.length) this.makeRoom(edge, length);
    const cohorts = this.cohorts[edge]!;
    const at = this.back[edge]!;
    cohorts[at + STEP] = step;
    cohorts[at + WAIT] = wait;
    cohorts[at + SERVICE] = service;
    cohorts[at + LENGTH] = length;
    this.back[edge] = at + HEADER;
    if (at === this.front[edge]) this.moveUp(edge, at);
  }

  private fill({ starts, edges, rates }: Entries, sink: number): void {
    const { early, back, supplies } = this;
    const { head } = this.roads.topology;
    const target = this.roads.sinks[sink]!;
    for (let i = starts[sink]!; i < starts[sink + 1]!; i++) {
      const edge = edges[i]!;
      if (head[edge] === target) continue;
      const share = early[edge]!;
      if (share > 0) supplies.add(sink, head[edge]!, share * rates[i]!);
      if (share === 1) continue;
      const cohorts = this.cohorts[edge]!;
      const at = back[edge]!;
      cohorts[at] = sink;
      cohorts[at + 1] = rates[i]!;
      back[edge] = at + 2;
    }
  }

  /** Says whether the first cohort has left altogether. */
  private releaseFirst(edge: number, step: number): boolean {
    const { supplies } = this;
    const cohorts = this.cohorts[edge]!;
    const at = this.front[edge]!;
    const end = at + cohorts[at + LENGTH]!;
    const age = step + 1 - cohorts[at + STEP]!;
    const gone = this.shareGone(edge, age, cohorts[at + WAIT]!, cohorts[at + SERVICE]!);
    const share = gone - this.gone[edge]!;
    const node = this.roads.topology.head[edge]!;
    for (let i = at + HEADER; share > 0 && i < end; i += 2) {
      supplies.add(cohorts[i]! | 0, node, share * cohorts[i + 1]!);
    }
    this.gone[edge] = gone;
    if (gone < 1) return false;
    if (end < this.back[edge]!) this.moveUp(edge, end);
    else {
      this.front[edge] = this.back[edge] = 0;
      this.due[edge] = Infinity;
    }
    return true;
  }

  /** Makes a cohort the first. */
  private moveUp(edge: number, at: number): void {
    const cohorts = this.cohorts[edge]!;
    const wait = cohorts[at + WAIT]!;
    const steps = Math.floor((this.roads.transitTime[edge]! + wait) / this.length);
    this.front[edge] = at;
    this.gone[edge] = this.shareGone(edge, 2, wait, cohorts[at + SERVICE]!);
    this.due[edge] = cohorts[at + STEP]! + Math.max(2, steps);
  }

  /**
   * The share of a cohort that has left its edge some steps after it began to enter. It is served
   * from the end of its wait, but no sooner than it comes.
   */
  private shareGone(edge: number, age: number, wait: number, service: number): number {
    const time = age * this.length - this.roads.transitTime[edge]!;
    return time <= wait ? 0 : Math.min(1, (time - wait) / service, time / this.length);
  }

  private makeRoom(edge: number, more: number): void {
    const old = this.cohorts[edge]!;
    const [front, back] = [this.front[edge]!, this.back[edge]!];
    const needed = back - front + more;
    if (1.25 * needed <= old.length) old.copyWithin(0, front, back);
    else {
      const cohorts = new Float64Array(2 * needed);
      cohorts.set(old.subarray(front, back));
      this.cohorts[edge] = cohorts;
      this.size += cohorts.length - old.length;
    }
    this.front[edge] = 0;
    this.back[edge] = back - front;
  }
}
