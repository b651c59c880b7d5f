import { chosenSinks, EdgeCurves, partsFor, type Rates } from "@ideflow/analysis/internal";
import { type Edge, edgeName, type Flow, InputError, quote } from "@ideflow/network";
import { dynamicsOf, queuePeaks, usedEdges } from "@ideflow/network/internal";
import type { Drawing } from "./drawing/marks.js";
import { svgDocument } from "./drawing/svg.js";
import { shownUnits } from "./drawing/units.js";
import { shorten } from "./drawing/wording.js";
import { CURVE_STYLES, drawChart, type Series } from "./picture/chart.js";
import { capacityOf } from "./recording/capacity.js";
import { edgeTracks, trackOf } from "./recording/edge-tracks.js";
import { shownSpan } from "./recording/shown-span.js";
import { amountTrack, scaled } from "./recording/track.js";
import { heading } from "./text/units.js";
import { TEXT_WIDTH, tikzDocument } from "./tikz/document.js";

export interface PlotSvgOptions {
  /** `"rates"` shows each edge's inflow and outflow, and its capacity if that changes. */
  readonly plot: "queues" | "rates" | "labels";
  /** Edges, or for labels nodes. By default those with the longest queues, or the sources. */
  readonly ids?: readonly string[] | undefined;
  /** In pixels. The default is 800, and 460 for TikZ. */
  readonly width?: number | undefined;
  /** Only the flow for this sink, or its labels. */
  readonly sink?: string | undefined;
}

/** A plot of queues, rates or labels over time. */
export function plotSvg(flow: Flow, options: PlotSvgOptions): string {
  return svgDocument(drawPlot(flow, options, 800));
}

/** The plot of {@link plotSvg} for LaTeX. It compiles by itself, or goes into `\input`. */
export function plotTikz(flow: Flow, options: PlotSvgOptions): string {
  return tikzDocument(drawPlot(flow, options, TEXT_WIDTH));
}

function drawPlot(flow: Flow, options: PlotSvgOptions, usualWidth: number): Drawing {
  const { plot, sink, width = usualWidth } = options;
  const units = shownUnits(flow.network);
  const whose = sink === undefined ? "" : ` for ${shorten(sink)}`;
  const title = {
    queues: heading(`Queue length${whose}`, units.volume),
    rates: heading(`Flow rate${whose}`, units.rate),
    labels: heading(
      `${flow.equilibrium === "dynamic" ? "Shortest" : "Current"} travel time to ${shorten(sink ?? "the sink")}`,
      units.time,
    ),
  }[plot];
  const series = plot === "labels" ? labelSeries(flow, options) : edgeSeries(flow, options);
  const axis = { ...shownSpan(flow), network: flow.network };
  return drawChart(title, series, axis, { width, height: Math.max(200, Math.round(0.42 * width)) });
}

function edgeSeries(flow: Flow, { plot, ids, sink }: PlotSvgOptions): Series[] {
  const { network } = flow;
  const edges =
    ids?.map((id) => network.edge(id)) ??
    tellingEdges(flow, sink).slice(0, CURVE_STYLES.length / (plot === "rates" ? 2 : 1));
  const partOf = partsFor(flow, sink);
  const end = flow.horizon.toNumber();
  const factor = shownUnits(network).rateFactor.estimate;
  const rate = (name: string, rates: Rates): Series => ({
    name,
    track: scaled(trackOf(rates), factor),
    kind: "rate",
  });
  return edges.flatMap((edge): Series[] => {
    const [curves, part] = [new EdgeCurves(flow, edge), partOf(edge)];
    const id = shorten(edge.id);
    if (plot === "rates") {
      const { times, values } = capacityOf(edge);
      return [
        rate(`into ${id}`, part ?? curves),
        rate(`out of ${id}`, curves.outflow(part)),
        ...(edge.changes ? [rate(`capacity of ${id}`, { times, inflow: values })] : []),
      ];
    }
    const track = part ? amountTrack(flow.queue(edge, sink), end) : edgeTracks(curves, end).queue;
    const road = shorten(edgeName(network, edge) ?? `${edge.from} → ${edge.to}`);
    return [{ name: `${id} (${road})`, track, kind: "amount" }];
  });
}

/** Those with the longest queues, or else any that have flow. */
function tellingEdges(flow: Flow, sink: string | undefined): Edge[] {
  const dynamics = dynamicsOf(flow);
  const isWanted = (edge: Edge): boolean =>
    sink === undefined || !dynamics.knowsSinks || dynamics.sinksOn(edge).includes(sink);
  const queued = queuePeaks(flow)
    .map(({ edge }) => edge)
    .filter(isWanted);
  return queued.length > 0 ? queued : usedEdges(flow).filter(isWanted);
}

/** Unless a sink is named, a node has a curve for each sink that it can reach. */
function labelSeries(flow: Flow, { ids, sink }: PlotSvgOptions): Series[] {
  const { network } = flow;
  const sinks = chosenSinks(network, sink);
  if (sinks.length > CURVE_STYLES.length)
    throw new InputError(
      `the network has ${sinks.length} sinks; name the one whose labels to plot`,
    );
  const tripsFrom = (node: string): (readonly [string, string])[] => {
    const reached = sinks.filter((target) => network.reachesSink(node, target));
    if (reached.length > 0) return reached.map((target) => [node, target]);
    throw new InputError(`node ${quote(node)} cannot reach the sink, so it has no label`);
  };
  const trips =
    ids?.flatMap(tripsFrom) ??
    sinks.flatMap((target) =>
      [...network.sourcesOf(target).keys()]
        .slice(0, CURVE_STYLES.length / sinks.length)
        .map((node) => [node, target] as const),
    );
  return trips.flatMap(([node, target]): Series[] => {
    const name = sinks.length > 1 ? `${shorten(node)} → ${shorten(target)}` : shorten(node);
    const label = flow.label(node, target);
    const end = flow.horizon.toNumber();
    return label ? [{ name, track: amountTrack(label, end), kind: "amount" }] : [];
  });
}
