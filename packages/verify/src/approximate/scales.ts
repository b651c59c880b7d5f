import type { Edge, Flow, Period } from "@ideflow/network";
import { durationOf, EDGE_LENGTHS, numbered, shortestPaths } from "@ideflow/network/internal";
import type { Arithmetic } from "@ideflow/rational/internal";
import { MISPLACEMENT, MOST_EXCUSED } from "./allowance.js";

/** The spans of time against which a mismatch at a node is measured. */
export interface Scales {
  /** The node's shortest route to the sink without queues, up to {@link EDGE_LENGTHS} first edges. */
  readonly distance: number;
  /** The duration of the briefest inflow whose flow can have reached the node. */
  readonly shortestInflow: number;
}

/** @param edges Those that take the sink's flow. */
export function scalesAt<N>(
  math: Arithmetic<N>,
  flow: Flow,
  sink: string,
  edges: readonly Edge[],
): (node: string) => Scales {
  const network = numbered(flow.network);
  const { topology } = network;
  const tails = edges.map(({ index }) => topology.tail[index]!);
  const sources = Array.from(flow.network.sourcesOf(sink).keys(), (id) => network.indexOf(id));
  const { distance, firstEdge } = shortestPaths(
    math,
    flow.network,
    sink,
    ({ transitTime }) => math.from(transitTime),
    topology.descendants([...sources, ...tails], network.indexOf(sink)),
  );
  const shortestInflow = briefestInflows(flow, edges);
  return (id) => {
    const node = network.indexOf(id);
    const first = flow.network.edges[firstEdge[node]!]?.transitTime.estimate ?? 0;
    const capped = Math.min(math.estimate(distance[node]!), EDGE_LENGTHS * first);
    return { distance: capped, shortestInflow: shortestInflow[node]! };
  };
}

/** By node; 0 where nothing is known. Each inflow, briefest first, marks what is left downstream. */
function briefestInflows(flow: Flow, edges: readonly Edge[]): Float64Array {
  const network = numbered(flow.network);
  const { nodeCount, outgoing, head } = network.topology;
  const shortestInflow = new Float64Array(nodeCount);
  // In a queue that it shares with others, one sink's inflow can be squeezed into any short time.
  if (flow.network.sinks.length > 1) return shortestInflow;

  const isUsed = new Uint8Array(head.length);
  for (const { index } of edges) isUsed[index] = 1;
  const isMarked = new Uint8Array(nodeCount);
  const inflows = flow.network.demand
    .filter(({ factor }) => factor.sign > 0)
    .flatMap(({ node, profile }) => {
      const begun = profile.filter(({ rate, start }) => rate.sign > 0 && !flow.until?.le(start));
      const duration = begun.reduce(
        (least, next) => Math.min(least, knownPart(flow, next)),
        Infinity,
      );
      return begun.length > 0 ? { node: network.indexOf(node), duration } : [];
    })
    .sort((a, b) => a.duration - b.duration || 0);
  for (const { node: source, duration } of inflows) {
    const stack = [source];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (isMarked[node]) continue;
      isMarked[node] = 1;
      shortestInflow[node] = duration;
      for (const edge of outgoing.map(node, (index) => index)) {
        if (isUsed[edge]) stack.push(head[edge]!);
      }
    }
  }
  return shortestInflow;
}

/** How long an inflow lasts within a flow. To have only just begun, but for rounding, is no pulse. */
function knownPart({ until }: Flow, inflow: Period): number {
  if (!until) return durationOf(inflow);
  const rounding = (MISPLACEMENT / MOST_EXCUSED) * until.estimate;
  return Math.min(durationOf(inflow), Math.max(until.sub(inflow.start).estimate, rounding));
}
