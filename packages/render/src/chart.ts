// Curves over time, on axes.
import { type PiecewiseLinear, StepFunction } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { scaleLinear } from "d3-scale";
import { checkDrawable } from "./drawable.js";
import type { Point } from "./layout.js";
import { shorten, tag, text, textWidth } from "./markup.js";
import { CURVE_STYLES, type Palette } from "./palette.js";
import { pointText } from "./picture/curve.js";
import { setLegend, stroke } from "./picture/legend.js";

export interface Series {
  readonly name: string;
  readonly curve: StepFunction | PiecewiseLinear;
}

interface Chart {
  readonly markup: string;
  readonly height: number;
  /** The horizontal place of a time, and the top and bottom of the plotting area. */
  readonly placeOf: (time: number) => number;
  readonly top: number;
  readonly bottom: number;
}

const TICK_SIZE = 11;

function corners(curve: Series["curve"], end: Rational): Point[] {
  const last = end.toNumber();
  if (curve instanceof StepFunction) {
    const steps = curve.steps.filter(({ time }) => time.sign > 0 && time.lt(end));
    let y = curve.at(0).estimate;
    const points = [{ x: 0, y }];
    for (const { time, value } of steps) {
      points.push({ x: time.estimate, y }, { x: time.estimate, y: value.estimate });
      y = value.estimate;
    }
    return [...points, { x: last, y }];
  }
  const points = curve.breakpoints.filter(({ time }) => time.lt(end));
  return [
    ...points.map(({ time, value }) => ({ x: time.estimate, y: value.estimate })),
    { x: last, y: curve.at(end).estimate },
  ];
}

/** Corners that fall on the same tenth of a pixel as the one before add nothing. */
function pathOf(points: readonly Point[]): string {
  return `M${points
    .map(pointText)
    .filter((point, i, all) => point !== all[i - 1])
    .join(" ")}`;
}

/** @param size The width of the whole, and the height without the legend. */
export function drawChart(
  title: string,
  series: readonly Series[],
  end: Rational,
  size: { width: number; height: number },
  palette: Palette,
): Chart {
  const lines = series.map(({ curve }) => corners(curve, end));
  const highest = lines.flat().reduce((most, { y }) => Math.max(most, y), 0);
  checkDrawable(highest, end.toNumber());
  const [top, bottom, right] = [28, size.height - 34, size.width - 16];
  const y = scaleLinear([0, highest || 1], [bottom, top]).nice(4);
  const format = (value: number): string => (value >= 1e7 ? value.toExponential() : `${value}`);
  const left = 12 + Math.max(...y.ticks(4).map((value) => textWidth(format(value), TICK_SIZE)));
  const x = scaleLinear([0, end.toNumber() || 1], [left, right]);
  const [xTicks, yTicks] = [x.ticks(size.width / 90), y.ticks(4)];

  const style = (i: number): Record<string, string | number> => ({
    ...CURVE_STYLES[i % CURVE_STYLES.length],
    "stroke-width": 1.8,
  });
  const legend = setLegend(
    series.map(({ name }, i) => [stroke(style(i)), shorten(name)]),
    right - left,
    18,
    palette,
  );
  const axes = `M${pointText({ x: left, y: top })}V${bottom}H${right}${xTicks.map((tick) => `M${pointText({ x: x(tick), y: bottom })}v4`).join("")}`;
  const labels = [
    ...yTicks.map((tick) => text(left - 6, y(tick) + 4, format(tick), { "text-anchor": "end" })),
    ...xTicks.map((tick) => text(x(tick), bottom + 16, format(tick))),
    text((left + right) / 2, bottom + 30, "time"),
  ];
  const markup = [
    text(4, 15, title, { fill: palette.ink, "font-weight": "bold" }),
    tag("path", {
      d: yTicks.map((tick) => `M${pointText({ x: left, y: y(tick) })}H${right}`).join(""),
      stroke: palette.grid,
    }),
    tag("path", { d: axes, fill: "none", stroke: palette.muted }),
    tag(
      "g",
      { "font-size": TICK_SIZE, fill: palette.muted, "text-anchor": "middle" },
      labels.join(""),
    ),
    ...lines.map((points, i) => {
      const d = pathOf(points.map((point) => ({ x: x(point.x), y: y(point.y) })));
      return tag("path", {
        class: "curve",
        d,
        fill: "none",
        "stroke-linejoin": "round",
        ...style(i),
      });
    }),
    tag("g", { transform: `translate(${Math.round(left)} ${size.height})` }, legend.markup),
  ].join("\n");
  return { markup, height: size.height + legend.height + 4, placeOf: x, top, bottom };
}
