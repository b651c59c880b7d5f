import { Network, solve } from "@ideflow/core";
import { oscillator, randomNetwork } from "@ideflow/gadgets";
import { layout, networkSvg, plotSvg } from "@ideflow/render";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

const { flow } = solve(oscillator(20));
const group = (svg, name) => new RegExp(`<g class="${name}".*?</g>`).exec(svg)[0];
const count = (text, part) => text.split(part).length - 1;
const numbers = (text) => text.match(/-?[\d.]+/g).map(Number);

test("a picture shows the queues and the active edges of its time", () => {
  const [early, late] = ["1/2", "9/2"].map((time) => networkSvg(flow, { time }));
  expect([early, late].map((svg) => count(group(svg, "queues"), "<circle"))).toEqual([0, 2]);
  expect([early, late].map((svg) => count(group(svg, "active"), "C"))).toEqual([4, 4]);
  expect(group(early, "active")).not.toBe(group(networkSvg(flow, { time: 3 }), "active"));
  expect(networkSvg(flow)).toContain("time 18.0625");
});

test("flow that has had half the transit time has come half the way", () => {
  const svg = networkSvg(flow, { time: "1/2" });
  const [front, edge] = [group(svg, "flow"), group(svg, "active")].map((markup) =>
    numbers(/ d="(M[^M"]*)/.exec(markup)[1]),
  );
  expect(front[6]).toBeCloseTo((edge[0] + edge[6]) / 2, 0);
});

test("parallel and two-way edges are drawn apart", () => {
  const svg = networkSvg(solve(sketch("s t 1 2 a, s t 1 3 b, t s 1 1, s t 1 1")).flow);
  const curves = [group(svg, "active"), group(svg, "inactive")].flatMap((markup) =>
    / d="([^"]*)/.exec(markup)[1].split("M").slice(1),
  );
  const middles = curves.map(numbers).map((c) => [(c[2] + c[4]) / 2, (c[3] + c[5]) / 2]);
  const gaps = middles.flatMap(([x, y], i) =>
    middles.slice(0, i).map(([u, v]) => Math.hypot(x - u, y - v)),
  );
  expect([gaps.length, Math.min(...gaps) > 10]).toEqual([6, true]);
});

test("a plot has a curve for each series, through the breakpoints", () => {
  const single = solve(sketch("s t 1 2", "s 0 4 2")).flow;
  const [x0, y0, x1, y1, x2, y2, x3] = numbers(
    /class="curve" d="([^"]*)/.exec(plotSvg(single, { plot: "queues" }))[1],
  );
  expect([(x1 - x0) / (x3 - x0), (x2 - x0) / (x3 - x0)].map((share) => share.toFixed(2))).toEqual([
    "0.40",
    "0.80",
  ]);
  expect([y1 < y0, y2]).toEqual([true, y0]);
  expect(count(plotSvg(flow, { plot: "rates", ids: ["sv", "vt"] }), 'class="curve"')).toBe(4);
  expect(count(plotSvg(flow, { plot: "labels" }), 'class="curve"')).toBe(1);
});

test("a layout keeps given coordinates, and spreads the other nodes the same way each time", () => {
  const { edges, inflows } = randomNetwork({ nodes: 30 });
  const bare = new Network({ sink: "t", edges, inflows });
  const partly = new Network({
    sink: "t",
    edges,
    inflows,
    nodes: [
      { id: "t", x: 7, y: 8 },
      { id: "v1", x: 500, y: 8 },
    ],
  });
  expect(layout(bare)).toEqual(layout(bare));
  expect(layout(partly).get("t")).toEqual({ x: 7, y: 8 });
  for (const network of [bare, partly]) {
    expect(
      new Set([...layout(network).values()].map(({ x, y }) => `${x.toFixed()} ${y.toFixed()}`))
        .size,
    ).toBe(30);
  }
});

test.each([
  ["no edges", new Network({ sink: "t", edges: [], inflows: [] })],
  ["no demand, and a loop", sketch("s t 1 1, s s 1 1")],
  ["no end", sketch("s t 1 1", "s 0 - 2")],
])("a flow with %s can be drawn", (_, network) => {
  const odd = solve(network).flow;
  expect(networkSvg(odd) + plotSvg(odd, { plot: "queues" })).not.toMatch(/NaN|Infinity|undefined/);
});

test("numbers beyond doubles are refused, not drawn wrong", () => {
  const vast = solve(sketch("s t 1 1e400", "s 0 1 2")).flow;
  expect(() => networkSvg(vast)).toThrow("too large to draw");
  expect(() => plotSvg(vast, { plot: "queues" })).toThrow("too large to draw");
});
