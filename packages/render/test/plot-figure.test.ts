import { solve } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { plotSvg } from "@ideflow/render";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";
import { forkFlow, street } from "./examples.js";
import { groups, strokes, texts } from "./marks.js";

const legend = (svg) => texts(groups(svg, "legend")[0]);

test("a plot has a curve for each series, through the breakpoints", () => {
  const single = solve(sketch("s t 1 2", "s 0 4 2")).flow;
  const [[x0, y0], [x1, y1], [x2, y2], [x3]] = strokes(
    plotSvg(single, { plot: "queues" }),
    "curve",
  )[0].points;
  expect([x1, x2].map((x) => ((x - x0) / (x3 - x0)).toFixed(2))).toEqual(["0.40", "0.80"]);
  expect([y1 < y0, y2]).toEqual([true, y0]);
  const { flow } = solve(oscillator(20));
  expect(strokes(plotSvg(flow, { plot: "rates", ids: ["sv", "vt"] }), "curve")).toHaveLength(4);
  expect(strokes(plotSvg(flow, { plot: "labels" }), "curve")).toHaveLength(1);
});

test("a plot states its units and its streets", () => {
  expect(texts(plotSvg(solve(street()).flow, { plot: "queues" }))).toEqual(
    expect.arrayContaining(["Queue length (veh)", "time (min)", "e2 (Große Brücke)"]),
  );
});

test("a sink's part is plotted alone", () => {
  // The axis ends at the highest value: the queue grows to 8, of which a quarter is for b.
  const top = (options) => texts(groups(plotSvg(forkFlow, options), "axes")[0])[4];
  expect([top({ plot: "queues" }), top({ plot: "queues", sink: "b" })]).toEqual(["8", "2"]);
  const [into, out] = strokes(plotSvg(forkFlow, { plot: "rates", sink: "b" }), "curve").map(
    ({ points }) => Math.max(...points.map(([, y]) => y)) - Math.min(...points.map(([, y]) => y)),
  );
  expect(into / out).toBeCloseTo(2, 2);
  expect(() => plotSvg(forkFlow, { plot: "queues", sink: "v" })).toThrow("is not a sink");
});

test("labels are plotted for each sink, unless one is named", () => {
  expect(legend(plotSvg(forkFlow, { plot: "labels" }))).toEqual(["s → a", "s → b"]);
  expect(legend(plotSvg(forkFlow, { plot: "labels", sink: "b", ids: ["v"] }))).toEqual(["v"]);
  expect(() => plotSvg(forkFlow, { plot: "labels", sink: "b", ids: ["a"] })).toThrow(
    "cannot reach",
  );
});

test("a plot starts with the demand if that comes late", () => {
  const plot = (times) =>
    plotSvg(solve(sketch("s t 1 2", `s ${times} 2`)).flow, { plot: "queues" });
  const late = plot("1700000000 1700000004");
  expect(strokes(late, "curve")).toEqual(strokes(plot("0 4"), "curve"));
  expect(texts(late)).toContain("1700000004");
  expect(texts(plot("1700000000 1700000000.125"))).toContain("1700000000.5");
});
