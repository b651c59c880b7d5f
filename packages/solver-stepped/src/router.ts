import { Basin } from "./basin.js";
import { Descent } from "./descent.js";
import type { Entries } from "./entries.js";
import type { Queues } from "./queues.js";
import type { Roads } from "./roads.js";
import type { Supplies } from "./supplies.js";
import { CLEARLY, positivePart, type Trees } from "./trees.js";

/** How a node shares out its supply. Sending all down the shortest edge is there to compare with. */
export type Rule = "water-filling" | "shortest-edge";

/**
 * Sends one sink's supplies on for one step. An edge that takes less than a step passes a part of
 * its inflow on within the step, so a node at its head must wait for all nodes of a higher label.
 */
export class Router {
  /** Σ rate · slack at the start of the step, until the caller resets it. */
  loss = 0;

  /** First those that get nothing within a step, then those that get it only from the former. */
  private readonly unhindered: Int32Array;
  private readonly hindered: Int32Array;
  private readonly supplied: Int32Array;
  /** By node: what short edges have passed on to it. */
  private readonly passed: Float64Array;
  private readonly descent: Descent;
  private readonly basin: Basin;
  private readonly fills: boolean;
  private isDescending = false;
  private target = 0;
  private offset = 0;
  private trace = 0.5;

  constructor(
    private readonly roads: Roads,
    private readonly queues: Queues,
    private readonly trees: Trees,
    private readonly supplies: Supplies,
    rule: Rule,
  ) {
    const { isClosed, transitTime, topology } = roads;
    const { nodeCount, tail, head, outgoing } = topology;
    const rank = Uint8Array.from(isClosed, (closed) => 1 - closed);
    transitTime.forEach((time, edge) => {
      const [from, to] = [tail[edge]!, head[edge]!];
      if (time < queues.length && !isClosed[from] && !isClosed[to]) rank[to] = 2;
    });
    const nodes = Int32Array.from(rank.keys());
    this.unhindered = nodes.filter((node) => rank[node]! < 2).sort((a, b) => rank[a]! - rank[b]!);
    this.hindered = nodes.filter((node) => rank[node] === 2);
    this.supplied = new Int32Array(nodeCount);
    this.passed = new Float64Array(nodeCount);
    this.descent = new Descent(trees.label);
    const { start } = outgoing;
    this.basin = new Basin(nodes.reduce((most, v) => Math.max(most, start[v + 1]! - start[v]!), 0));
    this.fills = rule === "water-filling";
  }

  /**
   * Precondition: the trees are turned to the sink, and its rates are no part of the queues' load.
   *
   * @param trace A supply of at most this stays where it is, until more has joined it.
   */
  route(sink: number, trace: number, entries: Entries): void {
    this.target = this.roads.sinks[sink]!;
    this.offset = sink * this.supplies.nodeCount;
    this.trace = trace;
    entries.reserve(this.roads.capacity.length);
    this.isDescending = false;
    this.visitUnhindered(entries);
    if (this.hindered.length === 0) return;
    this.isDescending = true;
    this.descend(entries);
  }

  private visitUnhindered(entries: Entries): void {
    const { unhindered, passed, offset } = this;
    const { balance } = this.supplies;
    for (let i = 0; i < unhindered.length; i++) {
      const node = unhindered[i]!;
      if (balance[offset + node]! + passed[node]! > this.trace) this.send(node, entries);
      passed[node] = 0;
    }
  }

  private descend(entries: Entries): void {
    const { hindered, supplied, passed, descent, offset, trace } = this;
    const { balance } = this.supplies;
    let count = 0;
    for (let i = 0; i < hindered.length; i++) {
      const node = hindered[i]!;
      if (balance[offset + node]! > trace || passed[node]! > 0) supplied[count++] = node;
    }
    descent.begin(supplied, count);
    for (let node = descent.pop(); node >= 0; node = descent.pop()) {
      if (balance[offset + node]! + passed[node]! > trace) this.send(node, entries);
      passed[node] = 0;
    }
  }

  /** Most supplies fit into the first edge of the shortest path, with no other edge in reach. */
  private send(node: number, entries: Entries): void {
    const { balance } = this.supplies;
    const { excess, rise } = this.queues;
    const { label, forecast, firstEdge } = this.trees;
    const { transitTime, isClosed, topology } = this.roads;
    const { head, outgoing } = topology;
    const supply = balance[this.offset + node]! + this.passed[node]!;
    balance[this.offset + node] = -this.passed[node]!;

    const first = firstEdge[node]!;
    const end = outgoing.start[node + 1]!;
    if (this.fills && end - outgoing.start[node]! > 1) {
      const wait = positivePart(excess[first]! + supply * rise[first]!);
      const level = (forecast[head[first]!]! + transitTime[first]! + wait) / CLEARLY;
      for (let i = outgoing.start[node]!; i < end; i++) {
        const edge = outgoing.edges[i]!;
        const to = head[edge]!;
        const floor = forecast[to]! + transitTime[edge]! + positivePart(excess[edge]!);
        if ((+(floor < level) & +(edge !== first)) === 0) continue;
        if (label[to]! >= label[node]! || (isClosed[to] && to !== this.target)) continue;
        if (this.basin.count === 0) this.offer(first);
        this.offer(edge);
      }
    }
    if (this.basin.count > 0) this.split(node, supply, entries);
    else this.enter(first, supply, entries);
  }

  private offer(edge: number): void {
    const { transitTime, topology } = this.roads;
    const [excess, rise] = [this.queues.excess[edge]!, this.queues.rise[edge]!];
    const free = this.trees.forecast[topology.head[edge]!]! + transitTime[edge]!;
    this.basin.add(edge, free + positivePart(excess), positivePart(-excess) / rise, rise);
  }

  private split(node: number, supply: number, entries: Entries): void {
    const { basin } = this;
    const { label } = this.trees;
    const reached = basin.pour(supply);
    for (let i = 0; i < reached; i++) {
      const edge = basin.edges[i]!;
      const rate = basin.rates[i]!;
      if (rate === 0) continue;
      const through = label[this.roads.topology.head[edge]!]! + this.queues.cost[edge]!;
      this.loss += rate * positivePart(through - label[node]!);
      this.enter(edge, rate, entries);
    }
  }

  private enter(edge: number, rate: number, entries: Entries): void {
    const { queues } = this;
    entries.edges[entries.count] = edge;
    entries.rates[entries.count++] = rate;
    queues.excess[edge]! += rate * queues.rise[edge]!;
    if (queues.cost[edge]! < queues.length) this.passOn(edge, rate);
  }

  /** The share that leaves within the step is reckoned by the latest load, and settled later. */
  private passOn(edge: number, rate: number): void {
    const { cost, wait, excess, length } = this.queues;
    const { label } = this.trees;
    const { transitTime, topology } = this.roads;
    const to = topology.head[edge]!;
    // Rounding can swallow a very short edge, whose head may then have had its turn.
    if (to === this.target || label[to]! >= label[topology.tail[edge]!]!) return;
    const service = excess[edge]! - wait[edge]! + length;
    const free = 1 - transitTime[edge]! / length;
    const served = length - cost[edge]!;
    this.passed[to]! += rate * (served < free * service ? served / service : free);
    if (this.isDescending) this.descent.add(to);
  }
}
