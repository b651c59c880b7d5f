// The marks of a network itself: its edges and nodes.
import type { Edge } from "@ideflow/network";
import { discKey, type Key, squareKey } from "../drawing/legend.js";
import { type Disc, discs, group, lines, type Mark, rectangle } from "../drawing/marks.js";
import type { Colour } from "../drawing/palette.js";
import { shorten } from "../drawing/wording.js";
import type { Point } from "../layout.js";
import type { Curve } from "./curve.js";
import { hasFewSinks, type SceneNode } from "./scene.js";
import type { View } from "./view.js";

/** Shorter edges get no arrowhead. */
const SHORTEST_WITH_ARROW = 26;
/** On a map, more sources or sinks in view than this would hide the roads. */
const MOST_MARKED_TERMINALS = 60;
const MOST_CONNECTORS = 200;

export const INACTIVE_DASHES = [4, 3];

/** A map's roads, as pale as can be seen. Many connectors show only from close by. */
export function drawRoads(view: View): Mark {
  const paint = { stroke: "road", width: view.lineWidth } as const;
  const [roads, connectors] = [false, true].map((wanted) =>
    curvesWhere(view, (index) => view.scene.edges[index]!.isConnector === wanted).map(
      ({ points }) => points,
    ),
  );
  return group({ name: "roads" }, [
    lines(view.isClose || connectors!.length <= MOST_CONNECTORS ? connectors! : [], {
      ...paint,
      dashes: [2, 3],
    }),
    lines(roads!, paint),
  ]);
}

/** Active edges are dark and solid. In a diagram the others are pale and, given room, dashed. */
export function drawEdges(view: View, activeEdges: readonly Edge[]): Mark[] {
  const { scene, lineWidth } = view;
  const active = new Set(activeEdges.map(({ index }) => index));
  const layer = (name: string, curves: Curve[], colour: Colour, dashes?: number[]): Mark =>
    group({ name }, [
      lines(
        curves.map(({ points }) => points),
        { stroke: colour, width: lineWidth, dashes },
      ),
      drawArrowheads(view, curves, colour),
    ]);
  const others = scene.isMap ? [] : curvesWhere(view, (index) => !active.has(index));
  const shortest = activeEdges.flatMap(({ index }) => view.curves[index] ?? []);
  return [
    layer("inactive", others, "faint", view.isClose ? INACTIVE_DASHES : undefined),
    layer("active", shortest, "ink"),
  ];
}

/** On a two-way street the side tells the direction. Other roads get an arrow, from close by. */
export function drawOneWayArrows(view: View): Mark {
  const isClose = view.scene.isMap && view.isClose;
  const curves = curvesWhere(view, (index) => {
    const { isTwoWay, isConnector } = view.scene.edges[index]!;
    return isClose && !isTwoWay && !isConnector;
  });
  return drawArrowheads(view, curves, "faint");
}

function curvesWhere({ curves }: View, isWanted: (index: number) => boolean): Curve[] {
  return curves.filter((curve, index): curve is Curve => curve !== undefined && isWanted(index));
}

function drawArrowheads({ nodeRadius }: View, curves: readonly Curve[], fill: Colour): Mark {
  const size = 2.5 + nodeRadius;
  const heads = curves
    .filter(({ length }) => length >= SHORTEST_WITH_ARROW)
    .map((curve) => {
      const place = 1 - Math.min(0.4, (1.6 * nodeRadius + 1 + curve.length / 40) / curve.length);
      const [tip, along] = [curve.at(place), curve.direction(place)];
      const corner = (side: number): Point => ({
        x: tip.x - size * (along.x + side * along.y),
        y: tip.y - size * (along.y - side * along.x),
      });
      return [tip, corner(0.4), corner(-0.4)];
    });
  return lines(heads, { fill });
}

/** The nodes in view that get a mark. Where the network is dense, most would only blur it. */
export function markedNodes(view: View, role: SceneNode["role"]): SceneNode[] {
  const nodes = view.nodes.filter((node) => node.role === role);
  // Most sinks of a city are sources too, so the few that are only sources would mislead.
  const peers = role === "source" ? view.nodes.filter((node) => node.role !== "junction") : nodes;
  const isFew = role !== "junction" && peers.length <= MOST_MARKED_TERMINALS;
  return isFew || view.nodeRadius > (view.scene.isMap ? 2.5 : 1.5) ? nodes : [];
}

/** Sinks are squares, sources are filled, and junctions are hollow. */
export function drawNodes(view: View): Mark {
  const { nodeRadius, lineWidth: width, scene } = view;
  const round = (role: SceneNode["role"], r: number): Disc[] =>
    markedNodes(view, role).map(({ x, y }) => ({ x, y, r }));
  const sinks = markedNodes(view, "sink");
  const half = Math.max(sinks.length > 8 ? 2.5 : 5, 1.15 * nodeRadius);
  const squares = [...new Set(sinks.map(({ colour }) => colour))].map((fill) =>
    lines(
      sinks.filter(({ colour }) => colour === fill).map((node) => rectangle(node, half)),
      { fill, stroke: fill === "ink" ? "paper" : "ink", width: Math.max(1, width) },
    ),
  );
  const outline = scene.isMap ? "faint" : "ink";
  return group({ name: "nodes" }, [
    discs(round("junction", nodeRadius), { fill: "paper", stroke: outline, width }),
    discs(round("source", Math.max(2, nodeRadius)), { fill: "ink", stroke: "ink", width }),
    ...squares,
  ]);
}

export function terminalKeys(view: View, sinks: readonly string[]): Key[] {
  const isShown = (role: SceneNode["role"]): boolean => markedNodes(view, role).length > 0;
  const sinkKeys = hasFewSinks(sinks)
    ? sinks.map((sink, i) => squareKey(`sink${i}`, `sink ${shorten(sink)}`))
    : [squareKey("ink", "sink")].filter(() => isShown("sink"));
  return [...(isShown("source") ? [discKey("ink", 4.5, "source")] : []), ...sinkKeys];
}
