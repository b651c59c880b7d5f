// A flow in doubles, ready to be drawn at any time and any zoom.
import type { Edge, Flow } from "@ideflow/network";
import { lastBegun, usedEdges } from "@ideflow/network/internal";
import { checkDrawable } from "../drawable.js";
import { bounds, type Point } from "../layout.js";

export interface SceneNode extends Point {
  readonly id: string;
  readonly role: "sink" | "source" | "junction";
}

export interface SceneEdge {
  readonly edge: Edge;
  readonly tail: SceneNode;
  readonly head: SceneNode;
  /** How far it bows to its right, in lanes, to stay clear of other edges and of nodes. */
  readonly lane: number;
}

interface Piece {
  readonly time: number;
  readonly value: number;
  readonly slope: number;
}

export interface Load {
  readonly index: number;
  readonly transitTime: number;
  readonly outflow: readonly Piece[];
  readonly queue: readonly Piece[];
}

export interface Scene {
  /** Scaled so that the longer side is 1, with y pointing down. */
  readonly nodes: readonly SceneNode[];
  readonly width: number;
  readonly height: number;
  /** The length of a typical short edge. */
  readonly spacing: number;
  readonly edges: readonly SceneEdge[];
  /** One for each edge that has flow. */
  readonly loads: readonly Load[];
  readonly largestRate: number;
  readonly longestQueue: number;
}

/** Looking for nodes in an edge's way takes nodes × edges steps. */
const MOST_OBSTACLE_CHECKS = 200_000;

export function buildScene(flow: Flow, positions: ReadonlyMap<string, Point>): Scene {
  const { network } = flow;
  const { left, right, low, high } = bounds(positions.values());
  const size = Math.max(right - left, high - low) || 1;
  const nodes = network.nodes.map(({ id }): SceneNode => {
    const { x, y } = positions.get(id) as Point;
    const role = network.sinks.includes(id)
      ? "sink"
      : network.sources.has(id)
        ? "source"
        : "junction";
    return { id, role, x: (x - left) / size, y: (high - y) / size };
  });
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const ends = network.edges.map((edge) => ({
    edge,
    tail: byId.get(edge.from) as SceneNode,
    head: byId.get(edge.to) as SceneNode,
  }));
  const lengths = ends.map(({ tail, head }) => Math.hypot(head.x - tail.x, head.y - tail.y));
  const sorted = lengths.filter((length) => length > 0).sort((a, b) => a - b);
  const spacing = sorted[sorted.length >> 2] ?? 1;

  const horizon = flow.horizon.toNumber();
  const loads = usedEdges(flow).map((edge) => loadOf(flow, edge));
  let [largestRate, longestQueue] = [0, 0];
  for (const { outflow, queue } of loads) {
    for (const { value } of outflow) largestRate = Math.max(largestRate, value);
    for (const { time } of queue)
      longestQueue = Math.max(longestQueue, valueAt(queue, Math.min(time, horizon)));
    longestQueue = Math.max(longestQueue, valueAt(queue, horizon));
  }
  checkDrawable(horizon, largestRate, longestQueue, size);
  const edges = assignLanes(ends, nodes, spacing);
  return {
    nodes,
    width: (right - left) / size,
    height: (high - low) / size,
    spacing,
    edges,
    loads,
    largestRate,
    longestQueue,
  };
}

export function valueAt(pieces: readonly Piece[], time: number): number {
  const piece = pieces[lastBegun(pieces, (candidate) => candidate.time <= time)];
  return piece ? piece.value + piece.slope * (time - piece.time) : 0;
}

function loadOf(flow: Flow, edge: Edge): Load {
  return {
    index: edge.index,
    transitTime: edge.transitTime.toNumber(),
    outflow: flow
      .outflow(edge)
      .steps.map(({ time, value }) => ({ time: time.estimate, value: value.estimate, slope: 0 })),
    queue: flow.queue(edge).breakpoints.map(({ time, value, slope }) => ({
      time: time.estimate,
      value: value.estimate,
      slope: slope.estimate,
    })),
  };
}

/** Two-way edges keep to their right, and parallel ones fan out. */
function assignLanes(
  ends: readonly Omit<SceneEdge, "lane">[],
  nodes: readonly SceneNode[],
  spacing: number,
): SceneEdge[] {
  const key = (from: string, to: string): string => `${from.length}:${from}${to}`;
  const counts = new Map<string, number>();
  const ranks = ends.map(({ edge: { from, to } }) => {
    const rank = counts.get(key(from, to)) ?? 0;
    counts.set(key(from, to), rank + 1);
    return rank;
  });
  const obstacles = nodes.length * ends.length <= MOST_OBSTACLE_CHECKS ? nodes : [];
  return ends.map((end, i) => {
    const { from, to } = end.edge;
    const rank = ranks[i] as number;
    const dodge = dodgeOf(end, obstacles, spacing);
    if (counts.has(key(to, from))) return { ...end, lane: rank + 0.5 + Math.abs(dodge) };
    const middle = ((counts.get(key(from, to)) as number) - 1) / 2;
    return { ...end, lane: dodge === 0 ? 1.5 * (rank - middle) : dodge + Math.sign(dodge) * rank };
  });
}

/** The lanes by which to give way to a node that lies on the straight line. */
function dodgeOf(
  { tail, head }: Omit<SceneEdge, "lane">,
  nodes: readonly SceneNode[],
  spacing: number,
): number {
  const [dx, dy] = [head.x - tail.x, head.y - tail.y];
  const length = Math.hypot(dx, dy);
  for (const { x, y } of nodes) {
    const along = ((x - tail.x) * dx + (y - tail.y) * dy) / length ** 2;
    const toTheRight = ((y - tail.y) * dx - (x - tail.x) * dy) / length;
    if (along > 0.05 && along < 0.95 && Math.abs(toTheRight) < 0.1 * spacing)
      return toTheRight > 0 ? -2 : 2;
  }
  return 0;
}
