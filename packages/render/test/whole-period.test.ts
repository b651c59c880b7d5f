import { solve } from "@ideflow/core";
import { networkSvg } from "@ideflow/render";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";
import { periodOf } from "../src/recording/period.js";
import { record } from "../src/recording/recording.js";
import { street } from "./examples.js";
import { groups, strokes, texts } from "./marks.js";

const { flow } = solve(street());

test("a bottleneck at twice its capacity has the delay of Vickrey's triangle", () => {
  const { window, edges } = periodOf(record(flow), 60);
  // The queue grows to 60 in 12 min, and takes as long to go.
  expect([window, edges.get(flow.network.edge("e2").index)]).toEqual([
    12,
    { volume: 120, totalDelay: 720, volumeOverCapacity: 2 },
  ]);
});

test("volume over capacity is that of the busiest hour of a longer demand", () => {
  const peaked = solve(sketch("s t 10 1", "s 0 300 2, s 100 130 6")).flow;
  expect(periodOf(record(peaked), 60).edges.get(0).volumeOverCapacity).toBe((120 + 180) / 600);
});

test.each([
  ["total-delay", "total delay (veh·h)|0.2|0.5|1|2|5"],
  ["volume-over-capacity", "volume ÷ capacity, busiest 12 min|0.6|0.7|0.8|0.9|1"],
])("a map by %s colours the bottleneck alone", (wholePeriod, legend) => {
  const svg = networkSvg(flow, { wholePeriod });
  const colours = strokes(svg, "flow").map(({ colour }) => colour);
  expect([colours.length, colours.filter((colour) => colour !== colours[0]).length]).toEqual([
    4, 1,
  ]);
  expect(texts(groups(svg, "legend")[0]).join("|")).toContain(legend);
  expect(() => networkSvg(flow, { wholePeriod, time: 1 })).toThrow("give no time");
});
