import type { Graph } from "../graph.js";
import type { Entries } from "./entries.js";
import type { Queues } from "./queues.js";

const EMPTY = new Float64Array(0);

/**
 * The flow that is under way: on each edge a line of cohorts, first in, first out. Flow on the edge
 * into its own sink is left out, since nothing depends on when it leaves.
 */
export interface Cohorts {
  /** How many numbers the buffers have room for. */
  size(): number;
  /** The next step in which anything leaves an edge. */
  nextExit(): number;
  restart(length: number): void;
  /** Hands what leaves the edges during a step to their heads. */
  release(step: number): void;
  /**
   * Takes in the rates of a step. What leaves by the end of the next step goes to the heads at once,
   * so that most short edges store nothing.
   *
   * @returns The rate of the flow that has taken its last edge.
   */
  load(step: number): number;
}

export function createCohorts(
  { nodeCount, edgeCount, head, transitTime, sinks }: Graph,
  { wait, rise, inflow }: Queues,
  entries: Entries,
  balance: Float64Array,
): Cohorts {
  // A cohort is what entered an edge in one step. It is stored as these four numbers, and then for
  // each of its parts a pair: the place in the balance that it is bound for, and its rate.
  const STEP = 0;
  /** The wait at the start of that step. */
  const WAIT = 1;
  /** The time that the edge needs to serve the cohort. */
  const SERVICE = 2;
  const SIZE = 3;
  const HEADER = 4;

  const { edges, rates } = entries;
  /** By edge: the cohorts, which are from `front` up to `back`. */
  const buffers: Float64Array[] = Array.from(head, () => EMPTY);
  const front = new Int32Array(edgeCount);
  const back = new Int32Array(edgeCount);
  /** The share of the first cohort that has left. */
  const gone = new Float64Array(edgeCount);
  /** The step in which the first cohort begins to leave; Infinity if there is none. */
  const due = new Float64Array(edgeCount);
  /** While a step is loaded: its number of parts, and the share that leaves by the next one's end. */
  const parts = new Int32Array(edgeCount);
  const early = new Float64Array(edgeCount);
  let length = 1;
  let size = 0;

  function restart(stepLength: number): void {
    length = stepLength;
    front.fill(0);
    back.fill(0);
    due.fill(Infinity);
  }

  function release(step: number): void {
    for (let edge = 0; edge < edgeCount; edge++) {
      while (due[edge]! <= step && releaseFirst(edge, step));
    }
  }

  /** Says whether the first cohort has left altogether. */
  function releaseFirst(edge: number, step: number): boolean {
    const buffer = buffers[edge]!;
    const at = front[edge]!;
    const end = at + (buffer[at + SIZE]! | 0);
    const now = shareGone(
      edge,
      step + 1 - buffer[at + STEP]!,
      buffer[at + WAIT]!,
      buffer[at + SERVICE]!,
    );
    const share = now - gone[edge]!;
    for (let i = at + HEADER; i < end; i += 2) balance[buffer[i]! | 0]! += share * buffer[i + 1]!;
    gone[edge] = now;
    if (now < 1) return false;
    if (end < back[edge]!) moveUp(edge, end);
    else {
      front[edge] = back[edge] = 0;
      due[edge] = Infinity;
    }
    return true;
  }

  function load(step: number): number {
    const { starts } = entries;
    let arriving = 0;
    for (let sink = 0; sink < sinks.length; sink++) {
      arriving += count(sinks[sink]!, starts[sink]!, starts[sink + 1]!);
    }
    for (let edge = 0; edge < edgeCount; edge++) if (parts[edge]! > 0) open(edge, step);
    for (let sink = 0; sink < sinks.length; sink++) fill(sink, starts[sink]!, starts[sink + 1]!);
    return arriving;
  }

  function count(target: number, first: number, end: number): number {
    let arriving = 0;
    for (let i = first; i < end; i++) {
      const edge = edges[i]!;
      inflow[edge]! += rates[i]!;
      if (head[edge] === target) arriving += rates[i]!;
      else parts[edge]!++;
    }
    return arriving;
  }

  function open(edge: number, step: number): void {
    const service = inflow[edge]! * rise[edge]!;
    const needed = HEADER + 2 * parts[edge]!;
    parts[edge] = 0;
    early[edge] = shareGone(edge, 2, wait[edge]!, service);
    if (early[edge] === 1) return;
    if (back[edge]! + needed > buffers[edge]!.length) makeRoom(edge, needed);
    const buffer = buffers[edge]!;
    const at = back[edge]!;
    buffer[at + STEP] = step;
    buffer[at + WAIT] = wait[edge]!;
    buffer[at + SERVICE] = service;
    buffer[at + SIZE] = needed;
    back[edge] = at + HEADER;
    if (at === front[edge]) moveUp(edge, at);
  }

  function fill(sink: number, first: number, end: number): void {
    const target = sinks[sink]!;
    const offset = sink * nodeCount;
    for (let i = first; i < end; i++) {
      const edge = edges[i]!;
      const to = head[edge]!;
      if (to === target) continue;
      const share = early[edge]!;
      balance[offset + to]! += share * rates[i]!;
      if (share === 1) continue;
      const buffer = buffers[edge]!;
      const at = back[edge]!;
      buffer[at] = offset + to;
      buffer[at + 1] = rates[i]!;
      back[edge] = at + 2;
    }
  }

  /** Makes a cohort the first. */
  function moveUp(edge: number, at: number): void {
    const buffer = buffers[edge]!;
    const steps = Math.floor((transitTime[edge]! + buffer[at + WAIT]!) / length);
    front[edge] = at;
    gone[edge] = shareGone(edge, 2, buffer[at + WAIT]!, buffer[at + SERVICE]!);
    due[edge] = buffer[at + STEP]! + Math.max(2, steps);
  }

  /**
   * The share of a cohort that has left its edge some steps after it began to enter. It is served
   * from the end of its wait, but no sooner than it comes.
   */
  function shareGone(edge: number, age: number, waited: number, service: number): number {
    const time = age * length - transitTime[edge]!;
    return time <= waited ? 0 : Math.min(1, (time - waited) / service, time / length);
  }

  function makeRoom(edge: number, more: number): void {
    const old = buffers[edge]!;
    const used = back[edge]! - front[edge]!;
    if (1.5 * (used + more) <= old.length) old.copyWithin(0, front[edge]!, back[edge]!);
    else {
      const buffer = new Float64Array(2 * (used + more) + 64);
      buffer.set(old.subarray(front[edge]!, back[edge]!));
      buffers[edge] = buffer;
      size += buffer.length - old.length;
    }
    front[edge] = 0;
    back[edge] = used;
  }

  const nextExit = (): number => due.reduce((first, step) => Math.min(first, step), Infinity);
  return { size: () => size, nextExit, restart, release, load };
}
