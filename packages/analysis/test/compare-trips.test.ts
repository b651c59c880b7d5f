import { compareTrips } from "@ideflow/analysis";
import { solve } from "@ideflow/core";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

const flowOf = (capacity, inflows, options = {}) =>
  solve(sketch(`s t ${capacity} 1, u t 1 1, v t 1 1`, inflows), options).flow;
const changes = (trips) =>
  trips.map(({ origin, change }) => [origin, change && +change.totalTravelTime.toFixed(6)]);

test("trips gain, stay as they are, go and come", () => {
  const trips = compareTrips(flowOf(1, "s 0 4 2, u 0 1 3"), flowOf(2, "s 0 4 2, u 0 1 3, v 0 1 1"));
  expect(changes(trips)).toEqual([
    ["s", -16],
    ["u", 0],
    ["v", null],
  ]);
  expect(trips[0].change.travelTime).toBeCloseTo(-2, 6);
  expect(trips[2]).toMatchObject({ before: null, after: { volume: 1 } });
});

test("a partial flow's trips are compared as far as they have arrived", () => {
  const trips = compareTrips(flowOf(1, "s 0 4 2", { until: 6 }), flowOf(2, "s 0 4 2"), {
    interval: 2,
  });
  expect(changes(trips)).toEqual([
    ["s", -4],
    ["s", null],
  ]);
  // The complete flow keeps its times, even for those who arrive after the other flow's end.
  const [, late] = compareTrips(flowOf(1, "s 0 4 2"), flowOf(1, "s 0 4 2", { until: 6 }), {
    interval: 2,
  });
  expect([late.before.travelTime, late.after.travelTime]).toEqual([expect.closeTo(4, 4), null]);
});
