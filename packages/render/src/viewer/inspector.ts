import { type Edge, type Flow, StepFunction } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { drawChart, type Series } from "../chart.js";
import { SCREEN } from "../palette.js";
import { button, element, facts, svgElement } from "./dom.js";
import { showNumber } from "./numbers.js";

export type Selection =
  { readonly kind: "edge"; readonly edge: Edge } | { readonly kind: "node"; readonly node: string };

const CHART_SIZE = { width: 340, height: 150 };
const EDGES_LISTED = 40;

/** The plots of one edge or node, and its exact values at the time that is shown. */
export class Inspector {
  readonly element = element("section", { class: "inspector" });
  private readonly values = element("div");
  private readonly cursors: ((time: number) => void)[] = [];
  private curves: Series[] = [];
  private shownAt: Rational | undefined;

  constructor(
    private readonly flow: Flow,
    private readonly selection: Selection,
    private readonly onPick: (selection: Selection) => void,
  ) {
    if (selection.kind === "edge") this.describeEdge(selection.edge);
    else this.describeNode(selection.node);
  }

  update(time: Rational, activeEdges: readonly Edge[]): void {
    const { flow, selection } = this;
    if (time === this.shownAt) return;
    this.shownAt = time;
    const isActive =
      selection.kind === "edge"
        ? [["active", activeEdges.includes(selection.edge) ? "yes" : "no"] as const]
        : [];
    const rows = this.curves.map(
      ({ name, curve }) => [name, ...showNumber(flow, curve.at(time))] as const,
    );
    this.values.replaceChildren(
      facts([["at time", ...showNumber(flow, time)], ...isActive, ...rows]),
    );
    for (const move of this.cursors) move(time.toNumber());
  }

  private describeEdge(edge: Edge): void {
    const { flow } = this;
    const rates = [
      { name: "inflow rate", curve: flow.inflow(edge) },
      { name: "outflow rate", curve: flow.outflow(edge) },
    ];
    const queue = { name: "queue", curve: flow.queue(edge) };
    const link = (node: string): HTMLElement =>
      button(node, () => this.onPick({ kind: "node", node }));
    this.curves = [...rates, queue, { name: "travel time", curve: flow.travelTime(edge) }];
    this.element.append(
      element("h2", {}, `Edge ${edge.id}`),
      facts([
        ["ends", link(edge.from), " → ", link(edge.to)],
        ["capacity", ...showNumber(flow, edge.capacity)],
        ["transit time", ...showNumber(flow, edge.transitTime)],
      ]),
      this.values,
      this.chart("Queue length", [queue]),
      this.chart("Flow rate", rates),
    );
  }

  private describeNode(node: string): void {
    const { flow } = this;
    const { network } = flow;
    const label = flow.label(node);
    const demand = network.sources.get(node) ?? StepFunction.ZERO;
    const gross = StepFunction.sum([
      demand,
      ...network.incoming(node).map((edge) => flow.outflow(edge)),
    ]);
    const rates = [
      { name: "gross inflow", curve: gross },
      ...(demand.steps.length > 0 ? [{ name: "network inflow", curve: demand }] : []),
    ];
    const labels = label ? [{ name: "label", curve: label }] : [];
    const links = (edges: readonly Edge[]): (Node | string)[] =>
      edges
        .slice(0, EDGES_LISTED)
        .flatMap((edge, i) => [
          i > 0 ? ", " : "",
          button(edge.id, () => this.onPick({ kind: "edge", edge })),
        ]);
    this.curves = [...labels, ...rates];
    this.element.append(
      element("h2", {}, `Node ${node}`),
      facts([
        ["edges in", ...links(network.incoming(node))],
        ["edges out", ...links(network.outgoing(node))],
      ]),
      this.values,
      label ? this.chart("Current travel time to the sink", labels) : "It cannot reach the sink.",
      this.chart("Flow rate", rates),
    );
  }

  private chart(title: string, series: readonly Series[]): SVGElement {
    const { markup, height, placeOf, top, bottom } = drawChart(
      title,
      series,
      this.flow.horizon,
      CHART_SIZE,
      SCREEN,
    );
    const [svg, cursor] = [svgElement("svg"), svgElement("path")];
    svg.setAttribute("viewBox", `0 0 ${CHART_SIZE.width} ${height}`);
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", `${title} over time`);
    svg.innerHTML = markup;
    cursor.setAttribute("stroke", SCREEN.ink);
    svg.append(cursor);
    this.cursors.push((time) => cursor.setAttribute("d", `M${placeOf(time)} ${top}V${bottom}`));
    return svg;
  }
}
