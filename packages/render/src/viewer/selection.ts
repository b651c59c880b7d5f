// An edge or a node that the reader points at.
import type { Edge, Network } from "@ideflow/network";
import { numbered } from "@ideflow/network/internal";
import { discs, lines, type Mark } from "../drawing/marks.js";
import { edgeTitle } from "../drawing/wording.js";
import { type Bounds, bounds, type Point } from "../layout.js";
import { pointsOf } from "../picture/camera.js";
import { distance } from "../picture/curve.js";
import { markedNodes } from "../picture/draw-network.js";
import type { Scene, SceneEdge, SceneNode } from "../picture/scene.js";
import type { View } from "../picture/view.js";

export type Selection =
  { readonly kind: "edge"; readonly edge: Edge } | { readonly kind: "node"; readonly node: string };

const PICK_DISTANCE = 12;

export function titleOf(network: Network, selection: Selection): string {
  if (selection.kind === "node") return `Node ${selection.node}`;
  return `Edge ${edgeTitle(network, selection.edge)}`;
}

/** The same edge or node in another network, if it has one of that id. */
export function counterpart(network: Network, selection: Selection): Selection | undefined {
  if (selection.kind === "node")
    return network.nodes.some(({ id }) => id === selection.node) ? selection : undefined;
  const edge = network.edges.find(({ id }) => id === selection.edge.id);
  return edge && { kind: "edge", edge };
}

/** What is nearest to a place, of all that is drawn. */
export function pick(view: View, at: Point): Selection | undefined {
  let best: Selection | undefined;
  let nearest = PICK_DISTANCE;
  for (const { edge, isConnector } of view.scene.edges) {
    const gap = (view.curves[edge.index]?.distanceTo(at) ?? Infinity) + (isConnector ? 4 : 0);
    if (gap < nearest) [best, nearest] = [{ kind: "edge", edge }, gap];
  }
  const roles = ["junction", "source", "sink"] as const;
  // Edges end at nodes, so a node gets a head start.
  for (const node of roles.flatMap((role) => markedNodes(view, role))) {
    const gap = distance(node, at) - view.nodeRadius - 2;
    if (gap < nearest) [best, nearest] = [{ kind: "node", node: node.id }, gap];
  }
  return best;
}

/** Marks with a glow under the selected edge, or a ring on top for a node. */
export function highlighted(marks: Mark[], view: View, selection: Selection | undefined): Mark[] {
  if (selection?.kind === "edge" && view.curves[selection.edge.index]) {
    const { points } = view.band(selection.edge.index, view.flowWidth / 2);
    const glow = { stroke: "selected", width: view.flowWidth + 9, hasRoundEnds: true } as const;
    return [lines([points], glow), ...marks];
  }
  const node = selection?.kind === "node" && view.nodes.find(({ id }) => id === selection.node);
  if (!node) return marks;
  const ring = { x: node.x, y: node.y, r: view.nodeRadius + 6 };
  return [...marks, discs([ring], { stroke: "selected", width: 6 })];
}

/** An edge's extent, or for a node one that has it in the middle and reaches its next neighbour. */
export function extentOf({ network, nodes, edges }: Scene, selection: Selection): Bounds {
  if (selection.kind === "edge") return bounds(pointsOf(edges[selection.edge.index] as SceneEdge));
  const node = nodes[numbered(network).indexOf(selection.node)] as SceneNode;
  const reach = edges
    .filter(({ tail, head }) => (tail === node) !== (head === node))
    .reduce((least, { tail, head }) => Math.min(least, distance(tail, head)), 1);
  return { left: node.x - reach, right: node.x + reach, low: node.y - reach, high: node.y + reach };
}
