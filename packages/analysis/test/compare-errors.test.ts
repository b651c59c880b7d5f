import { compareFlows, compareTrips } from "@ideflow/analysis";
import { solve } from "@ideflow/core";
import { flowChunks, parseFlow } from "@ideflow/network";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

/** Eight travellers, who wait 4/ν − 2 on average. The flow claims some error of that delay. */
function flowOf(capacity, delayError) {
  const file = JSON.parse(
    [...flowChunks(solve(sketch(`s t ${capacity} 1`, "s 0 4 2")).flow)].join(""),
  );
  return parseFlow(JSON.stringify({ ...file, arithmetic: "float", step: "1/8", delayError }));
}

test.each([
  [0.2, true],
  [0.1, false],
  [null, false],
])("a delay that falls from 3 to 2, with errors of %s, is within them: %s", (share, isWithin) => {
  const [before, after] = [flowOf("4/5", share && share + 0.01), flowOf(1, share)];
  const { error, isWithinError } = compareFlows(before, after);
  const mean = share ? 3 * (share + 0.01) + 2 * share : 0;
  expect(error.meanTravelTime).toBeCloseTo(mean, 9);
  expect(error.totalTravelTime).toBeCloseTo(8 * mean, 9);
  expect([isWithinError, compareTrips(before, after)[0].isWithinError]).toEqual([
    isWithin,
    isWithin,
  ]);
});
