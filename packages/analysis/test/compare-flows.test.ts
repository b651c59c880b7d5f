import { compareFlows } from "@ideflow/analysis";
import { Network, solve } from "@ideflow/core";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

const flowOf = (edges, inflows = "s 0 4 2", options = {}) =>
  solve(sketch(edges, inflows), options).flow;
const ids = ({ edges }) => edges.map(({ before, after }) => `${before?.edge.id}>${after?.edge.id}`);

test("a wider road loses its queue", () => {
  const { until, before, after, edges } = compareFlows(flowOf("s t 1 3/2"), flowOf("s t 2 3/2"));
  expect(until).toBeNull();
  expect(before).toEqual({
    volume: 8,
    totalTravelTime: 28,
    meanTravelTime: 3.5,
    terminationTime: 9.5,
  });
  expect(after.meanTravelTime).toBe(1.5);
  expect(edges[0].change).toEqual({
    volume: 0,
    totalWait: -16,
    totalTravelTime: -16,
    maxQueue: -4,
  });
});

test("roads are told by their ends, so that ids may shift, come and go", () => {
  const before = flowOf("s t 1 1 1, s v 1 1 2, v t 1 1 3, v t 1 2 4");
  const after = flowOf("s v 1 1 1, v t 1 2 4, v t 1 1 2, t s 1 1 3");
  const comparison = compareFlows(before, after);
  expect(ids(comparison)).toEqual(["1>undefined", "2>1", "3>2", "4>4", "undefined>3"]);
  expect(comparison.edges[0].change.volume).toBe(-comparison.edges[0].before.volume);
});

test("a partial flow is compared as far as it is known", () => {
  const comparison = compareFlows(flowOf("s t 1 1"), flowOf("s t 1 1", "s 0 4 2", { until: 3 }));
  expect(comparison.until).toBe(3);
  // 6 have left by then, at rate 2, and 2 have arrived, at rate 1 from time 1.
  expect(comparison.before).toMatchObject({ volume: 6, totalTravelTime: 7, meanTravelTime: null });
  expect(comparison.after).toMatchObject({ volume: 6, totalTravelTime: 7 });
  expect(comparison.edges[0].change.volume).toBe(0);
});

test("different units are refused", () => {
  const timed = (time) =>
    solve(new Network({ ...sketch("s t 1 1", "s 0 1 1"), meta: { units: { time } } })).flow;
  expect(() => compareFlows(timed("min"), timed("h"))).toThrow("time in min and the other in h");
});
