// Which nodes and edges get their names written, and where they would like them.

import { type Edge, edgeName } from "@ideflow/network";
import { type Key, wordKey } from "../drawing/legend.js";
import { type Disc, group, type Mark } from "../drawing/marks.js";
import { shownUnits } from "../drawing/units.js";
import { FONT_SIZE, shorten, textWidth } from "../drawing/wording.js";
import { heading } from "../text/units.js";
import { type Box, boxAround, gapTo, type Label, Labeller, type Spot } from "./labeller.js";
import type { SceneNode } from "./scene.js";
import type { View } from "./view.js";

/** With more in view than these, names would hide the picture. */
const MOST_NAMED_NODES = { diagram: 160, map: 60 };
const MOST_NAMED_SINKS = 8;
const MOST_NAMED_EDGES = 30;
const MOST_DESCRIBED_EDGES = 14;
const MOST_AVOIDED_EDGES = 800;
/** In pixels. */
const SHORTEST_NAMED_EDGE = 60;

const DIRECTIONS = [-1, -3, 1, 3, -2, 2, 0, 4].map((eighths) => ({
  x: Math.cos((eighths * Math.PI) / 4),
  y: Math.sin((eighths * Math.PI) / 4),
}));

/** Sinks come first, then sources, junctions and edges. */
export function drawNames(view: View, obstacles: readonly Disc[]): Mark {
  const { nodes, nodeRadius } = view;
  const withRole = (role: SceneNode["role"]) => nodes.filter((node) => node.role === role);
  const isCrowded = hasTooManyNames(view);
  const sinks = withRole("sink").filter(
    (_, __, all) => !isCrowded || all.length <= MOST_NAMED_SINKS,
  );
  const named = isCrowded ? sinks : [...sinks, ...withRole("source"), ...withRole("junction")];
  const size = view.spacing < 45 && !isCrowded ? FONT_SIZE - 2 : FONT_SIZE;
  // A disc counts as much as several points of a line.
  const discs = obstacles.flatMap((disc) => Array(6).fill(boxAround({ ...disc, r: 0.8 * disc.r })));
  const taken = named.map((node) => boxAround({ ...node, r: nodeRadius }));
  const labeller = new Labeller(view.size, taken, [...linePoints(view), ...discs]);
  for (const node of named) {
    const gap = 1.5 * nodeRadius + (node.role === "sink" ? 5 : 3);
    labeller.write({
      rows: [shorten(node.id)],
      size,
      fill: view.scene.isMap && node.role === "junction" ? "muted" : "ink",
      spots: DIRECTIONS.map((towards) => ({ at: node, gap, towards })),
      isMisleading: (box) =>
        named.some((other) => other !== node && gapTo(box, other) < 1.2 * gapTo(box, node)),
    });
  }
  for (const [edge, rows] of edgeCaptions(view)) labeller.write(edgeLabel(view, edge, rows));
  return group({ name: "names" }, labeller.marks);
}

/** Explains the figures beside the edges of a small diagram. */
export function figureKeys({ scene: { network, isMap } }: View): Key[] {
  if (isMap || network.edges.length > MOST_DESCRIBED_EDGES) return [];
  const { rate, time } = shownUnits(network);
  return [wordKey(`${heading("ν: capacity", rate)}, ${heading("τ: free-flow time", time)}`)];
}

/** A few long names can always step aside. Many have to fit between their nodes. */
function hasTooManyNames({ nodes, spacing, scene }: View): boolean {
  if (nodes.length > MOST_NAMED_NODES[scene.isMap ? "map" : "diagram"]) return true;
  const total = nodes.reduce((sum, { id }) => sum + textWidth(shorten(id)), 0);
  return nodes.length > 30 && total / nodes.length > 0.8 * spacing;
}

/** In a small diagram each edge's name and figures; on a map from close by, each street once. */
function edgeCaptions(view: View): [Edge, string[]][] {
  const { scene, curves } = view;
  const { network } = scene;
  const shown = network.edges.filter(({ index }) => curves[index]);
  const long = shown.filter(({ index }) => curves[index]!.length >= SHORTEST_NAMED_EDGE);
  if (scene.isMap) {
    const streets = new Map(long.map((edge) => [edgeName(network, edge), edge]));
    if (!view.isClose || streets.size > MOST_NAMED_EDGES) return [];
    return [...streets].flatMap(([name, edge]) => (name ? [[edge, [shorten(name)]]] : []));
  }
  if (shown.length > MOST_NAMED_EDGES) return [];
  const { rateFactor } = shownUnits(network);
  return long.flatMap((edge) => {
    const { id, index, from, to, capacity, transitTime } = edge;
    const name = edgeName(network, edge) ?? id;
    const isTelling = ![`${index + 1}`, from + to, `${from}-${to}`].includes(name);
    const figures = `ν ${capacity.mul(rateFactor).toDisplay(4)}, τ ${transitTime.toDisplay(4)}`;
    const rows = [
      ...(isTelling ? [shorten(name)] : []),
      ...(shown.length <= MOST_DESCRIBED_EDGES ? [figures] : []),
    ];
    return rows.length > 0 ? [[edge, rows]] : [];
  });
}

function edgeLabel(view: View, { index }: Edge, rows: readonly string[]): Label {
  const { isTwoWay, bow } = view.scene.edges[index]!;
  const curve = view.curves[index]!;
  const gap = view.flowWidth * (isTwoWay ? 0.85 : 0.5) + 2;
  const spots = [0.55, 0.42, 0.68, 0.3].flatMap((place): Spot[] => {
    const { x, y } = curve.direction(place);
    const sides = isTwoWay ? [1] : bow > 0 ? [1, -1] : [-1, 1];
    return sides.map((side) => ({
      at: curve.at(place),
      gap,
      towards: { x: -side * y, y: side * x },
    }));
  });
  return { rows, size: FONT_SIZE - 2, fill: "muted", spots, isOptional: !view.scene.isMap };
}

/** Points along the edges, which a name had better not cover. */
function linePoints({ curves, flowWidth }: View): Box[] {
  const shown = curves.filter((curve) => curve !== undefined);
  return (shown.length > MOST_AVOIDED_EDGES ? [] : shown).flatMap((curve) => {
    const count = Math.min(60, Math.ceil(curve.length / 7));
    return Array.from({ length: count }, (_, i) =>
      boxAround({ ...curve.at((i + 0.5) / count), r: flowWidth / 4 }),
    );
  });
}
