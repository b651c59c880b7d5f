import type { Network } from "@ideflow/network";
import { forceLink, forceManyBody, forceSimulation, type SimulationNodeDatum } from "d3-force";

export interface Point {
  readonly x: number;
  readonly y: number;
}

const EDGE_LENGTH = 30;
/** Steps of the simulation times nodes: about a second's work. */
const WORK = 300_000;
const MOST_STEPS = 300;

/**
 * A position for every node, with y pointing up. Given coordinates are kept. The other nodes are
 * placed by a force-directed layout, which gives the same result every time.
 */
export function layout(network: Network): Map<string, Point> {
  const { nodes, edges } = network;
  const given = givenPositions(network);
  const known = given.filter((point) => point !== undefined);
  const isSpread = known.length > 0;
  if (isSpread && known.length === nodes.length)
    return new Map(nodes.map(({ id }, i) => [id, known[i] as Point]));

  const index = new Map(nodes.map(({ id }, i) => [id, i]));
  const links = edges
    .map(({ from, to }) => ({ source: index.get(from) as number, target: index.get(to) as number }))
    .filter(({ source, target }) => source !== target);
  const neighbours: number[][] = nodes.map(() => []);
  for (const { source, target } of links) {
    neighbours[source]?.push(target);
    neighbours[target]?.push(source);
  }

  const unit = isSpread ? extent(known) / Math.sqrt(known.length) / EDGE_LENGTH : 1;
  const bodies = isSpread
    ? pinned(given, neighbours, unit)
    : unfolded(neighbours, index.get(network.sinks[0] ?? "") ?? 0);
  forceSimulation(bodies)
    .force("link", forceLink(links).distance(EDGE_LENGTH).iterations(2))
    .force(
      "charge",
      forceManyBody()
        .strength(nodes.length < 50 ? -200 : -40)
        .distanceMax(12 * EDGE_LENGTH),
    )
    .stop()
    .tick(Math.min(MOST_STEPS, Math.floor(WORK / nodes.length)));
  return new Map(
    nodes.map(({ id }, i) => {
      const { x = 0, y = 0 } = bodies[i] ?? {};
      return [id, (isSpread && given[i]) || { x: x * unit, y: y * unit }];
    }),
  );
}

/** Coordinates that are all the same say nothing. */
export function givenPositions({ nodes }: Network): (Point | undefined)[] {
  const given = nodes.map(({ x, y }) =>
    x === undefined || y === undefined ? undefined : { x, y },
  );
  const known = given.filter((point) => point !== undefined);
  return known.length > 0 && extent(known) > 0 ? given : nodes.map(() => undefined);
}

/** The positions of {@link layout}, in the order of the nodes. */
export function positionsOf(network: Network): Point[] {
  return [...layout(network).values()];
}

export interface Bounds {
  readonly left: number;
  readonly right: number;
  readonly low: number;
  readonly high: number;
}

export function bounds(points: Iterable<Point>): Bounds {
  let [left, right, low, high] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    low = Math.min(low, y);
    high = Math.max(high, y);
  }
  return { left, right, low, high };
}

function extent(points: readonly Point[]): number {
  const { left, right, low, high } = bounds(points);
  return Math.max(right - left, high - low);
}

/**
 * Breadth-first search: for each node that is found, its distance and the start that it came from.
 */
function search(
  neighbours: readonly number[][],
  starts: readonly number[],
): Map<number, [number, number]> {
  const found = new Map<number, [number, number]>(starts.map((start) => [start, [0, start]]));
  for (const [node, [distance, start]] of found) {
    for (const next of neighbours[node] ?? [])
      if (!found.has(next)) found.set(next, [distance + 1, start]);
  }
  return found;
}

/** Nodes with coordinates stay put, and the others start at the nearest of those. */
function pinned(
  given: readonly (Point | undefined)[],
  neighbours: readonly number[][],
  unit: number,
): SimulationNodeDatum[] {
  const anchors = given.flatMap((point, i) => (point ? [i] : []));
  const nearest = search(neighbours, anchors);
  return given.map((point, i) => {
    if (point) return { fx: point.x / unit, fy: point.y / unit };
    const { x, y } = given[nearest.get(i)?.[1] ?? (anchors[0] as number)] as Point;
    return { x: x / unit + EDGE_LENGTH * Math.cos(i), y: y / unit + EDGE_LENGTH * Math.sin(i) };
  });
}

/**
 * Forces alone tangle a large network, so it starts out along the distances to four far corners.
 */
function unfolded(neighbours: readonly number[][], sink: number): SimulationNodeDatum[] {
  const hopsFrom = (start: number): number[] => {
    const found = search(neighbours, [start]);
    return neighbours.map((_, node) => found.get(node)?.[0] ?? 0);
  };
  const farthest = (hops: readonly number[]): number =>
    hops.reduce((best, distance, node) => (distance > (hops[best] as number) ? node : best), 0);
  const west = hopsFrom(farthest(hopsFrom(sink)));
  const east = neighbours.length < 50 ? hopsFrom(sink) : hopsFrom(farthest(west));
  const aside = west.map((distance, node) => Math.min(distance, east[node] as number));
  const north = hopsFrom(farthest(aside));
  const south = hopsFrom(
    farthest(north.map((distance, node) => distance + (aside[node] as number))),
  );
  const between = (a: readonly number[], b: readonly number[], node: number): number =>
    (((a[node] as number) - (b[node] as number)) * EDGE_LENGTH) / 2;
  return neighbours.map((_, node) => ({
    x: between(west, east, node) + Math.cos(node),
    y: between(south, north, node) + Math.sin(node),
  }));
}
