// One iteration's work for each sink: earliest arrivals backward, then new shares forward.
import { createArrivals } from "./arrivals.js";
import { createCycles } from "./cycles.js";
import { adapted, type Gains } from "./gains.js";
import type { Layout } from "./layout.js";
import type { Loaded } from "./loaded.js";
import { createProjection, type Rule } from "./projection.js";
import { type Shares, SharesWriter } from "./shares.js";

export interface Job {
  readonly layout: Layout;
  readonly loaded: Loaded;
  readonly rule: Rule;
  /** By sink; empty at first. */
  readonly gains: readonly Gains[];
}

export interface Improvement {
  readonly sink: number;
  readonly shares: Shares;
  readonly gains: Gains;
  /** Σ volume · slack of the loading, in its units. */
  readonly loss: number;
}

export type Improve = (job: Job, sink: number) => Improvement;

export function createImprove(layout: Layout): Improve {
  const { nodeCount, edgeCount, tail, head, sinks, incoming, orders, orderSizes } = layout;
  const width = sinks.length + 1;
  const arrivals = createArrivals(layout);
  const writer = new SharesWriter(nodeCount);
  const cycles = createCycles(layout);
  const { volumes } = cycles;
  const { label, over } = arrivals;
  const projection = createProjection(layout, arrivals, volumes, writer);
  const { soleEdge } = writer;
  const { isMoving, move } = projection;
  /** The nodes of a row whose shares may move, and those with flow to a higher label, as any cycle has. */
  const moving = new Int32Array(nodeCount);
  const uphill = new Int32Array(edgeCount);
  /** The last row in which a node's shares were moved. */
  const splitAt = new Int32Array(nodeCount);

  /** Handles the rows of a stretch in which the sink has flow. */
  function improveStretch(loaded: Loaded, sink: number, from: number, to: number): number {
    const { starts, costs, steps } = loaded;
    const isIdle = (row: number): boolean =>
      starts[row * width + sink] === starts[row * width + sink + 1];
    let [first, latest] = [from, to];
    while (first <= to && isIdle(first)) first++;
    if (first > to) return 0;
    while (isIdle(latest)) latest--;
    // Routes that arrive after all of the sink's flow are of no interest.
    let longest = 1;
    for (let i = incoming.start[sinks[sink]!]!; i < incoming.start[sinks[sink]! + 1]!; i++) {
      longest = Math.max(longest, costs[(latest + 1) * edgeCount + incoming.edges[i]!]!);
    }
    const last = Math.min(to, latest + 1 + Math.ceil(longest));
    const best = arrivals.find(costs, first, last);
    let loss = 0;
    for (let row = first; row < last; row++) {
      const at = (row + 1 - first) * nodeCount;
      loss += moveShares(loaded, sink, row, best, at);
      takeBestEdges(sink, row, best, at);
      writer.date(steps[row]! * loaded.stepLength);
    }
    return loss;
  }

  /** Returns Σ volume · slack of the row. Its best edges are in `best` from `at` on. */
  function moveShares(
    loaded: Loaded,
    sink: number,
    row: number,
    best: Int32Array,
    at: number,
  ): number {
    const { starts, edges } = loaded;
    const first = starts[row * width + sink]!;
    const end = starts[row * width + sink + 1]!;
    let loss = 0;
    let count = 0;
    let uphillCount = 0;
    for (let i = first; i < end; i++) {
      const edge = edges[i]!;
      const node = tail[edge]!;
      volumes[edge] = loaded.volumes[i]!;
      if (edge !== best[at + node]) {
        const least = label(node, row + 1);
        loss += volumes[edge]! * (over(edge, row + 1) - least);
        if (label(head[edge]!, row + 1) >= least) uphill[uphillCount++] = node;
      } else if (!isMoving(node, row)) continue;
      if (splitAt[node] !== row) moving[count++] = node;
      splitAt[node] = row;
    }
    if (uphillCount > 0) cycles.cancel(uphill, uphillCount);
    for (let i = 0; i < count; i++) move(best[at + moving[i]!]!, row);
    for (let i = first; i < end; i++) volumes[edges[i]!] = 0;
    return loss;
  }

  /** For the nodes without flow, and those whose flow is all on the best edge. */
  function takeBestEdges(sink: number, row: number, best: Int32Array, at: number): void {
    for (let i = sink * nodeCount, end = i + orderSizes[sink]!; i < end; i++) {
      const node = orders[i]!;
      const edge = best[at + node]!;
      if (soleEdge[node] !== edge && splitAt[node] !== row) writer.sendAll(node, edge);
    }
  }

  return ({ loaded, rule, gains }, sink) => {
    const byNode = gains[sink]?.byNode ?? new Float32Array(nodeCount).fill(1);
    arrivals.turnTo(sink, loaded.stepLength);
    projection.restart(rule, byNode);
    splitAt.fill(-1);
    let [loss, first] = [0, 0];
    for (const last of loaded.lastRows) {
      loss += improveStretch(loaded, sink, first, last);
      first = last + 1;
    }
    const latest = { byNode, moved: new Float32Array(projection.moved) };
    const next = adapted(layout, latest, gains[sink]?.moved);
    return { sink, shares: writer.finish(), gains: next, loss };
  };
}
