import { Rational } from "@ideflow/rational";
import { tag, text, textWidth } from "../markup.js";
import type { Palette } from "../palette.js";
import type { View } from "./view.js";

const SIZE = 12;
const SYMBOL = 26;

/** One entry of a legend: a symbol 26 wide around y = 0, and its meaning. */
type LegendEntry = readonly [symbol: string, meaning: string];

/** Sets entries in rows of the given width. */
export function setLegend(
  entries: readonly LegendEntry[],
  width: number,
  rowHeight: number,
  palette: Palette,
): { markup: string; height: number } {
  let [x, row] = [0, 0];
  const items = entries.map(([symbol, meaning]) => {
    const length = SYMBOL + 14 + 0.9 * textWidth(meaning, SIZE);
    if (x > 0 && x + length > width) [x, row] = [0, row + 1];
    const transform = `translate(${Math.round(x)} ${(row + 0.5) * rowHeight})`;
    x += length;
    return tag("g", { transform }, symbol + text(SYMBOL + 6, 4, meaning));
  });
  return {
    markup: tag("g", { "font-size": SIZE, fill: palette.muted }, items.join("")),
    height: (row + 1) * rowHeight,
  };
}

export function stroke(attributes: Readonly<Record<string, string | number>>): string {
  return tag("path", { d: `M0 0h${SYMBOL}`, ...attributes });
}

/** The key to a picture of the network, with samples to the picture's own scale. */
export function drawLegend(
  view: View,
  width: number,
  palette: Palette,
): { markup: string; height: number } {
  const { largestRate, longestQueue } = view.scene;
  const show = (value: number): string => Rational.from(value).toDisplay(3);
  const entries: LegendEntry[] = [
    [stroke({ stroke: palette.ink, "stroke-width": 1.4 }), "active"],
    [stroke({ stroke: palette.faint, "stroke-width": 1.4, "stroke-dasharray": "4 3" }), "inactive"],
    [tag("circle", { cx: SYMBOL - 5, r: 5, fill: palette.ink }), "source"],
    [tag("rect", { x: SYMBOL - 10, y: -5, width: 10, height: 10, fill: palette.ink }), "sink"],
  ];
  if (longestQueue > 0) {
    const r = view.queueRadius / 2;
    entries.unshift([
      tag("circle", { cx: SYMBOL - r, r, fill: palette.queue }),
      `queue of ${show(longestQueue / 4)}`,
    ]);
  }
  if (largestRate > 0)
    entries.unshift([
      stroke({ stroke: palette.flow, "stroke-width": view.flowWidth }),
      `flow rate ${show(largestRate)}`,
    ]);
  return setLegend(entries, width, 26, palette);
}
