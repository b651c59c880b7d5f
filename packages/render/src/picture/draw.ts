// The layers of a picture, bottom to top. Like marks share one path, which keeps large networks
// quick.
import type { Edge } from "@ideflow/network";
import { lastBegun } from "@ideflow/network/internal";
import { tag } from "../markup.js";
import type { Palette } from "../palette.js";
import { type Curve, pointText } from "./curve.js";
import { type SceneNode, valueAt } from "./scene.js";
import type { View } from "./view.js";

/** Shorter edges get no arrowhead, and no dashes. */
const SHORTEST_WITH_ARROW = 26;

/**
 * Flow along the edges, the wider the higher its rate. What leaves in a share s of τ is at the
 * place 1 − s.
 */
export function drawFlow(view: View, time: number, palette: Palette): string {
  // Any flow at all has to show beside the edge's line.
  const thinnest = Math.max(2, 2.6 * view.lineWidth);
  const byWidth = new Map<number, string>();
  for (const { index, transitTime, outflow } of view.scene.loads) {
    const curve = view.curves[index];
    if (!curve) continue;
    const place = (exit: number): number =>
      Math.min(1, Math.max(0, 1 - (exit - time) / transitTime));
    const current = lastBegun(outflow, (step) => step.time <= time);
    for (let i = Math.max(0, current); ; i++) {
      const step = outflow[i];
      if (!step || step.time >= time + transitTime) break;
      if (step.value <= 0) continue;
      const share = step.value / view.scene.largestRate;
      const width = Math.round(4 * (thinnest + (view.flowWidth - thinnest) * share)) / 4;
      const part = curve.path(place(outflow[i + 1]?.time ?? Infinity), place(step.time));
      byWidth.set(width, (byWidth.get(width) ?? "") + part);
    }
  }
  const paths = Array.from(byWidth, ([width, d]) => tag("path", { d, "stroke-width": `${width}` }));
  return tag("g", { class: "flow", fill: "none", stroke: palette.flow }, paths.join(""));
}

/** Active edges are dark and solid, the others pale and, given room, dashed. */
export function drawEdges(view: View, activeEdges: readonly Edge[], palette: Palette): string {
  const active = new Set(activeEdges.map(({ index }) => index));
  const layer = (isActive: boolean): string => {
    let [lines, heads] = ["", ""];
    view.curves.forEach((curve, index) => {
      if (!curve || active.has(index) !== isActive) return;
      lines += curve.path();
      if (curve.length >= SHORTEST_WITH_ARROW) heads += arrowhead(curve, view);
    });
    const colour = isActive ? palette.ink : palette.faint;
    const dashes = isActive || view.spacing < SHORTEST_WITH_ARROW ? undefined : "4 3";
    const line = {
      d: lines,
      fill: "none",
      stroke: colour,
      "stroke-width": view.lineWidth,
      "stroke-dasharray": dashes,
    };
    return tag(
      "g",
      { class: isActive ? "active" : "inactive" },
      tag("path", line) + tag("path", { d: heads, fill: colour }),
    );
  };
  return layer(false) + layer(true);
}

function arrowhead(curve: Curve, { nodeRadius }: View): string {
  const size = 2.5 + nodeRadius;
  const place = 1 - Math.min(0.4, (1.6 * nodeRadius + 1 + curve.length / 40) / curve.length);
  const [tip, along] = [curve.at(place), curve.direction(place)];
  const corner = (side: number): string =>
    pointText({
      x: tip.x - size * (along.x + side * along.y),
      y: tip.y - size * (along.y - side * along.x),
    });
  return `M${pointText(tip)}L${corner(0.4)} ${corner(-0.4)}Z`;
}

/** A disc near each edge's tail, with the area of its queue. Small ones lie on top. */
export function drawQueues(view: View, time: number, palette: Palette): string {
  const { longestQueue, loads } = view.scene;
  const discs = loads.flatMap(({ index, queue }) => {
    const [curve, share] = [view.curves[index], valueAt(queue, time) / longestQueue];
    if (!curve || !(share > 1e-9)) return [];
    return [view.queueDisc(curve, share)];
  });
  const circles = discs
    .sort((a, b) => b.r - a.r)
    .map(({ x, y, r }) => tag("circle", { cx: x, cy: y, r }));
  return tag(
    "g",
    { class: "queues", fill: palette.queue, "fill-opacity": "0.85", stroke: palette.paper },
    circles.join(""),
  );
}

/** The sink is a square, sources are filled, and junctions are hollow. */
export function drawNodes({ nodes, nodeRadius, lineWidth }: View, palette: Palette): string {
  const outline = ({ x, y, role }: SceneNode): string => {
    const r =
      Math.round(10 * (role === "sink" ? Math.max(4.5, 1.15 * nodeRadius) : nodeRadius)) / 10;
    if (role === "sink")
      return `M${pointText({ x: x - r, y: y - r })}h${2 * r}v${2 * r}h${-2 * r}Z`;
    return `M${pointText({ x: x - r, y })}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  };
  const layer = (role: SceneNode["role"], fill: string, stroke: string): string =>
    tag("path", {
      d: nodes
        .filter((node) => node.role === role)
        .map(outline)
        .join(""),
      fill,
      stroke,
    });
  // Where the network is dense, junctions would only blur the edges.
  const junctions = nodeRadius > 1.5 ? layer("junction", palette.paper, palette.ink) : "";
  const marks =
    junctions +
    layer("source", palette.ink, palette.ink) +
    layer("sink", palette.ink, palette.paper);
  return tag("g", { class: "nodes", "stroke-width": lineWidth }, marks);
}
