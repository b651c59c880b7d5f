// The parts of a stepper are closures over typed arrays, made once for all trials of a run. As long
// as a process has made only one such closure, V8 compiles the arrays' addresses and lengths into
// it, and its loops run several times as fast as the same loops in the methods of a class. For
// the same reason they copy constants: a bundler turns those of a module into variables.
import type { StepGrid } from "@ideflow/network/internal";
import { type ClearPaths, createClearPaths } from "./clear-paths.js";
import { Demand, type Wave } from "./demand.js";
import { Entries } from "./entries.js";
import { createLanes, type Lanes } from "./lanes.js";
import { createQueues, positivePart, type Queues } from "./queues.js";
import type { Roads } from "./roads.js";
import { createRouter, type Rule } from "./router.js";
import { CLEARLY, createTrees } from "./trees.js";

/**
 * What may stay behind when a run ends: at all nodes together, this share of a sink's volume; and at
 * any one, this share of its smallest inflow, so that no large trip hides the loss of a small one.
 */
const TRACE = 1e-10;
/**
 * A sink sees the rates of those after it only from the last step. Among this few, each weighs so
 * much that a rehearsal of the step, to bring those rates up to date, gains more than it costs.
 */
const FEW_SINKS = 8;

/** How far a flow has got. */
export interface Position {
  /** The step that was taken last, and the next in which anything can happen; Infinity if none. */
  last: number;
  next: number;
  /** Σ volume · mean slack, over all steps before the last. */
  loss: number;
  /** The highest label of any flow at the start of the last. */
  farthest: number;
  /** The share of the volume so far that has yet to take its last edge. */
  underWay: number;
  hasDemand: boolean;
}

/** The state of a flow, and how it gets from one step to the next. */
export interface Stepper {
  readonly queues: Queues;
  readonly lanes: Lanes;
  readonly clearPaths: ClearPaths;
  readonly entries: Entries;
  /** Begins a flow. Each call of the function returned takes a step of it. */
  begin(grid: StepGrid): () => Position;
  /** The sum of the rates that lie at nodes. */
  leftOver(): number;
}

export function createStepper(roads: Roads, waves: readonly Wave[], rule: Rule): Stepper {
  const { nodeCount, tail, head, sinks } = roads;
  /**
   * What has reached each node for each sink and has not been sent on, as a rate for one step, at
   * sink · nodeCount + node. It is below 0 where a short edge has passed on more than has left it.
   */
  const balance = new Float64Array(sinks.length * nodeCount);
  const queues = createQueues(roads);
  const entries = new Entries(roads);
  const lanes = createLanes(roads, queues, entries, balance);
  const trees = createTrees(roads, queues);
  const clearPaths = createClearPaths(roads, queues, trees);
  const router = createRouter(roads, queues, trees, entries, balance, rule);
  const { cost, excess, rise } = queues;
  const { edges, rates } = entries;
  const { label } = trees;
  const clearly = CLEARLY;
  const { reach } = clearPaths;
  const rehearses = sinks.length > 1 && sinks.length <= FEW_SINKS;
  /** Σ rate · slack at the start of this step and at the end of the last. */
  const found = { startLoss: 0, endLoss: 0, farthest: 0 };
  let hasBegun = false;

  function begin(grid: StepGrid): () => Position {
    const { length } = grid;
    const demand = new Demand(roads, waves, grid, balance);
    for (const part of [queues, lanes, router]) part.restart(length);
    if (hasBegun) forget();
    hasBegun = true;
    let [last, next, loss, arrived] = [0, 0, 0, 0];
    return () => {
      const step = next;
      queues.advance(step - last, length);
      lanes.release(step);
      const hasDemand = demand.release(step);
      const { startLoss } = found;
      const supplies = rehearses && balance.slice();
      routeAll(demand);
      loss += ((startLoss + found.endLoss) / 2) * length;
      if (supplies) {
        balance.set(supplies);
        routeAll(demand);
      }
      arrived += lanes.load(step);
      last = step;
      next = step + 1;
      if (entries.count === 0)
        next = Math.max(next, Math.min(lanes.nextExit(), demand.nextAfter(step)));
      const underWay = arrived > 0 ? 1 - arrived / demand.total : Math.sign(demand.total);
      return { last, next, loss, farthest: found.farthest, underWay, hasDemand };
    };
  }

  /** Leaves nothing of an earlier trial, not even how its ties fell. */
  function forget(): void {
    balance.fill(0);
    entries.turn();
    found.startLoss = 0;
    trees.sizes.fill(0, 0, sinks.length);
    for (let sink = 0; sink < sinks.length; sink++) trees.turnTo(sink);
  }

  function routeAll({ entered, smallest }: Demand): void {
    entries.turn();
    const { starts, lastStarts } = entries;
    found.startLoss = found.endLoss = found.farthest = 0;
    for (let sink = 0; sink < sinks.length; sink++) {
      const trace = TRACE * Math.min(entered[sink]! / nodeCount, smallest[sink]!);
      starts[sink + 1] = starts[sink]!;
      const first = lastStarts[sink]!;
      const end = lastStarts[sink + 1]!;
      const supplied = nextSupplied(sink * nodeCount, 0, trace);
      if (first === end && supplied === nodeCount) continue;
      clearPaths.turnTo(sink);
      const isClear = hadClearPaths(first, end) && hasClearPaths(sink * nodeCount, supplied, trace);
      if (!isClear) trees.turnTo(sink);
      unload(first, end);
      found.startLoss += router.route(sink, trace, isClear);
    }
  }

  function hadClearPaths(first: number, end: number): boolean {
    for (let i = first; i < end; i++) {
      if (!reach(tail[edges[i]!]!) || !reach(head[edges[i]!]!)) return false;
    }
    return true;
  }

  function hasClearPaths(offset: number, first: number, trace: number): boolean {
    let node = first;
    while (node < nodeCount && reach(node)) node = nextSupplied(offset, node + 1, trace);
    return node === nodeCount;
  }

  /** The first node from one on that has more than a trace; `nodeCount` if there is none. */
  function nextSupplied(offset: number, first: number, trace: number): number {
    let node = first;
    while (node < nodeCount && balance[offset + node]! <= trace) node++;
    return node;
  }

  /** Takes a sink's last rates out of the load, and measures their slack at the end of their step. */
  function unload(first: number, end: number): void {
    let { farthest } = found;
    let loss = 0;
    for (let i = first; i < end; i++) {
      const edge = edges[i]!;
      const through = label[head[edge]!]! + cost[edge]!;
      excess[edge]! -= rates[i]! * rise[edge]!;
      loss += rates[i]! * positivePart(through - label[tail[edge]!]! * clearly);
      if (through > farthest) farthest = through;
    }
    found.farthest = farthest;
    found.endLoss += loss;
  }

  function leftOver(): number {
    let sum = 0;
    for (let i = 0; i < balance.length; i++) sum += Math.abs(balance[i]!);
    return sum;
  }

  return { queues, lanes, clearPaths, entries, begin, leftOver };
}
