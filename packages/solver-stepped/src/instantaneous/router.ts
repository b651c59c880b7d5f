import type { Graph } from "../graph.js";
import type { Loading } from "../loading/loading.js";
import { positivePart } from "../loading/queues.js";
import { createBucketQueue } from "./bucket-queue.js";
import type { Overflow } from "./overflow.js";
import { CLEARLY, type Trees } from "./trees.js";
import { WaterFilling } from "./water-filling.js";

/** How a node shares out its supply. Sending all down the shortest edge is there to compare with. */
export type Rule = "water-filling" | "shortest-edge";

/**
 * Sends one sink's supplies on for one step.
 *
 * Nodes choose going away from the sink, so that each sees what those before it have made of the
 * costs. But an edge that takes less than a step passes a part of its inflow on within the step, so
 * its head does not know its supply yet. Such nodes choose afterwards, going towards the sink.
 */
export interface Router {
  restart(length: number): void;
  /**
   * Precondition: the trees are turned to the sink, and its rates are no part of the queues' load.
   *
   * @param isFree Whether the trees have only the free-flow paths of the supplies.
   * @returns Σ rate · slack at the start of the step.
   */
  route(sink: number, isFree: boolean): number;
}

export function createRouter(
  graph: Graph,
  loading: Loading,
  trees: Trees,
  overflow: Overflow,
  rule: Rule,
): Router {
  const { nodeCount, tail, head, transitTime, sinks, isClosed, isSpur } = graph;
  const { start: firstOut, edges: outgoing } = graph.topology.outgoing;
  const { label, forecast, firstEdge, edges: treeEdges, sizes } = trees;
  const { cost, excess, rise } = loading.queues;
  const { progress, hasSupply, take, enter: enterEdge } = loading;
  const clearly = CLEARLY;
  const fills = rule === "water-filling";
  const spurs = outgoing.filter((edge) => isSpur[tail[edge]!] === 1);
  const isBehindShortEdge = new Uint8Array(nodeCount);
  const { add: postpone, pop: nextPostponed } = createBucketQueue(label);
  const filling = new WaterFilling(
    firstOut.reduce((most, end, i) => Math.max(most, end - (firstOut[i - 1] ?? 0)), 0),
  );
  const now = { target: 0, loss: 0, sink: 0, isFree: false };

  function restart(length: number): void {
    isBehindShortEdge.fill(0);
    transitTime.forEach((time, edge) => {
      if (time < length && !isSpur[tail[edge]!]) isBehindShortEdge[head[edge]!] = 1;
    });
  }

  function route(sink: number, isFree: boolean): number {
    now.target = sinks[sink]!;
    now.loss = 0;
    now.sink = sink;
    now.isFree = isFree;
    // Nothing but demand reaches a spur.
    if (progress.hasDemand) leaveSpurs();
    ascend(isFree ? sinks.length : sink);
    descend();
    return now.loss;
  }

  function leaveSpurs(): void {
    for (let i = 0; i < spurs.length; i++) {
      const edge = spurs[i]!;
      if (hasSupply(tail[edge]!)) enter(edge, take(tail[edge]!));
    }
  }

  function ascend(row: number): void {
    for (let i = row * nodeCount, end = i + sizes[row]!; i < end; i++) {
      const node = tail[treeEdges[i]!]!;
      if (!hasSupply(node)) continue;
      if (isBehindShortEdge[node] === 1) postpone(node);
      else send(node);
    }
  }

  function descend(): void {
    for (let node = nextPostponed(); node >= 0; node = nextPostponed()) {
      if (hasSupply(node)) send(node);
    }
  }

  /** What the route over an edge is expected to take at the end of the step. */
  function endCost(edge: number): number {
    return forecast[head[edge]!]! + (transitTime[edge]! + positivePart(excess[edge]!));
  }

  /** Most supplies fit into the first edge of the shortest path, with no other edge in reach. */
  function send(node: number): void {
    const supply = take(node);
    // Where a queue is about to form, other routes come into question.
    if (now.isFree && excess[firstEdge[node]!]! + supply * rise[firstEdge[node]!]! > 0) {
      trees.turnTo(now.sink);
      now.isFree = false;
    }
    const first = firstEdge[node]!;
    const waiting = positivePart(excess[first]! + supply * rise[first]!);
    const level = forecast[head[first]!]! + (transitTime[first]! + waiting);
    if (fills && !now.isFree && isUndercut(node, level)) split(node, supply, level);
    else {
      forecast[node] = level;
      enter(first, supply);
    }
  }

  function isUndercut(node: number, level: number): boolean {
    const first = firstEdge[node]!;
    const bound = level / clearly;
    let found = 0;
    for (let i = firstOut[node]!, end = firstOut[node + 1]!; i < end; i++) {
      const edge = outgoing[i]!;
      found |= +(endCost(edge) < bound) & +(edge !== first);
    }
    return found === 1;
  }

  /** Water-fills a supply into the edges that go downhill and begin below a level. */
  function split(node: number, supply: number, level: number): void {
    const first = firstEdge[node]!;
    offer(first);
    for (let i = firstOut[node]!; i < firstOut[node + 1]!; i++) {
      const edge = outgoing[i]!;
      const to = head[edge]!;
      const isOpen = isClosed[to] === 0 || to === now.target;
      if (
        edge !== first &&
        isOpen &&
        label[to]! < label[node]! &&
        endCost(edge) * clearly < level
      ) {
        offer(edge);
      }
    }
    const reached = filling.pour(supply);
    for (let i = 0; i < reached; i++) {
      const edge = filling.edges[i]!;
      const rate = filling.rates[i]!;
      if (rate === 0) continue;
      now.loss += rate * positivePart(label[head[edge]!]! + cost[edge]! - label[node]! * clearly);
      enter(edge, rate);
      forecast[node] = endCost(edge);
    }
  }

  function offer(edge: number): void {
    filling.add(edge, endCost(edge), positivePart(-excess[edge]!) / rise[edge]!, rise[edge]!);
  }

  function enter(edge: number, rate: number): void {
    const taken = overflow.isNeeded ? overflow.admit(edge, rate) : rate;
    if (taken > 0 && enterEdge(edge, taken) && isBehindShortEdge[head[edge]!] === 1)
      postpone(head[edge]!);
  }

  return { restart, route };
}
