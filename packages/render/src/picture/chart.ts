// Curves over time, on axes.

import type { Span } from "@ideflow/analysis/internal";
import { hasClock, secondsPerUnit } from "@ideflow/network/internal";
import { type ScaleLinear, scaleLinear } from "d3-scale";
import { checkDrawable } from "../drawable.js";
import { lineKey, setLegend } from "../drawing/legend.js";
import {
  type Drawing,
  group,
  lines,
  type Paint,
  type Size,
  segment,
  text,
} from "../drawing/marks.js";
import {
  decimal,
  FONT_SIZE,
  moment,
  momentUnit,
  type TimeAxis,
  textWidth,
} from "../drawing/wording.js";
import type { Point } from "../layout.js";
import { amountAt, largest, type Track } from "../recording/track.js";
import { digitsWithin } from "../text/moments.js";
import { heading } from "../text/units.js";

export interface Series {
  readonly name: string;
  readonly track: Track;
  readonly kind: "rate" | "amount";
}

interface Chart extends Drawing {
  /** A line across the plotting area at a time. */
  readonly cursorAt: (time: number) => Point[];
}

/** Each curve of a plot differs from the others in its dashes too. */
export const CURVE_STYLES: readonly Paint[] = [
  { stroke: "link" },
  { stroke: "queue", dashes: [7, 3] },
  { stroke: "sink1", dashes: [2, 3] },
  { stroke: "sink2", dashes: [9, 3, 2, 3] },
  { stroke: "sink7", dashes: [13, 4] },
  { stroke: "sink6", dashes: [4, 4] },
];

/** From this many digits that only say what the clock reads. */
const LONG_DIGITS = 3;

/** The seconds between the ticks of an axis that shows times of day. */
const CLOCK_TICKS = [1, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];

export const TICKS = { size: 11, fill: "muted" } as const;

/** @param size The width of the whole, and the height without the legend. */
export function drawChart(
  title: string,
  series: readonly Series[],
  axis: TimeAxis,
  size: Size,
): Chart {
  const { start, end, network } = axis;
  const curves = series.map((one) => corners(one, axis));
  const highest = largest(curves.flatMap((points) => points.map(({ y }) => y)));
  checkDrawable(highest, end);
  const [top, bottom, right] = [26, size.height - 32, size.width - 16];
  const rows = size.height < 200 ? 3 : 4;
  const y = scaleLinear([0, highest || 1], [bottom, top]).nice(rows);
  const format = (value: number): string => decimal(value, 6);
  const left = 12 + largest(y.ticks(rows).map((value) => textWidth(format(value), TICKS.size)));
  const x = scaleLinear([start, end || 1], [left, right]);
  const [xTicks, yTicks] = [timeTicks(x, axis, size.width / 80), y.ticks(rows)];

  const style = (i: number): Paint => ({ ...CURVE_STYLES[i % CURVE_STYLES.length], width: 1.8 });
  const keys = series.flatMap(({ name }, i) => (name ? lineKey(style(i), name, 26) : []));
  const legend = setLegend(keys, right - left, 18);
  const axes = [
    [{ x: left, y: top }, ...segment(left, bottom, right - left, 0)],
    ...xTicks.map((tick) => segment(x(tick), bottom, 0, 4)),
  ];
  const grid = yTicks.map((tick) => segment(left, y(tick), right - left, 0));
  const centred = { ...TICKS, anchor: "middle" } as const;
  const marks = [
    text(4, 15, title, { size: FONT_SIZE, fill: "ink", isBold: true }),
    group({ name: "axes" }, [
      lines(grid, { stroke: "grid", width: 1 }),
      lines(axes, { stroke: "muted", width: 1 }),
      ...yTicks.map((tick) =>
        text(left - 6, y(tick) + 4, format(tick), { ...TICKS, anchor: "end" }),
      ),
      ...xTicks.map((tick) => text(x(tick), bottom + 16, moment(tick, axis, 6), centred)),
      text((left + right) / 2, bottom + 29, heading("time", momentUnit(network)), centred),
    ]),
    ...curves.map((points, i) => {
      const placed = points.map((point) => ({ x: x(point.x), y: y(point.y) }));
      return group({ name: "curve" }, [lines([visibleCorners(placed)], style(i))]);
    }),
    group({ name: "legend", shift: { x: Math.round(left), y: size.height } }, legend.marks),
  ];
  return {
    title,
    marks,
    width: size.width,
    height: size.height + legend.height + 4,
    cursorAt: (time) => segment(x(time), top, 0, bottom - top),
  };
}

/** Long numbers need more room, also at the ends of the axis. */
export function timeTicks(x: ScaleLinear<number, number>, span: TimeAxis, count: number): number[] {
  const unit = hasClock(span.network) && secondsPerUnit(span.network);
  if (unit) {
    const seconds =
      CLOCK_TICKS.find((tick) => tick * count >= (span.end - span.start) * unit) ?? 86_400;
    const [distance, first] = [seconds / unit, Math.ceil((span.start * unit) / seconds)];
    return Array.from(
      { length: Math.floor(span.end / distance) - first + 1 },
      (_, i) => (first + i) * distance,
    );
  }
  if (digitsWithin(span, 0) < LONG_DIGITS) return x.ticks(count);
  const right = x(span.end);
  const fits = (tick: number): boolean =>
    x(tick) + textWidth(moment(tick, span, 6), TICKS.size) / 2 <= right;
  return x.ticks(count / 2).filter(fits);
}

function corners({ track, kind }: Series, { start, end }: Span): Point[] {
  const points = (track.times[0] ?? 1) > 0 ? [{ x: start, y: 0 }] : [];
  track.times.forEach((time, i) => {
    if (time >= end && i + points.length > 0) return;
    const x = Math.max(start, time);
    const last = points.at(-1);
    if (kind === "rate" && last) points.push({ x, y: last.y });
    points.push({ x, y: track.values[i] as number });
  });
  const y = kind === "rate" ? (points.at(-1) as Point).y : amountAt(track, end);
  return [...points, { x: end, y }];
}

/** Within half a pixel's width, only the first, lowest, highest and last corner show. */
function visibleCorners(points: readonly Point[]): Point[] {
  const columns = new Map<number, Point[]>();
  for (const point of points) {
    const key = Math.round(2 * point.x);
    if (!columns.get(key)?.push(point)) columns.set(key, [point]);
  }
  return [...columns.values()].flatMap((column) => {
    const byHeight = [...column].sort((a, b) => a.y - b.y);
    const shown = [column[0], byHeight[0], byHeight.at(-1), column.at(-1)];
    return column
      .filter((point) => shown.includes(point))
      .filter(({ y }, i, kept) => Math.abs(y - (kept[i - 1]?.y ?? Infinity)) > 1e-6);
  });
}
