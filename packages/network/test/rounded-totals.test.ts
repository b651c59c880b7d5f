import { flowOverview } from "@ideflow/network";
import { expect, test } from "vitest";
import { flowOn, sketch } from "../../../test/networks.js";

const LATE = 2 ** 40;
const network = sketch("s t 1 2, s t 1 5 long", `s ${LATE} ${LATE + 4} 3`);
const inflows = { st: `${LATE} 2, ${LATE + 4} 0`, long: `${LATE} 1, ${LATE + 4} 0` };

test.each([1, 3, 4.5, 7, 9.5, 20])("a late flow has its exact totals after %d", (elapsed) => {
  const [exact, float] = ["exact", "float"].map((arithmetic) =>
    flowOn(network, inflows, { arithmetic, until: LATE + elapsed }),
  );
  expect([float.volume, float.totalTravelTime]).toEqual([exact.volume, exact.totalTravelTime]);
});

test("the delay is the waits and the longer ways", () => {
  const { meanDelay } = flowOverview(flowOn(network, inflows, { arithmetic: "float" }));
  expect(meanDelay.toNumber()).toBe((8 * 2 + 4 * 3) / 12);
});

test("totals that overflow are refused", () => {
  const flow = flowOn(
    sketch("s t 1 1", "s 0 - 2"),
    { st: "0 2" },
    { arithmetic: "float", until: 1e200 },
  );
  expect(() => flow.volume).toThrow("too large for floating point");
});
