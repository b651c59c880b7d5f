import type { Layout } from "./layout.js";

/** The label of a node that has none yet. Unlike ∞, it can be multiplied by 0. */
const FAR = 1e300;
/**
 * Ties are common: while nothing joins a queue, every route to it arrives at the same time, even one
 * that goes round in a circle first. So driving counts as this share dearer than waiting.
 */
const DRIVING_PENALTY = 1e-8;
/** A route must be quicker by this factor to replace another, or rounding would toss ties about. */
const CLEARLY = 1 + 1e-13;

/**
 * The earliest arrivals at one sink, found backward through time. A label is the time that is left to
 * go, counted in steps. It is known at the start of each step, and interpolated in between.
 */
export interface Arrivals {
  turnTo(sink: number, stepLength: number): void;
  /**
   * Finds the labels of some rows of `costs`. After the last, the costs are taken to stay as they are.
   *
   * @returns At (row − first) · nodeCount + node, the edge that arrives earliest.
   */
  find(costs: Float64Array, first: number, last: number): Int32Array;
  /** The time to the sink over an edge, from the start of a row. Precondition: the edge leads there. */
  over(edge: number, row: number): number;
  label(node: number, row: number): number;
}

export function createArrivals(layout: Layout): Arrivals {
  const { nodeCount, edgeCount, tail, head, transitTime, sinks, isClosed, distances } = layout;
  const { start: firstOut, edges: outgoing } = layout.outgoing;
  const { start: firstIn, edges: incoming } = layout.incoming;
  const [far, clearly] = [FAR, CLEARLY];
  /** The sink's nodes, nearest first. The options of the one at a place end at `ends[place]`. */
  const nodes = new Int32Array(nodeCount);
  const ends = new Int32Array(nodeCount);
  /** The edges that lead to the sink, and the free-flow time over each. A node's quickest is first. */
  const options = new Int32Array(edgeCount);
  const bounds = new Float64Array(edgeCount);
  const penalties = new Float64Array(edgeCount);
  const isOption = new Uint8Array(edgeCount);
  /** The options that needed a label of their own row before it was known. */
  const deferred = new Int32Array(edgeCount);
  /** A ring of the nodes whose labels have been corrected. */
  const queue = new Int32Array(nodeCount + 1);
  const isQueued = new Uint8Array(nodeCount);
  const now = { count: 0, target: 0, first: 0, last: 0, back: 0 };
  let labels = new Float64Array(0);
  let best = new Int32Array(0);
  let costs: Float64Array = labels;

  function turnTo(sink: number, stepLength: number): void {
    const offset = sink * nodeCount;
    now.count = layout.orderSizes[sink]!;
    now.target = sinks[sink]!;
    nodes.set(layout.orders.subarray(offset, offset + now.count));
    isOption.fill(0);
    for (let place = 0, size = 0; place < now.count; place++) {
      const node = nodes[place]!;
      const first = size;
      for (let i = firstOut[node]!; i < firstOut[node + 1]!; i++) {
        const edge = outgoing[i]!;
        const to = head[edge]!;
        const bound = (transitTime[edge]! + distances[offset + to]!) / stepLength;
        const isBarred = to === node || (isClosed[to] === 1 && to !== now.target);
        if (isBarred || bound === Infinity) continue;
        let at = size++;
        for (; at > first && bounds[at - 1]! > bound; at--) {
          options[at] = options[at - 1]!;
          bounds[at] = bounds[at - 1]!;
        }
        options[at] = edge;
        bounds[at] = bound;
        isOption[edge] = 1;
        penalties[edge] = (DRIVING_PENALTY * transitTime[edge]!) / stepLength;
      }
      ends[place] = size;
    }
  }

  function find(table: Float64Array, first: number, last: number): Int32Array {
    const size = (last - first + 2) * nodeCount;
    if (labels.length < size) {
      labels = new Float64Array(2 * size);
      best = new Int32Array(2 * size);
    }
    costs = table;
    now.first = first;
    now.last = last;
    for (let row = last; row >= first; row--) correct(row, sweep(row, costs, labels, best));
    return best;
  }

  /** Gives each node a label from those that are known. Returns how many options were deferred. */
  function sweep(row: number, costs: Float64Array, labels: Float64Array, best: Int32Array): number {
    const { count } = now;
    const here = (row - now.first) * nodeCount;
    const base = row * edgeCount;
    const rowsLeft = now.last - row;
    // Labels that started from those of the next step would creep up around cycles of short edges.
    labels.fill(far, here, here + nodeCount);
    labels[here + now.target] = 0;
    let deferredCount = 0;
    for (let place = 0, i = 0; place < count; place++) {
      const end = ends[place]!;
      let least = far;
      let choice = 0;
      for (; i < end && bounds[i]! < least; i++) {
        const edge = options[i]!;
        const cost = costs[base + edge]!;
        const ahead = Math.min(cost, rowsLeft);
        const whole = ahead | 0;
        const at = here + whole * nodeCount + head[edge]!;
        const label = labels[at]!;
        const later = (ahead - whole) * (labels[at + nodeCount]! - label);
        const time = cost + penalties[edge]! + label + later;
        if (label === far) deferred[deferredCount++] = edge;
        else if (time * clearly < least) {
          least = time;
          choice = edge;
        }
      }
      i = end;
      labels[here + nodes[place]!] = least;
      best[here + nodes[place]!] = choice;
    }
    return deferredCount;
  }

  /** Tries the deferred options, and passes each gain on over the edges that take less than a step. */
  function correct(row: number, deferredCount: number): void {
    now.back = 0;
    for (let i = 0; i < deferredCount; i++) relax(deferred[i]!, row);
    const base = row * edgeCount;
    const short = row === now.last ? Infinity : 1;
    for (let front = 0; front !== now.back; front = front === nodeCount ? 0 : front + 1) {
      const node = queue[front]!;
      isQueued[node] = 0;
      for (let i = firstIn[node]!; i < firstIn[node + 1]!; i++) {
        const edge = incoming[i]!;
        if (isOption[edge] === 1 && costs[base + edge]! < short) relax(edge, row);
      }
    }
  }

  function relax(edge: number, row: number): void {
    const node = tail[edge]!;
    const at = (row - now.first) * nodeCount + node;
    const time = over(edge, row);
    if (time * clearly >= labels[at]!) return;
    labels[at] = time;
    best[at] = edge;
    if (isQueued[node] === 1) return;
    isQueued[node] = 1;
    queue[now.back] = node;
    now.back = now.back === nodeCount ? 0 : now.back + 1;
  }

  function over(edge: number, row: number): number {
    const cost = costs[row * edgeCount + edge]!;
    const ahead = Math.min(cost, now.last - row);
    const whole = ahead | 0;
    const at = (row - now.first + whole) * nodeCount + head[edge]!;
    const later = (ahead - whole) * (labels[at + nodeCount]! - labels[at]!);
    return cost + penalties[edge]! + labels[at]! + later;
  }

  const label = (node: number, row: number): number =>
    labels[(row - now.first) * nodeCount + node]!;

  return { turnTo, find, over, label };
}
