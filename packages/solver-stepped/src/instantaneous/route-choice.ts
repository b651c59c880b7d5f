import type { StepGrid } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";
import type { Loading } from "../loading/loading.js";
import { positivePart } from "../loading/queues.js";
import { createFreeFlowPaths, type FreeFlowPaths } from "./free-flow-paths.js";
import { Overflow } from "./overflow.js";
import { createRouter, type Rule } from "./router.js";
import { CLEARLY, createTrees } from "./trees.js";

/**
 * A sink sees the rates of those after it only from the last step. Among this few, each weighs so
 * much that a rehearsal of the step, to bring those rates up to date, gains more than it costs.
 */
const FEW_SINKS = 8;

/** What the route choice has measured so far. */
export interface Slack {
  /** Σ volume · mean slack, over all steps before the latest. */
  loss: number;
  /** The highest label of any flow at the start of the latest step. */
  farthest: number;
}

/** The route choice of an IDE: it drives a loading, and sends flow along currently shortest routes. */
export interface InstantaneousChoice {
  readonly loading: Loading;
  readonly freeFlowPaths: FreeFlowPaths;
  readonly overflow: Overflow;
  /** Routes the overflow of the present sink. */
  reroute(sink: number): void;
  /** Restarts the loading. Each call of the function returned takes a step of it. */
  begin(grid: StepGrid): () => Slack;
}

export function createInstantaneousChoice(
  graph: Graph,
  loading: Loading,
  rule: Rule,
): InstantaneousChoice {
  const { nodeCount, tail, head, sinks } = graph;
  const { queues, entries, nextSupplied } = loading;
  const trees = createTrees(graph, queues);
  const freeFlowPaths = createFreeFlowPaths(graph, queues, trees);
  const overflow = new Overflow(graph, loading);
  const router = createRouter(graph, loading, trees, overflow, rule);
  const { cost } = queues;
  const { edges, rates } = entries;
  const { label } = trees;
  const clearly = CLEARLY;
  const { reach } = freeFlowPaths;
  const rehearses = sinks.length > 1 && sinks.length <= FEW_SINKS;
  /** Σ rate · slack at the start of this step and at the end of the last. */
  const found = { startLoss: 0, endLoss: 0, farthest: 0 };
  /** The trees of the empty network, which `createFreeFlowPaths` has left. */
  const empty = {
    edges: trees.edges.slice(0, sinks.length * nodeCount),
    sizes: trees.sizes.slice(0, sinks.length),
  };

  function begin(grid: StepGrid): () => Slack {
    loading.restart(grid);
    router.restart(grid.length);
    // Nothing of an earlier trial remains, not even how its ties fell.
    trees.edges.set(empty.edges);
    trees.sizes.set(empty.sizes);
    found.startLoss = 0;
    let loss = 0;
    return () => {
      loading.beginStep();
      const { startLoss } = found;
      const beforeJumps = queues.jumps.size > 0 ? lossBeforeJumps() : undefined;
      if (rehearses) loading.rehearse(routeAll);
      else routeAll();
      loss += ((startLoss + (beforeJumps ?? found.endLoss)) / 2) * grid.length;
      if (rehearses) routeAll();
      loading.endStep();
      return { loss, farthest: found.farthest };
    };
  }

  /** Drivers in the last step could not see a closure that is reached just as this one begins. */
  function lossBeforeJumps(): number {
    const { lastStarts } = entries;
    const present = cost.slice();
    for (const [edge, before] of queues.jumps) cost[edge] = before;
    let loss = 0;
    for (let sink = 0; sink < sinks.length; sink++) {
      if (lastStarts[sink] === lastStarts[sink + 1]) continue;
      trees.turnTo(sink);
      loss += measure(lastStarts[sink]!, lastStarts[sink + 1]!);
    }
    cost.set(present);
    return loss;
  }

  function routeAll(): void {
    const { lastStarts } = entries;
    found.startLoss = found.endLoss = found.farthest = 0;
    overflow.beginStep(queues.ceilings);
    for (let sink = 0; sink < sinks.length; sink++) {
      loading.turnTo(sink);
      const first = lastStarts[sink]!;
      const end = lastStarts[sink + 1]!;
      const supplied = nextSupplied(0);
      if (first === end && supplied === nodeCount) continue;
      freeFlowPaths.turnTo(sink);
      const isFree = hadFreePaths(first, end) && hasFreePaths(supplied);
      if (!isFree) trees.turnTo(sink);
      found.endLoss += measure(first, end);
      loading.unload();
      const loss = router.route(sink, isFree);
      found.startLoss += overflow.isEmpty ? loss : lossWithOverflow(sink);
    }
  }

  function reroute(sink: number): void {
    overflow.reroute(() => {
      trees.turnTo(sink);
      router.route(sink, false);
    });
  }

  /** Routes the overflow, and measures all the sink's flow by the true costs at the step's start. */
  function lossWithOverflow(sink: number): number {
    reroute(sink);
    trees.turnTo(sink);
    return measure(entries.starts[sink]!, loading.lastEntry());
  }

  function hadFreePaths(first: number, end: number): boolean {
    for (let i = first; i < end; i++) {
      if (!reach(tail[edges[i]!]!) || !reach(head[edges[i]!]!)) return false;
    }
    return true;
  }

  function hasFreePaths(first: number): boolean {
    let node = first;
    while (node < nodeCount && reach(node)) node = nextSupplied(node + 1);
    return node === nodeCount;
  }

  /** Σ rate · slack of some of a sink's entries, by the present labels. */
  function measure(first: number, end: number): number {
    let { farthest } = found;
    let loss = 0;
    for (let i = first; i < end; i++) {
      const edge = edges[i]!;
      const through = label[head[edge]!]! + cost[edge]!;
      loss += rates[i]! * positivePart(through - label[tail[edge]!]! * clearly);
      if (through > farthest) farthest = through;
    }
    found.farthest = farthest;
    return loss;
  }

  return { loading, freeFlowPaths, overflow, begin, reroute };
}
