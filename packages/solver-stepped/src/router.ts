import { Basin } from "./basin.js";
import { createDescent } from "./descent.js";
import type { Entries } from "./entries.js";
import { positivePart, type Queues } from "./queues.js";
import type { Roads } from "./roads.js";
import { CLEARLY, type Trees } from "./trees.js";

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
   * @param trace A supply of at most this stays where it is, until more has joined it.
   * @param isClear Whether the trees have only the clear paths of the supplies.
   * @returns Σ rate · slack at the start of the step.
   */
  route(sink: number, trace: number, isClear: boolean): number;
}

export function createRouter(
  roads: Roads,
  { wait, cost, excess, rise }: Queues,
  trees: Trees,
  entries: Entries,
  balance: Float64Array,
  rule: Rule,
): Router {
  const { nodeCount, tail, head, transitTime, sinks, isClosed, isSpur } = roads;
  const { start: firstOut, edges: outgoing } = roads.topology.outgoing;
  const { label, forecast, firstEdge, edges: treeEdges, sizes } = trees;
  const { edges, rates } = entries;
  const clearly = CLEARLY;
  const fills = rule === "water-filling";
  const spurs = outgoing.filter((edge) => isSpur[tail[edge]!] === 1);
  const isBehindShortEdge = new Uint8Array(nodeCount);
  /** By node: what short edges have passed on to it. */
  const passed = new Float64Array(nodeCount);
  const { add: postpone, pop: nextPostponed } = createDescent(label);
  const basin = new Basin(
    firstOut.reduce((most, end, i) => Math.max(most, end - (firstOut[i - 1] ?? 0)), 0),
  );
  /** `next` is the place of the next entry, and `offset` that of the sink in the balance. */
  const now = { length: 0, target: 0, offset: 0, next: 0, loss: 0, sink: 0, isClear: false };

  function restart(length: number): void {
    now.length = length;
    isBehindShortEdge.fill(0);
    transitTime.forEach((time, edge) => {
      if (time < length && !isSpur[tail[edge]!]) isBehindShortEdge[head[edge]!] = 1;
    });
  }

  function route(sink: number, trace: number, isClear: boolean): number {
    const offset = sink * nodeCount;
    now.target = sinks[sink]!;
    now.offset = offset;
    now.next = entries.starts[sink]!;
    now.loss = 0;
    now.sink = sink;
    now.isClear = isClear;
    leaveSpurs(offset, trace);
    ascend(isClear ? sinks.length : sink, offset, trace);
    descend(offset, trace);
    entries.starts[sink + 1] = now.next;
    return now.loss;
  }

  function leaveSpurs(offset: number, trace: number): void {
    for (let i = 0; i < spurs.length; i++) {
      const edge = spurs[i]!;
      const supply = balance[offset + tail[edge]!]!;
      if (supply <= trace) continue;
      balance[offset + tail[edge]!] = 0;
      enter(edge, supply);
    }
  }

  function ascend(row: number, offset: number, trace: number): void {
    for (let i = row * nodeCount, end = i + sizes[row]!; i < end; i++) {
      const node = tail[treeEdges[i]!]!;
      if (balance[offset + node]! + passed[node]! <= trace) passed[node] = 0;
      else if (isBehindShortEdge[node] === 1) postpone(node);
      else send(node);
    }
  }

  function descend(offset: number, trace: number): void {
    for (let node = nextPostponed(); node >= 0; node = nextPostponed()) {
      if (balance[offset + node]! + passed[node]! <= trace) passed[node] = 0;
      else send(node);
    }
  }

  /** What the way over an edge is expected to take at the end of the step. */
  function endCost(edge: number): number {
    return forecast[head[edge]!]! + (transitTime[edge]! + positivePart(excess[edge]!));
  }

  /** Most supplies fit into the first edge of the shortest path, with no other edge in reach. */
  function send(node: number): void {
    const supply = balance[now.offset + node]! + passed[node]!;
    balance[now.offset + node] = -passed[node]!;
    passed[node] = 0;
    // Where a queue is about to form, other ways come into question.
    if (now.isClear && excess[firstEdge[node]!]! + supply * rise[firstEdge[node]!]! > 0) {
      trees.turnTo(now.sink);
      now.isClear = false;
    }
    const first = firstEdge[node]!;
    const waiting = positivePart(excess[first]! + supply * rise[first]!);
    const level = forecast[head[first]!]! + (transitTime[first]! + waiting);
    if (fills && !now.isClear && isUndercut(node, level)) split(node, supply, level);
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
    const reached = basin.pour(supply);
    for (let i = 0; i < reached; i++) {
      const edge = basin.edges[i]!;
      const rate = basin.rates[i]!;
      if (rate === 0) continue;
      now.loss += rate * positivePart(label[head[edge]!]! + cost[edge]! - label[node]! * clearly);
      enter(edge, rate);
      forecast[node] = endCost(edge);
    }
  }

  function offer(edge: number): void {
    basin.add(edge, endCost(edge), positivePart(-excess[edge]!) / rise[edge]!, rise[edge]!);
  }

  function enter(edge: number, rate: number): void {
    edges[now.next] = edge;
    rates[now.next++] = rate;
    excess[edge]! += rate * rise[edge]!;
    if (cost[edge]! < now.length) passOn(edge, rate);
  }

  /** The share that leaves within the step is reckoned by the latest load, and settled later. */
  function passOn(edge: number, rate: number): void {
    const { length } = now;
    const to = head[edge]!;
    if (to === now.target) return;
    const service = excess[edge]! - wait[edge]! + length;
    const free = 1 - transitTime[edge]! / length;
    const served = length - cost[edge]!;
    passed[to]! += rate * (served < free * service ? served / service : free);
    if (isBehindShortEdge[to] === 1) postpone(to);
  }

  return { restart, route };
}
