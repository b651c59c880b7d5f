import { solve } from "@ideflow/core";
import { networkSvg, networkTikz, plotSvg } from "@ideflow/render";
import { expect, test } from "vitest";
import { street } from "./examples.js";
import { groups, texts } from "./marks.js";

const changes = [
  { start: 2, end: 4, capacity: 2 },
  { start: 4, end: 8, capacity: 0 },
  { start: 9, end: 10, capacity: 7 },
  { start: 11, end: 12, capacity: 5 },
];
const { flow } = solve(street({ changes }));
const signsIn = (svg) =>
  Array.from(
    svg.split('class="legend"')[0].matchAll(/class="(closed|reduced|raised)"/g),
    ([, sign]) => sign,
  );

test("an edge has the sign of its capacity at that time", () => {
  expect([1, 2, 4, 8, 9, 11].map((time) => signsIn(networkSvg(flow, { time })))).toEqual([
    [],
    ["reduced"],
    ["closed"],
    [],
    ["raised"],
    [],
  ]);
});

test("a network is drawn without a flow, with the gravest sign of each edge", () => {
  const svg = networkSvg(flow.network);
  expect([signsIn(svg), groups(svg, "flow")]).toEqual([["closed"], []]);
  expect(networkTikz(flow.network)).toContain("closed for a time");
  expect(() => networkSvg(flow.network, { time: 1 })).toThrow("solve it first");
});

test("a plot of rates has the capacity, in vehicles an hour", () => {
  expect(texts(plotSvg(flow, { plot: "rates", ids: ["e2"] }))).toEqual(
    expect.arrayContaining(["Flow rate (veh/h)", "capacity of e2", "600"]),
  );
});

test("times of day are written as such", () => {
  const clock = solve(
    street({ meta: { units: { time: "min", volume: "veh", clock: true } } }),
  ).flow;
  expect(texts(plotSvg(clock, { plot: "queues" }))).toEqual(
    expect.arrayContaining(["00:05", "00:25"]),
  );
  expect(texts(networkSvg(clock, { time: 11 }))).toContain("time 00:11");
});
