// Writing names beside nodes and edges, without any on top of another.
import { edgeName } from "@ideflow/network/internal";
import { type Disc, group, lines, type Mark, rectangle, text } from "../drawing/marks.js";
import type { Colour } from "../drawing/palette.js";
import { FONT_SIZE, shorten, textWidth } from "../drawing/wording.js";
import type { Point } from "../layout.js";
import { clamp, type View } from "./view.js";

/** With more in view than this, names would hide the picture. */
const MOST_NAMED_NODES = 160;
const MOST_NAMED_ON_MAPS = 60;
const MOST_NAMED_SINKS = 8;
const MOST_NAMED_EDGES = 30;
const MOST_DESCRIBED_EDGES = 14;
const SHORTEST_NAMED_ROAD = 70;
const DIRECTIONS = [-1, -3, 1, 3, -2, 2, 0, 4].map((eighths) => ({
  x: Math.cos((eighths * Math.PI) / 4),
  y: Math.sin((eighths * Math.PI) / 4),
}));

interface Box extends Point {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

function overlap(a: Box, b: Box): boolean {
  return (
    Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth &&
    Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight
  );
}

function gapTo({ x, y, halfWidth, halfHeight }: Box, point: Point): number {
  return Math.hypot(
    Math.max(0, Math.abs(point.x - x) - halfWidth),
    Math.max(0, Math.abs(point.y - y) - halfHeight),
  );
}

/** A few long names can always step aside. Many have to fit between their nodes. */
function namesCoverTooMuch({ nodes, spacing }: View): boolean {
  const total = nodes.reduce((sum, { id }) => sum + textWidth(shorten(id)), 0);
  return nodes.length > 30 && total / nodes.length > 0.8 * spacing;
}

/** A name that finds no free place is left out. Sinks come first, then sources. */
export function drawNames(view: View, obstacles: readonly Disc[]): Mark {
  const { nodes, nodeRadius } = view;
  const isCrowded =
    nodes.length > (view.scene.isMap ? MOST_NAMED_ON_MAPS : MOST_NAMED_NODES) ||
    namesCoverTooMuch(view);
  const taken: Box[] = isCrowded
    ? obstacles.flatMap(discBoxes)
    : nodes.map(({ x, y }) => ({ x, y, halfWidth: nodeRadius, halfHeight: nodeRadius }));
  const ink = isCrowded ? [] : [...linePoints(view), ...obstacles.flatMap(discBoxes)];
  const halos: Point[][] = [];
  const names: Mark[] = [];

  const isMisleading = (box: Box, owner: Point): boolean =>
    !isCrowded &&
    nodes.some((node) => node !== owner && gapTo(box, node) < 1.2 * gapTo(box, owner));

  const write = (
    content: string,
    at: Point,
    gap: number,
    directions: readonly Point[],
    size: number,
    fill: Colour,
  ): void => {
    const [halfWidth, halfHeight] = [textWidth(content, size) / 2 + 1, 0.62 * size];
    const [best] = directions
      .map(({ x, y }) => {
        // A corner, or nearly so, faces the point: then a long name is clear of a slanting edge too.
        const side = (part: number): number => clamp(4 * part, -1, 1);
        return {
          x: at.x + x * gap + side(x) * halfWidth,
          y: at.y + y * gap + side(y) * halfHeight,
          halfWidth,
          halfHeight,
        };
      })
      .filter(
        (box) =>
          box.x >= halfWidth &&
          box.x <= view.size.width - halfWidth &&
          box.y >= halfHeight &&
          box.y <= view.size.height - halfHeight,
      )
      .filter((box) => !taken.some((other) => overlap(box, other)))
      .map((box) => ({
        box,
        hidden:
          ink.filter((point) => overlap(box, point)).length + (isMisleading(box, at) ? 100 : 0),
      }))
      .sort((a, b) => a.hidden - b.hidden);
    if (!best) return;
    const { x, y } = best.box;
    taken.push(best.box);
    if (best.hidden > 0 || isCrowded)
      halos.push(rectangle(best.box, halfWidth - 1.5, halfHeight - 1.5));
    names.push(text(x, y + 0.35 * size, content, { size, fill, anchor: "middle" }));
  };

  const size = view.spacing < 45 && !isCrowded ? FONT_SIZE - 2 : FONT_SIZE;
  for (const role of isCrowded ? ["sink"] : ["sink", "source", "junction"]) {
    const named = nodes.filter((node) => node.role === role);
    if (isCrowded && named.length > MOST_NAMED_SINKS) continue;
    for (const node of named) {
      write(
        shorten(node.id),
        node,
        1.5 * nodeRadius + (role === "sink" ? 6 : 3),
        DIRECTIONS,
        size,
        "ink",
      );
    }
  }
  for (const { index, words } of edgeCaptions(view)) {
    const { isTwoWay, bow } = view.scene.edges[index]!;
    const curve = view.curves[index]!;
    const { x, y } = curve.direction(0.55);
    const [left, right] = [
      { x: y, y: -x },
      { x: -y, y: x },
    ];
    const sides = isTwoWay ? [right] : bow > 0 ? [right, left] : [left, right];
    const gap = view.flowWidth * (isTwoWay ? 0.85 : 0.5) + 4;
    write(words, curve.at(0.55), gap, sides, size - 2, "muted");
  }
  return group({ name: "names" }, [lines(halos, { fill: "paper", opacity: 0.8 }), ...names]);
}

/** In a small diagram each edge's name and figures; on a map from close by, each street once. */
function edgeCaptions({ scene, curves, spacing }: View): { index: number; words: string }[] {
  const shown = scene.edges.map(({ edge }) => edge).filter(({ index }) => curves[index]);
  if (!scene.isMap) {
    if (shown.length > MOST_NAMED_EDGES || spacing <= 70) return [];
    return shown.map((edge) => {
      const { id, index, from, to, capacity, transitTime } = edge;
      const name = shorten(edgeName(scene.network, edge) ?? id);
      if (shown.length > MOST_DESCRIBED_EDGES) return { index, words: name };
      const figures = `ν ${capacity.toDisplay(4)}, τ ${transitTime.toDisplay(4)}`;
      const isTelling = name !== `${index + 1}` && name !== from + to;
      return { index, words: isTelling ? `${name}: ${figures}` : figures };
    });
  }
  const streets = new Map<string, number>();
  for (const edge of shown) {
    const name = curves[edge.index]!.length > SHORTEST_NAMED_ROAD && edgeName(scene.network, edge);
    if (name) streets.set(name, edge.index);
  }
  if (streets.size > MOST_NAMED_EDGES) return [];
  return Array.from(streets, ([name, index]) => ({ index, words: shorten(name) }));
}

/** Points along the edges, which a name had better not cover. */
function linePoints({ curves, flowWidth }: View): Box[] {
  return curves
    .filter((curve) => curve !== undefined)
    .slice(0, MOST_NAMED_NODES * 5)
    .flatMap((curve) => {
      const count = Math.min(60, Math.ceil(curve.length / 7));
      const radius = flowWidth / 4;
      return Array.from({ length: count }, (_, i) => ({
        ...curve.at((i + 0.5) / count),
        halfWidth: radius,
        halfHeight: radius,
      }));
    });
}

/** A disc counts as much as several points of a line. */
function discBoxes({ x, y, r }: Disc): Box[] {
  return Array(6).fill({ x, y, halfWidth: 0.8 * r, halfHeight: 0.8 * r });
}
