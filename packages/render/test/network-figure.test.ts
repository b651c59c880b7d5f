import { Network, solve } from "@ideflow/core";
import { gridNetwork, oscillator } from "@ideflow/gadgets";
import { networkSvg, plotSvg, SINK_COLOURS } from "@ideflow/render";
import { describe, expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";
import { forkFlow, street } from "./examples.js";
import { groups, strokes, texts } from "./marks.js";

describe("a diagram", () => {
  const { flow } = solve(oscillator(20));

  test("shows the queues and the active edges of its time", () => {
    const [early, late] = ["1/2", "9/2"].map((time) => networkSvg(flow, { time }));
    const discs = (svg) => groups(svg, "queues")[0].split("<circle").length - 1;
    expect([early, late].map(discs)).toEqual([0, 2]);
    expect([early, late].map((svg) => strokes(svg, "active").length)).toEqual([4, 4]);
    expect(strokes(early, "active")).not.toEqual(strokes(networkSvg(flow, { time: 3 }), "active"));
    expect(networkSvg(flow)).toContain("time 18.0625");
  });

  test("has flow that has had half the transit time half the way along", () => {
    const svg = networkSvg(flow, { time: "1/2" });
    const [front, edge] = ["flow", "active"].map((name) => strokes(svg, name)[0].points);
    expect(front[1][0]).toBeCloseTo((edge[0][0] + edge[1][0]) / 2, 0);
  });

  test("draws parallel and two-way edges apart", () => {
    const svg = networkSvg(solve(sketch("s t 1 2 a, s t 1 3 b, t s 1 1, s t 1 1")).flow);
    const middles = [...strokes(svg, "active"), ...strokes(svg, "inactive")].map(({ points }) => {
      const [a, b] = [points[(points.length - 1) >> 1], points[points.length >> 1]];
      return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    });
    const gaps = middles.flatMap(([x, y], i) =>
      middles.slice(0, i).map(([u, v]) => Math.hypot(x - u, y - v)),
    );
    expect([gaps.length, Math.min(...gaps) > 7]).toEqual([6, true]);
  });

  test("gives each sink its colour, side by side in their shares", () => {
    const [a, b] = strokes(networkSvg(forkFlow, { time: 1 }), "flow");
    expect([a.colour, b.colour]).toEqual(SINK_COLOURS.slice(0, 2));
    expect(a.width / b.width).toBeCloseTo(3, 1);
    expect(b.points[0][1] - a.points[0][1]).toBeCloseTo((a.width + b.width) / 2, 0);
  });

  test("shows one sink's flow and active edges if asked", () => {
    const svg = networkSvg(forkFlow, { time: 3, sink: "b" });
    expect(strokes(svg, "flow").map(({ colour }) => colour)).toEqual(
      Array(2).fill(SINK_COLOURS[1]),
    );
    const [, [from, to]] = strokes(svg, "active").map(({ points }) => points);
    expect(to[1]).toBeGreaterThan(from[1]);
    expect(texts(svg)).toEqual(
      expect.arrayContaining(["on a shortest route to b", "time 3, flow for b"]),
    );
    expect(() => networkSvg(forkFlow, { sink: "v" })).toThrow('"v" is not a sink');
  });

  test("is not drawn beyond a partial flow's end, but beyond an endless one's horizon", () => {
    expect(() => networkSvg(solve(oscillator(20), { until: 3 }).flow, { time: 4 })).toThrow("3");
    const endless = solve(sketch("s t 1 1", "s 0 - 2")).flow;
    expect(texts(networkSvg(endless, { time: 600 }))).toContain("queue of 200");
  });
});

describe("a map", () => {
  const { flow } = solve(street());
  const svg = networkSvg(flow, { time: 11 });
  const byPlace = (lines) => lines.sort((a, b) => a.points[0][0] - b.points[0][0]);
  const lightness = (colour) =>
    [0.3, 0.59, 0.11].reduce(
      (sum, weight, i) => sum + weight * Number(`0x${colour.substr(1 + 2 * i, 2)}`),
      0,
    );

  test("shows flow by width and delay by colour, over pale roads", () => {
    const [first, second, jammed, last] = byPlace(strokes(svg, "flow"));
    expect([second.width, second.colour, last.colour]).toEqual([
      first.width,
      first.colour,
      first.colour,
    ]);
    expect(last.width).toBeLessThan(0.8 * first.width);
    const order = [jammed, first, strokes(svg, "roads")[0]].map(({ colour }) => lightness(colour));
    expect(order).toEqual(order.toSorted((a, b) => a - b));
    expect(strokes(svg, "active")).toEqual([]);
  });

  test("has round numbers and units in its legend, and flags the longest queue", () => {
    expect(texts(groups(svg, "legend")[0]).join("|")).toBe(
      "flow rate (veh/h)|50|200|500|wait (min)|0.2|0.5|1|2|5|empty road|source|sink|" +
        "1|edge Große Brücke (e2): queue of 45 veh",
    );
  });

  test("opens on the part that has flow", () => {
    const lines = byPlace(strokes(svg, "flow"));
    expect([lines[0].points[0][0] < 60, lines.at(-1).points[1][0] > 740]).toEqual([true, true]);
  });

  test("draws a two-way street as parallel lines along its geometry", () => {
    const bend = [
      [0, 0],
      [50, 50],
      [100, 0],
    ];
    const geometry = { e0: bend, w0: bend.toReversed() };
    const curved = networkSvg(solve(street({ meta: { geometry } })).flow);
    const [east, west] = strokes(curved, "roads").map(({ points }) => points);
    const gaps = east.map(([x, y], i) => Math.hypot(x - west[2 - i][0], y - west[2 - i][1]));
    // At a right angle, the corners of parallel lines are √2 times as far apart as their sides.
    for (const end of [0, 2]) expect(Math.abs(gaps[1] / gaps[end] - Math.SQRT2)).toBeLessThan(0.1);
    expect(east[1][1]).toBeGreaterThan(west[1][1]);
    expect(east[0][1] - east[1][1]).toBeGreaterThan(50);
  });

  test("in the guide is what ideflow draws", async () => {
    const grid = gridNetwork({ rows: 7, columns: 13, sources: 16, maxRate: 3, maxDuration: 40 });
    const town = new Network({ ...grid, meta: { units: { time: "min", volume: "veh" } } });
    await expect(networkSvg(solve(town).flow, { width: 660 })).toMatchFileSnapshot(
      "../../../apps/docs/guide/map.svg",
    );
  });

  test("keeps connectors thin, and out of the scale", () => {
    const roads = street();
    const zoned = new Network({
      ...roads,
      nodes: roads.nodes.map((node) => ({ ...node, through: node.id !== "0" })),
    });
    const [connector, road] = byPlace(strokes(networkSvg(solve(zoned).flow, { time: 11 }), "flow"));
    expect(connector.width).toBeLessThan(road.width / 2);
  });

  test("keeps a square square in longitude and latitude", () => {
    const nodes = [
      ["s", 10, 60],
      ["v", 10.02, 60],
      ["t", 10.02, 60.01],
    ].map(([id, x, y]) => ({ id, x, y }));
    const network = new Network({ ...sketch("s v 1 1, v t 1 1"), nodes });
    const [east, north] = strokes(networkSvg(solve(network).flow), "active").map(
      ({ points: [a, b] }) => Math.hypot(a[0] - b[0], a[1] - b[1]),
    );
    expect(east / north).toBeCloseTo(1, 2);
  });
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
