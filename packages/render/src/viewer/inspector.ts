import type { Edge } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { CURVE_STYLES } from "../picture/chart.js";
import { heading } from "../text/units.js";
import { createChart } from "./chart-element.js";
import { element, type Fact, facts } from "./dom.js";
import { edgeEnds, nodeEdges } from "./links.js";
import { showNumber } from "./numbers.js";
import {
  edgeQueue,
  edgeRates,
  edgeTravelTime,
  nodeLabel,
  nodeRates,
  type PlottedReading,
  type Reading,
  sinkRates,
} from "./readings.js";
import type { Selection } from "./selection.js";
import type { ShownFlow } from "./shown-flow.js";

/** The plots of one edge or node, and its values at the time that is shown. */
export class Inspector {
  readonly content: Node[];
  private readonly updates: ((time: Rational) => void)[] = [];
  private shownAt: Rational | undefined;

  /** @param sink The one that the reader has chosen, or the only one. */
  constructor(
    private readonly shown: ShownFlow,
    selection: Selection,
    private readonly sink: string | undefined,
    private readonly onPick: (selection: Selection) => void,
  ) {
    this.content =
      selection.kind === "edge"
        ? this.describeEdge(selection.edge)
        : this.describeNode(selection.node);
  }

  update(time: Rational): void {
    if (time === this.shownAt) return;
    this.shownAt = time;
    for (const update of this.updates) update(time);
  }

  private describeEdge(edge: Edge): Node[] {
    const { shown, sink } = this;
    const { units, exact } = shown;
    const [queue, rates, parts] = [
      edgeQueue(shown, edge),
      edgeRates(shown, edge),
      sinkRates(shown, edge),
    ];
    const constant = (value: Rational) => (exact ? value : value.toNumber());
    const activity = (time: Rational): Fact[] =>
      sink === undefined
        ? []
        : [["on a shortest route", shown.activeEdgesAt(time, sink).includes(edge) ? "yes" : "no"]];
    return [
      facts([
        edgeEnds(edge, this.onPick),
        [
          edge.changes ? "usual capacity" : "capacity",
          ...showNumber(constant(edge.capacity.mul(units.rateFactor)), units.rate),
        ],
        ["free-flow time", ...showNumber(constant(edge.transitTime), units.time)],
      ]),
      this.values([queue, edgeTravelTime(shown, edge), ...rates], activity),
      this.chart(heading("Queue length", units.volume), [queue]),
      this.chart(heading("Flow rate", units.rate), rates),
      ...(parts.length > 0 ? [element("h2", {}, "Outflow rate by sink"), this.values(parts)] : []),
    ];
  }

  private describeNode(node: string): Node[] {
    const { shown, sink } = this;
    const { units, recording } = shown;
    const isFew = recording.sinks.length <= CURVE_STYLES.length / 2;
    const sinks = sink !== undefined ? [sink] : isFew ? recording.sinks : [];
    const labels = sinks.flatMap((target) => nodeLabel(shown, node, target));
    const rates = nodeRates(shown, node);
    const excuse =
      sinks.length > 0
        ? "It cannot reach the sink."
        : "To see the travel time from here, choose the shortest routes to a sink in the menu above the picture.";
    return [
      facts(nodeEdges(recording.network, node, this.onPick)),
      this.values([...labels, ...rates]),
      labels.length > 0
        ? this.chart(heading("Shortest time to the sink", units.time), labels)
        : element("p", {}, excuse),
      this.chart(heading("Flow rate", units.rate), rates),
    ];
  }

  private values(readings: readonly Reading[], more?: (time: Rational) => Fact[]): Node {
    const holder = element("div", { class: "values" });
    this.updates.push((time) => {
      const rows = readings.map(
        ({ name, unit, at }): Fact => [name, ...showNumber(at(time), unit)],
      );
      holder.replaceChildren(facts([...rows, ...(more?.(time) ?? [])]));
    });
    return holder;
  }

  private chart(title: string, series: readonly PlottedReading[]): Node {
    const chart = createChart(title, series, this.shown.recording);
    this.updates.push((time) => chart.moveCursor(time.toNumber()));
    return chart.element;
  }
}
