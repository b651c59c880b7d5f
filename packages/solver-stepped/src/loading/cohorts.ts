import type { StepGrid } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";
import type { Entries } from "./entries.js";
import { createExits, DESCRIPTION, WEIGHTS } from "./exits.js";
import type { Queues } from "./queues.js";
import type { Supplies } from "./supplies.js";

const EMPTY = new Float64Array(0);

/**
 * The flow that is under way: on each edge a line of cohorts, first in, first out (FIFO). Flow on the edge
 * into its own sink is left out, since nothing depends on when it leaves.
 */
export interface Cohorts {
  /** How many numbers the buffers have room for. */
  size(): number;
  /** The next step in which anything leaves an edge. */
  nextExit(): number;
  restart(grid: StepGrid): void;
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
  graph: Graph,
  queues: Queues,
  entries: Entries,
  { add }: Supplies,
): Cohorts {
  // A cohort is stored as its description, its size, and three numbers for each of its parts: the
  // place among the supplies that the part is bound for, its rate and its tilt.
  const SIZE = DESCRIPTION;
  const HEADER = SIZE + 1;
  const PART = 3;
  const WIDTH = WEIGHTS;

  const { nodeCount, edgeCount, head, sinks } = graph;
  const { inflow } = queues;
  const { edges, rates, tilts, passed } = entries;
  const exits = createExits(graph, queues);
  const { describe, shareGone, weigh, weights } = exits;
  /** By edge: the cohorts, which are from `front` up to `back`. */
  const buffers: Float64Array[] = Array.from(head, () => EMPTY);
  const front = new Int32Array(edgeCount);
  const back = new Int32Array(edgeCount);
  /** The share of the first cohort that has left. */
  const gone = new Float64Array(edgeCount);
  /** The next step in which any of the first cohort can leave; Infinity if there is none. */
  const due = new Float64Array(edgeCount);
  /** While a step is loaded: its parts, their tilt, and what leaves by the end of the next step. */
  const parts = new Int32Array(edgeCount);
  const tilt = new Float64Array(edgeCount);
  const early = new Float64Array(WIDTH * edgeCount);
  let size = 0;

  function restart(grid: StepGrid): void {
    exits.restart(grid);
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
    const share = Math.max(gone[edge]!, shareGone(edge, buffer, at, step));
    weigh(edge, buffer, at, step, gone[edge]!, share);
    if (share > gone[edge]!) deliver(buffer, at + HEADER, end);
    gone[edge] = share;
    if (share < 1) due[edge] = exits.nextExit(edge, buffer, at, step + 1);
    else if (end < back[edge]!) moveUp(edge, end, step);
    else {
      front[edge] = back[edge] = 0;
      due[edge] = Infinity;
    }
    return share === 1;
  }

  function deliver(buffer: Float64Array, first: number, end: number): void {
    const w0 = weights[0]!;
    const w1 = weights[1]!;
    const w2 = weights[2]!;
    const w3 = weights[3]!;
    for (let i = first; i < end; i += PART) {
      const rate = buffer[i + 1]!;
      const own = buffer[i + 2]!;
      add(buffer[i]! | 0, w0 * rate + w1 * own, w2 * rate + w3 * own);
    }
  }

  function load(step: number): number {
    const { starts } = entries;
    const base = starts[0]!;
    let arriving = 0;
    for (let sink = 0; sink < sinks.length; sink++) {
      arriving += count(sinks[sink]!, starts[sink]!, starts[sink + 1]!, base);
    }
    for (let edge = 0; edge < edgeCount; edge++) {
      if (parts[edge]! > 0) open(edge, step);
      tilt[edge] = 0;
    }
    for (let sink = 0; sink < sinks.length; sink++)
      fill(sink, starts[sink]!, starts[sink + 1]!, base);
    return arriving;
  }

  function count(target: number, first: number, end: number, base: number): number {
    let arriving = 0;
    for (let i = first; i < end; i++) {
      const edge = edges[i]!;
      inflow[edge]! += rates[i]!;
      tilt[edge]! += tilts[i - base]!;
      if (head[edge] === target) arriving += rates[i]!;
      else parts[edge]!++;
    }
    return arriving;
  }

  function open(edge: number, step: number): void {
    const needed = HEADER + PART * parts[edge]!;
    parts[edge] = 0;
    if (back[edge]! + needed > buffers[edge]!.length) makeRoom(edge, needed);
    const buffer = buffers[edge]!;
    const at = back[edge]!;
    describe(edge, buffer, at, step, tilt[edge]!);
    const share = shareGone(edge, buffer, at, step + 1);
    // The rate counts all that leaves so early, since `fill` subtracts what the head has had.
    weigh(edge, buffer, at, step + 1, 0, share);
    early[WIDTH * edge] = weights[0]!;
    early[WIDTH * edge + 1] = weights[1]!;
    weigh(edge, buffer, at, step + 1, shareGone(edge, buffer, at, step), share);
    early[WIDTH * edge + 2] = weights[2]!;
    early[WIDTH * edge + 3] = weights[3]!;
    if (share === 1) return;
    buffer[at + SIZE] = needed;
    back[edge] = at + HEADER;
    if (at === front[edge]) moveUp(edge, at, step + 2);
  }

  function fill(sink: number, first: number, end: number, base: number): void {
    const target = sinks[sink]!;
    const offset = sink * nodeCount;
    for (let i = first; i < end; i++) {
      const edge = edges[i]!;
      if (head[edge] === target) continue;
      const place = offset + head[edge]!;
      const rate = rates[i]!;
      const own = tilts[i - base]!;
      const w = WIDTH * edge;
      if (early[w]! > 0 || passed[i - base]! > 0) {
        const arriving = early[w]! * rate + early[w + 1]! * own - passed[i - base]!;
        add(place, arriving, early[w + 2]! * rate + early[w + 3]! * own);
        if (early[w] === 1) continue;
      }
      const buffer = buffers[edge]!;
      const at = back[edge]!;
      buffer[at] = place;
      buffer[at + 1] = rate;
      buffer[at + 2] = own;
      back[edge] = at + PART;
    }
  }

  /** Makes a cohort the first, from some step on. */
  function moveUp(edge: number, at: number, step: number): void {
    const buffer = buffers[edge]!;
    const stored = exits.stepOf(buffer, at) + 2;
    front[edge] = at;
    gone[edge] = shareGone(edge, buffer, at, stored - 1);
    due[edge] = exits.nextExit(edge, buffer, at, Math.max(step, stored));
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
