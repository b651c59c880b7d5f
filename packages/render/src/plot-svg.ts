import { type Flow, InputError } from "@ideflow/network";
import { queuePeaks, quote, usedEdges } from "@ideflow/network/internal";
import { drawChart, type Series } from "./chart.js";
import { svgDocument, tag } from "./markup.js";
import { CURVE_STYLES, PRINT } from "./palette.js";

export interface PlotSvgOptions {
  /** `"rates"` shows each edge's inflow and outflow. */
  readonly plot: "queues" | "rates" | "labels";
  /** Edges, or for labels nodes. By default those with the longest queues, or the sources. */
  readonly ids?: readonly string[] | undefined;
  /** In pixels. The default is 800. */
  readonly width?: number | undefined;
  /** Only the flow for this sink. Labels need it if there are several. */
  readonly sink?: string | undefined;
}

const TITLES = {
  queues: "Queue length",
  rates: "Flow rate",
  labels: "Current travel time to the sink",
};

/** A plot of queues, rates or labels over time. */
export function plotSvg(flow: Flow, options: PlotSvgOptions): string {
  const { plot, sink, ids = defaultIds(flow, plot), width = 800 } = options;
  const series = ids.flatMap((id): Series[] => {
    if (plot === "queues") {
      const { from, to } = flow.network.edge(id);
      return [{ name: `${id} (${from} → ${to})`, curve: flow.queue(id, sink) }];
    }
    if (plot === "rates")
      return [
        { name: `into ${id}`, curve: flow.inflow(id, sink) },
        { name: `out of ${id}`, curve: flow.outflow(id, sink) },
      ];
    const curve = flow.label(id, sink);
    if (curve) return [{ name: id, curve }];
    throw new InputError(`node ${quote(id)} cannot reach the sink, so it has no label`);
  });
  const { markup, height } = drawChart(
    TITLES[plot],
    series,
    flow.horizon,
    { width, height: Math.round(0.42 * width) },
    PRINT,
  );
  return svgDocument(
    width,
    height,
    TITLES[plot],
    tag("rect", { width, height, fill: PRINT.paper }) + markup,
  );
}

function defaultIds(flow: Flow, plot: PlotSvgOptions["plot"]): string[] {
  if (plot === "labels") return [...flow.network.sources.keys()].slice(0, CURVE_STYLES.length);
  const queued = queuePeaks(flow).map(({ edge }) => edge);
  const edges = queued.length > 0 ? queued : usedEdges(flow);
  return edges.slice(0, CURVE_STYLES.length / (plot === "rates" ? 2 : 1)).map(({ id }) => id);
}
