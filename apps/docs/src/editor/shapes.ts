// A draft as the marks of a drawing, in pixels.
import { type Scalar, textOf } from "@ideflow/network/internal";
import { type Point, SINK_COLOURS } from "@ideflow/render";
import { type Draft, sinksOf } from "./draft.js";
import { arc, distance, type Line, loop, towards } from "./lines.js";

/** Nodes are this large where there is room. In a dense drawing they shrink, and lose their names. */
export const FULL_RADIUS = 8;
const LEAST_RADIUS = 3;
/** The length of a usual edge, in radii, below which nodes shrink. */
const ROOM = 8;
/** Between the middles of edges that join the same two nodes. */
const LANE = 30;
const LOOP = 44;
const LONGEST_NUMBER = 6;
const LETTER_WIDTH = 5.4;

export interface NodeShape extends Point {
  readonly id: string;
  readonly isSource: boolean;
  readonly isZone: boolean;
  /** Present on a sink, as in the viewer. */
  readonly colour: string | undefined;
  /** Where the name stands, seen from the node: on the side that has most room. */
  readonly name: Point & { readonly anchor: "start" | "middle" | "end" };
}

export interface EdgeShape extends Line {
  readonly id: string;
  readonly description: string;
  readonly hasIncident: boolean;
  /** Capacity and transit time, if there is room for them. */
  readonly tag: { readonly numbers: string; readonly width: number } | undefined;
}

type Pixels = (node: string) => Point;

export function nodeRadius({ edges }: Draft, pixelOf: Pixels): number {
  const lengths = edges
    .map(({ from, to }) => distance(pixelOf(from), pixelOf(to)))
    .filter((length) => length > 0)
    .sort((a, b) => a - b);
  const usual = lengths[lengths.length >> 1] ?? Infinity;
  return Math.max(LEAST_RADIUS, Math.min(FULL_RADIUS, usual / ROOM));
}

export function nodeShapes(draft: Draft, pixelOf: Pixels): NodeShape[] {
  const sinks = sinksOf(draft);
  const colours = sinks.length > 1 && sinks.length <= SINK_COLOURS.length ? SINK_COLOURS : [];
  return draft.nodes.map(({ id, through }) => {
    const at = pixelOf(id);
    const neighbours = draft.edges.flatMap(({ from, to }) => {
      if (from !== id && to !== id) return [];
      return from === to ? { x: 0, y: -1 } : towards(at, pixelOf(from === id ? to : from));
    });
    return {
      id,
      ...at,
      isSource: draft.inflows.some(({ node }) => node === id),
      isZone: through === false,
      colour: sinks.includes(id) ? (colours[sinks.indexOf(id)] ?? "currentColor") : undefined,
      name: namePlace(neighbours),
    };
  });
}

/** From the best to the worst. Each has the directions that a name there would cover. */
const NAME_PLACES = [
  { x: 0, y: -19, anchor: "middle", covers: { x: 0, y: -1 }, within: 0.45 },
  { x: 0, y: 20, anchor: "middle", covers: { x: 0, y: 1 }, within: 0.45 },
  { x: -15, y: 0, anchor: "end", covers: { x: -1, y: 0 }, within: 0.85 },
  { x: 15, y: 0, anchor: "start", covers: { x: 1, y: 0 }, within: 0.85 },
  { x: 8, y: -15, anchor: "start", covers: { x: 0.8, y: -0.6 }, within: 0.9 },
] as const;

/** The first place that no edge crosses: `within` is the cosine of the angle to keep from them. */
function namePlace(edges: readonly Point[]): NodeShape["name"] {
  const clear = NAME_PLACES.find(({ covers, within }) =>
    edges.every(({ x, y }) => x * covers.x + y * covers.y < within),
  );
  const { x, y, anchor } = clear ?? NAME_PLACES[0];
  return { x, y, anchor };
}

export function edgeShapes({ edges }: Draft, pixelOf: Pixels, radius: number): EdgeShape[] {
  return edges.map((edge) => {
    const { id, from, to } = edge;
    const [tail, head] = [pixelOf(from), pixelOf(to)];
    const parallel = edges.filter((other) => other.from === from && other.to === to);
    const isTwoWay = edges.some((other) => other.from === to && other.to === from);
    const lane = parallel.indexOf(edge) + (isTwoWay ? 0.5 : (1 - parallel.length) / 2);
    const numbers = `ν ${brief(edge.capacity)}, τ ${brief(edge.transitTime)}`;
    const width = LETTER_WIDTH * numbers.length + 4;
    const hasRoom = from === to || distance(tail, head) >= width + 5 * FULL_RADIUS;
    const [gap, sag] = [1.4 * radius, lane * (hasRoom ? LANE : 1.4 * radius)];
    return {
      id,
      description: `Edge ${id}, from ${from} to ${to}`,
      hasIncident: Boolean(edge.changes?.length),
      ...(from === to
        ? loop(tail, gap, LOOP + parallel.indexOf(edge) * LANE)
        : arc(tail, head, gap, sag)),
      tag: hasRoom ? { numbers, width } : undefined,
    };
  });
}

/** A long number is rounded for the drawing, and says so. */
function brief(number: Scalar): string {
  const text = textOf(number);
  if (text.length <= LONGEST_NUMBER) return text;
  const [numerator, denominator = 1] = text.split("/").map(Number);
  const value = Number((Number(numerator) / denominator).toPrecision(3));
  return Number.isFinite(value) ? `≈${value}` : "…";
}
