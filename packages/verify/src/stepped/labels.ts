import type { Network } from "@ideflow/network";
import { Heap, numbered, type Topology } from "@ideflow/network/internal";

/**
 * Equation (7) for each sink, again and again under travel times that change a little.
 *
 * The paths that were shortest last time give each node a label that some path has. Then every edge
 * is tried, and Dijkstra's algorithm spreads what improves. So the old paths bear on the speed and
 * on nothing else.
 */
export interface Labels extends Pick<Topology, "tail" | "head"> {
  /** By node; Infinity where the sink is out of reach. */
  readonly label: Float64Array;
  /** The travel times, by edge, for which `find` works. */
  readonly time: Float64Array;
  setTimes(times: Float64Array): void;
  find(sink: number): void;
}

/**
 * It is a closure because V8 compiles the addresses of captured arrays into the loops.
 *
 * @param sinks The position of each sink among the nodes.
 */
export function createLabels(network: Network, sinks: Int32Array): Labels {
  const { nodeCount, tail, head, incoming } = numbered(network).topology;
  const { start: firstIn, edges: edgesIn } = incoming;
  const label = new Float64Array(nodeCount);
  const time = new Float64Array(tail.length);
  const isZone = Uint8Array.from(network.nodes, ({ through }) => Number(through === false));
  /** As `time`, but Infinity for the edges into zones. */
  const openTime = new Float64Array(tail.length);
  /** For each sink, a row with the first edge of each node's shortest path, heads before tails. */
  const trees = new Int32Array(sinks.length * nodeCount);
  const treeSizes = new Int32Array(sinks.length);
  const improved = new Heap(nodeCount);
  /** The edge by which a node's label has improved in this search, or -1. */
  const improvedBy = new Int32Array(nodeCount).fill(-1);
  const moved = new Int32Array(nodeCount);
  /** Marks the sinks whose tree no edge has improved on under the present times. */
  const isProved = new Uint8Array(sinks.length);

  function setTimes(times: Float64Array): void {
    let differs = false;
    for (let edge = 0; edge < times.length; edge++) {
      differs ||= times[edge] !== time[edge];
      time[edge] = times[edge]!;
      openTime[edge] = isZone[head[edge]!] ? Infinity : times[edge]!;
    }
    if (differs) isProved.fill(0);
  }

  function find(sink: number): void {
    const first = sink * nodeCount;
    const end = first + treeSizes[sink]!;
    label.fill(Infinity);
    label[sinks[sink]!] = 0;
    for (let i = first; i < end; i++) {
      const edge = trees[i]!;
      label[tail[edge]!] = label[head[edge]!]! + time[edge]!;
    }
    if (isProved[sink]) return;
    tryEdgesInto(sinks[sink]!);
    tryOpenEdges();
    if (improved.size > 0) treeSizes[sink] = regrow(first, end, spread()) - first;
    else isProved[sink] = 1;
  }

  function tryOpenEdges(): void {
    for (let edge = 0; edge < openTime.length; edge++) {
      if (label[head[edge]!]! + openTime[edge]! < label[tail[edge]!]!) tryEdge(edge);
    }
  }

  function tryEdgesInto(node: number): void {
    for (let i = firstIn[node]!; i < firstIn[node + 1]!; i++) tryEdge(edgesIn[i]!);
  }

  function tryEdge(edge: number): void {
    const length = label[head[edge]!]! + time[edge]!;
    const node = tail[edge]!;
    if (!(length < label[node]!)) return;
    label[node] = length;
    improvedBy[node] = edge;
    improved.set(node, length);
  }

  /** Lists the nodes that improve, nearest first, and returns their number. */
  function spread(): number {
    let count = 0;
    while (improved.size > 0) {
      const node = improved.pop();
      moved[count++] = node;
      if (!isZone[node]) tryEdgesInto(node);
    }
    return count;
  }

  /** Moves those nodes to the end of a tree, and returns that end. */
  function regrow(first: number, end: number, count: number): number {
    let next = first;
    for (let i = first; i < end; i++) {
      if (improvedBy[tail[trees[i]!]!]! < 0) trees[next++] = trees[i]!;
    }
    for (let i = 0; i < count; i++) {
      trees[next++] = improvedBy[moved[i]!]!;
      improvedBy[moved[i]!] = -1;
    }
    return next;
  }

  return { tail, head, label, time, setTimes, find };
}

/** Far less than a float can hold. */
const LONGEST = 1e30;

/**
 * At sink · nodeCount + node, the free-flow time in steps from entering the node to the sink. It is
 * Infinity for a node that the sink's flow must not enter: a dead end, or another zone.
 */
export function freeFlowTimes(
  { nodes, edges }: Network,
  sinks: Int32Array,
  labels: Labels,
  length: number,
): Float32Array {
  const times = new Float32Array(sinks.length * nodes.length);
  labels.setTimes(Float64Array.from(edges, ({ transitTime }) => transitTime.toNumber()));
  sinks.forEach((target, sink) => {
    labels.find(sink);
    for (let node = 0; node < nodes.length; node++) {
      const label =
        node !== target && nodes[node]!.through === false ? Infinity : labels.label[node]!;
      times[sink * nodes.length + node] =
        label < Infinity ? Math.min(LONGEST, label / length) : label;
    }
  });
  return times;
}
