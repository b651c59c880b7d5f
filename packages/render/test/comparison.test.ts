import { solve } from "@ideflow/core";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";
import { comparisonData } from "../src/comparison/comparison-data.js";
import { ComparisonPicture } from "../src/comparison/comparison-picture.js";

test("the largest change comes first, although it is a fall", () => {
  const others = "s t 1 2 a, s t 1 2 b, s t 1 2 c";
  const [before, after] = [`s t 3 1 main, ${others}`, others].map(
    (edges) => solve(sketch(edges, "s 0 1 3")).flow,
  );
  const data = comparisonData(before, after);
  expect(new ComparisonPicture(data).extremes.map(({ change }) => change)).toEqual([-3, 1, 1, 1]);
  expect([data.trips.gains, data.trips.losses[0].change.travelTime]).toEqual([[], 1]);
});
