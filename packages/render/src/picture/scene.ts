// A network's shape, ready to be drawn at any zoom.
import { type Edge, type Network, unitsOf } from "@ideflow/network";
import { coordinateSystemOf, edgeGeometry, numbered } from "@ideflow/network/internal";
import { checkDrawable } from "../drawable.js";
import { type Colour, SINK_COLOURS } from "../drawing/palette.js";
import { type Bounds, bounds, type Point } from "../layout.js";
import { distance } from "./curve.js";
import { assignLanes, type Lane } from "./lanes.js";

export interface SceneNode extends Point {
  readonly id: string;
  readonly role: "sink" | "source" | "junction";
  readonly colour: Colour;
}

export interface SceneEdge extends Lane {
  readonly edge: Edge;
  readonly tail: SceneNode;
  readonly head: SceneNode;
  /** The road's geometry, if it is known. */
  readonly shape: readonly Point[] | undefined;
  /** It ties a zone to the roads, and is none itself. */
  readonly isConnector: boolean;
}

export interface Scene {
  readonly network: Network;
  /** Scaled so that the longer side is 1, with y pointing down. */
  readonly nodes: readonly SceneNode[];
  readonly edges: readonly SceneEdge[];
  /** The length of a typical short edge. */
  readonly spacing: number;
  /** A map shows how full the roads are; a diagram shows every edge, and how far flow has come. */
  readonly isMap: boolean;
}

interface Terminals {
  readonly sinks: readonly string[];
  readonly sources: Iterable<string>;
}

/** A network with more edges is a map, and so is one that looks like roads and has enough nodes. */
const MOST_DIAGRAM_EDGES = 400;
const FEWEST_MAP_NODES = 20;
/** A zone that is not marked as one is known by edges that take this share of the usual time. */
const CONNECTOR_TIME = 1 / 50;

/** @param positions One for each node, with y pointing up. */
export function buildScene(
  network: Network,
  positions: readonly Point[],
  { sinks, sources }: Terminals,
): Scene {
  const place = projection(network, positions);
  const [ranks, origins] = [new Map(sinks.map((id, rank) => [id, rank])), new Set(sources)];
  const nodes = network.nodes.map(({ id }, i): SceneNode => {
    const rank = ranks.get(id);
    const role = rank !== undefined ? "sink" : origins.has(id) ? "source" : "junction";
    const colour = rank !== undefined && hasFewSinks(sinks) ? (`sink${rank}` as const) : "ink";
    return { id, role, colour, ...place(positions[i]!) };
  });
  const { tail, head } = numbered(network).topology;
  const ends = network.edges.map(({ index }) => ({
    tail: nodes[tail[index]!]!,
    head: nodes[head[index]!]!,
  }));
  const lengths = ends.map((end) => distance(end.tail, end.head)).filter((length) => length > 0);
  const spacing = quantile(lengths, 0.25) ?? 1;
  const streets = assignLanes(ends, [], spacing);
  const isMap = looksLikeRoads(network, streets);
  const lanes = isMap ? streets : assignLanes(ends, nodes, spacing);
  const zones = isMap ? zonesOf(network, nodes) : [];
  const edges = network.edges.map((edge, i): SceneEdge => {
    const shape = edgeGeometry(network, edge)?.map(([x, y]) => place({ x, y }));
    const isConnector = Boolean(zones[tail[i]!] || zones[head[i]!]);
    return {
      edge,
      ...ends[i]!,
      ...lanes[i]!,
      shape: fitting(shape, ends[i]!, spacing),
      isConnector,
    };
  });
  return { network, nodes, edges, spacing, isMap };
}

/** Whether each sink has a colour of its own. */
export function hasFewSinks(sinks: readonly string[]): boolean {
  return sinks.length > 1 && sinks.length <= SINK_COLOURS.length;
}

export function quantile(values: readonly number[], share: number): number | undefined {
  return Float64Array.from(values).sort()[Math.floor(share * values.length)];
}

function projection(network: Network, positions: readonly Point[]): (point: Point) => Point {
  const box = bounds(positions);
  const latitude = isLongitudeAndLatitude(network, box) ? (box.low + box.high) / 2 : 0;
  const squeeze = Math.cos((latitude * Math.PI) / 180);
  const size = Math.max(squeeze * (box.right - box.left), box.high - box.low, 0) || 1;
  checkDrawable(size);
  return ({ x, y }) => ({ x: (squeeze * (x - box.left)) / size, y: (box.high - y) / size });
}

/** Where no system is named: a patch of a few degrees, well away from the origin. */
function isLongitudeAndLatitude(network: Network, { left, right, low, high }: Bounds): boolean {
  if (left < -180 || right > 180 || low < -85 || high > 85) return false;
  const system = coordinateSystemOf(network);
  if (system) return /4326|4269|4258|CRS84|WGS ?84$/i.test(system);
  return Math.max(right - left, high - low) < 3 && Math.abs(low) > 10;
}

function looksLikeRoads(network: Network, lanes: readonly Lane[]): boolean {
  const { nodes, edges } = network;
  if (edges.length > MOST_DIAGRAM_EDGES || edges.some((edge) => edgeGeometry(network, edge)))
    return true;
  const isMostlyTwoWay = lanes.filter(({ isTwoWay }) => isTwoWay).length > edges.length / 2;
  return (
    nodes.length >= FEWEST_MAP_NODES && (isMostlyTwoWay || unitsOf(network).time !== undefined)
  );
}

function zonesOf(network: Network, nodes: readonly SceneNode[]): boolean[] {
  const times = network.edges.map(({ transitTime }) => transitTime.estimate);
  const instant = CONNECTOR_TIME * (quantile(times, 0.75) ?? 0);
  return network.nodes.map(({ id, through }, i) => {
    if (through === false || nodes[i]!.role === "junction") return through === false;
    const edges = [...network.outgoing(id), ...network.incoming(id)];
    return edges.every(({ index }) => times[index]! <= instant);
  });
}

/** A geometry in other coordinates than its nodes, or of nodes that were placed, is of no use. */
function fitting(
  shape: readonly Point[] | undefined,
  { tail, head }: Pick<SceneEdge, "tail" | "head">,
  spacing: number,
): readonly Point[] | undefined {
  if (!shape) return undefined;
  const gap = distance(shape[0]!, tail) + distance(shape.at(-1)!, head);
  const points = shape.filter((point, i) => i === 0 || distance(point, shape[i - 1]!) > 0);
  return points.length > 1 && gap <= distance(tail, head) + spacing ? points : undefined;
}
