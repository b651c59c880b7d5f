import { edgeIntervals } from "@ideflow/analysis";
import { solve } from "@ideflow/core";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

const rows = (inflows, options = {}) =>
  Array.from(
    edgeIntervals(solve(sketch("s t 1 3/2, s d 1 1", inflows), options).flow, { interval: 3 }),
    ({ edge, ...figures }) => [edge.id, ...Object.values(figures)],
  );

test("an edge has a row while it takes flow or has a queue", () => {
  expect(rows("s 0 4 2, s 3000000000 3000000001 1")).toEqual([
    ["st", 0, 3, 6, 3, 3],
    ["st", 3, 6, 2, 5, 4],
    ["st", 6, 9, 0, null, 2],
    ["st", 3e9, 3e9 + 3, 1, 1.5, 0],
  ]);
});

test("a partial flow's last interval ends with it", () => {
  expect(rows("s 0 - 2", { until: 5 }).at(-1)).toEqual(["st", 3, 5, 4, 5.5, 5]);
});
