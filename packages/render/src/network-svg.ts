import type { Flow } from "@ideflow/network";
import { nonNegative } from "@ideflow/network/internal";
import type { RationalLike } from "@ideflow/rational";
import { layout } from "./layout.js";
import { svgDocument, tag, text } from "./markup.js";
import { PRINT } from "./palette.js";
import { drawEdges, drawFlow, drawNodes, drawQueues } from "./picture/draw.js";
import { drawLegend } from "./picture/legend.js";
import { drawNames } from "./picture/names.js";
import { buildScene } from "./picture/scene.js";
import { MARGIN, View } from "./picture/view.js";
import { tellingTime } from "./telling-time.js";

export interface NetworkSvgOptions {
  /** By default, when the longest queue is at its longest. */
  readonly time?: RationalLike | undefined;
  /** In pixels. The default is 800; the height follows from the network's shape. */
  readonly width?: number | undefined;
  /** The sink whose active edges are shown. */
  readonly sink?: string | undefined;
}

/**
 * A picture of the network at one time: the flow along the edges, the queues and the active edges.
 */
export function networkSvg(flow: Flow, options: NetworkSvgOptions = {}): string {
  const { time, width = 800 } = options;
  const moment = time === undefined ? tellingTime(flow) : nonNegative("the time", time);
  const activeEdges = flow.activeEdgesAt(moment, options.sink ?? flow.network.sinks[0]);
  const scene = buildScene(flow, layout(flow.network));
  const shape = Math.min(1.25, scene.height / Math.max(scene.width, 1e-3));
  const height = Math.round((width - 2 * MARGIN) * shape + 2 * MARGIN + 16);
  const view = new View(scene, width, height);
  const legend = drawLegend(view, width - 32, PRINT);
  const title = `time ${moment.toDisplay(6)}`;
  const total = height + legend.height + 32;
  const layers = [
    tag("rect", { width, height: total, fill: PRINT.paper }),
    drawFlow(view, moment.toNumber(), PRINT),
    drawEdges(view, activeEdges, PRINT),
    drawQueues(view, moment.toNumber(), PRINT),
    drawNodes(view, PRINT),
    drawNames(view, PRINT),
    text(16, height + 14, title, { fill: PRINT.ink, "font-weight": "bold" }),
    tag("g", { transform: `translate(16 ${height + 24})` }, legend.markup),
  ];
  return svgDocument(width, total, `The network at ${title}`, layers.join("\n"));
}
