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

/** A name that finds no free place is left out. The sink's comes first, then the sources'. */
export function drawNames(view: View, palette: Palette): string {
  const { nodes, nodeRadius } = view;
  const isCrowded = nodes.length > MOST_NAMED_NODES;
  const taken: Box[] = isCrowded
    ? []
    : nodes.map(({ x, y }) => ({ x, y, halfWidth: nodeRadius, halfHeight: nodeRadius }));
  const ink = isCrowded ? [] : linePoints(view);
  let [halos, names] = ["", ""];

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
      .map((box) => ({ box, hidden: ink.filter((point) => overlap(box, point)).length }))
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
      view.flowWidth / 2 + 1,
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
