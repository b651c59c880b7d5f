import { lines } from "../drawing/marks.js";
import type { TimeAxis } from "../drawing/wording.js";
import { drawChart, type Series } from "../picture/chart.js";
import { canvas, paint } from "./dom.js";

const CHART_SIZE = { width: 330, height: 132 };

interface ChartElement {
  readonly element: SVGElement;
  readonly moveCursor: (time: number) => void;
}

/** A plot for the side panel. A single curve needs no legend. */
export function createChart(
  title: string,
  series: readonly Series[],
  axis: TimeAxis,
): ChartElement {
  const named = series.length > 1 ? series : series.map((one) => ({ ...one, name: "" }));
  const { marks, width, height, cursorAt } = drawChart(title, named, axis, CHART_SIZE);
  const element = canvas({
    class: "chart",
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": `${title} over time`,
  });
  const cursor = canvas();
  paint(element, marks);
  element.append(cursor);
  const moveCursor = (time: number): void =>
    paint(cursor, [lines([cursorAt(time)], { stroke: "ink", width: 1 })]);
  return { element, moveCursor };
}
