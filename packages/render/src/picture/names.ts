// Writing names beside nodes and edges, without any on top of another.
import type { Point } from "../layout.js";
import { FONT_SIZE, shorten, tag, text, textWidth } from "../markup.js";
import type { Palette } from "../palette.js";
import type { View } from "./view.js";

/** With more in view than this, names would hide the picture. */
const MOST_NAMED_NODES = 160;
const MOST_DESCRIBED_EDGES = 14;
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

/** A name that finds no free place is left out. The sink's comes first, then the sources'. */
export function drawNames(view: View, palette: Palette): string {
  const { nodes, nodeRadius } = view;
  const isCrowded = nodes.length > MOST_NAMED_NODES || namesCoverTooMuch(view);
  const taken: Box[] = isCrowded
    ? []
    : nodes.map(({ x, y }) => ({ x, y, halfWidth: nodeRadius, halfHeight: nodeRadius }));
  const ink = isCrowded ? [] : [...linePoints(view), ...queueBoxes(view)];
  let [halos, names] = ["", ""];

  const isMisleading = (box: Box, owner: Point): boolean =>
    !isCrowded &&
    nodes.some((node) => node !== owner && gapTo(box, node) < 1.2 * gapTo(box, owner));

  const write = (
    content: string,
    at: Point,
    gap: number,
    directions: readonly Point[],
    size: number,
    fill: string,
  ): void => {
    const [halfWidth, halfHeight] = [textWidth(content, size) / 2 + 1, 0.62 * size];
    const [best] = directions
      .map(({ x, y }) => {
        const reach = Math.max(Math.abs(x), Math.abs(y));
        return {
          x: at.x + x * gap + (x / reach) * halfWidth,
          y: at.y + y * gap + (y / reach) * halfHeight,
          halfWidth,
          halfHeight,
        };
      })
      .filter(
        (box) =>
          box.x >= halfWidth &&
          box.x <= view.width - halfWidth &&
          box.y >= halfHeight &&
          box.y <= view.height - halfHeight,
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
    const [width, height] = [2 * halfWidth - 3, 2 * halfHeight - 3];
    if (best.hidden > 0 || isCrowded)
      halos += tag("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 3 });
    names += text(x, y + 0.35 * size, content, { "font-size": size, fill });
  };

  const size = view.spacing < 45 && !isCrowded ? FONT_SIZE - 2 : FONT_SIZE;
  for (const role of isCrowded ? ["sink"] : ["sink", "source", "junction"]) {
    for (const node of nodes.filter((candidate) => candidate.role === role)) {
      write(
        shorten(node.id),
        node,
        1.5 * nodeRadius + (role === "sink" ? 6 : 3),
        DIRECTIONS,
        size,
        palette.ink,
      );
    }
  }
  const described =
    view.scene.edges.length <= MOST_DESCRIBED_EDGES && view.spacing > 90 ? view.scene.edges : [];
  for (const { edge, lane } of described) {
    const curve = view.curves[edge.index];
    if (!curve) continue;
    const { x, y } = curve.direction(0.55);
    const sides = [
      { x: y, y: -x },
      { x: -y, y: x },
    ];
    const description = `ν ${edge.capacity.toDisplay(4)}, τ ${edge.transitTime.toDisplay(4)}`;
    write(
      description,
      curve.at(0.55),
      view.flowWidth / 2 + 4,
      lane > 0 ? sides.reverse() : sides,
      size - 2,
      palette.muted,
    );
  }
  return (
    tag("g", { fill: palette.paper, "fill-opacity": "0.8" }, halos) +
    tag("g", { "text-anchor": "middle", class: "names" }, names)
  );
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

/** Where the queues are at their longest. Each counts as much as several points of a line. */
function queueBoxes(view: View): Box[] {
  return view.scene.loads.flatMap(({ index, queue }) => {
    const curve = view.curves[index];
    const share =
      queue.reduce((most, { value }) => Math.max(most, value), 0) / view.scene.longestQueue;
    if (!curve || !(share > 0)) return [];
    const { x, y, r } = view.queueDisc(curve, Math.min(1, share));
    return Array(6).fill({ x, y, halfWidth: 0.8 * r, halfHeight: 0.8 * r });
  });
}
