import { readFileSync } from "node:fs";
import { tripTimes } from "@ideflow/analysis";
import { solve } from "@ideflow/core";
import { Network, parseNetwork } from "@ideflow/network";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import fc from "fast-check";
import { expect, test } from "vitest";
import { flowOn, sketch, smallNetworks } from "../../../test/networks.js";
import { best, meanOf, taken } from "./travellers.js";

const tripsOf = (edges, inflows, interval, options = {}) =>
  tripTimes(solve(sketch(edges, inflows), options).flow, { interval });
const times = (trips) =>
  trips.map(({ travelTime, bestTime }) =>
    [travelTime, bestTime].map((time) => time && +time.toFixed(4)),
  );
const total = (trips) => trips.reduce((sum, trip) => sum + trip.volume * trip.travelTime, 0);

test("one queue: whoever leaves at θ takes 3/2 + θ", () => {
  const trips = tripsOf("s t 1 3/2", "s 0 4 2", 3);
  expect(trips).toMatchObject([
    { origin: "s", sink: "t", start: 0, end: 3, volume: 6, freeFlowTime: 1.5 },
    { origin: "s", sink: "t", start: 3, end: 6, volume: 2, freeFlowTime: 1.5 },
  ]);
  expect(times(trips)).toEqual([
    [3, 3],
    [5, 5],
  ]);
});

test("a queue that forms after the choice costs what hindsight would save", () => {
  // Those from s see an empty way of 3, and meet a queue of θ + 1 that v has built by then.
  const trips = tripsOf("s v 9 2, v t 1 1, s t 9 7/2", "s 0 1 1/1000000, v 1 9 2", 1);
  expect(times(trips.filter(({ origin }) => origin === "s"))).toEqual([[4.5, 3.5]]);
});

test("travellers divide as the flow does, and hindsight avoids zones", () => {
  const roads = sketch("s t 9 2 near, s t 9 6 far, s z 9 1/4, z t 9 1/4", "s 0 1 4");
  const network = new Network({ ...roads, nodes: [{ id: "z", through: false }] });
  const [trip] = tripTimes(flowOn(network, { near: "0 3, 1 0", far: "0 1, 1 0" }), { interval: 1 });
  expect([trip.freeFlowTime, ...times([trip])[0]]).toEqual([2, 3, 2]);
});

test("each sink's travellers follow their own flow", () => {
  const { edges } = sketch("s v 2 1, v a 1 1, v t 9 3");
  const inflows = [
    { node: "s", sink: "a", start: 0, end: 2, rate: 3 },
    { node: "s", sink: "t", start: 0, end: 2, rate: 1 },
  ];
  const { flow } = solve(new Network({ edges, inflows }), { solver: thinFlowSolver });
  // All wait θ at s. Those for a reach v at rate 3/2 from time 1, at 1 + 2θ, and wait θ again.
  expect(times(tripTimes(flow, { interval: 2 }))).toEqual([
    [4, 4],
    [5, 5],
  ]);
  expect(tripTimes(flow, { interval: 2, sink: "t" })).toMatchObject([{ sink: "t", volume: 2 }]);
  expect(() => tripTimes(flow, { sink: "v" })).toThrow('"v" is not a sink');
});

test("Braess's network agrees with travellers who are followed one by one", () => {
  const { flow } = solve(parseNetwork(readFileSync("examples/braess.json", "utf8")));
  for (const trip of tripTimes(flow, { interval: 20 })) {
    expect(trip.travelTime / meanOf(taken, flow, trip, 1000)).toBeCloseTo(1, 3);
    expect(trip.bestTime / meanOf(best, flow, trip, 200)).toBeCloseTo(1, 4);
  }
});

test("on random networks the times add up, and agree with single travellers", () => {
  fc.assert(
    fc.property(smallNetworks(), (network) => {
      const { flow } = solve(network);
      const trips = tripTimes(flow, { interval: 1 });
      const expected = flow.totalTravelTime.toNumber();
      expect(Math.abs(total(trips) - expected)).toBeLessThanOrEqual(1e-6 * expected);
      for (const trip of trips.slice(-2)) {
        expect(trip.travelTime / meanOf(taken, flow, trip, 60)).toBeCloseTo(1, 2);
        expect(trip.bestTime / meanOf(best, flow, trip, 20)).toBeCloseTo(1, 2);
      }
    }),
    { numRuns: 25 },
  );
});

test("short bursts, far apart and in Unix time, are each resolved", () => {
  // The second edge's queue lets 1 through, so a burst of 100 waits 50 on average, less 1/200.
  const bursts = "s 1700000000 1700000000.01 10000, s 1800000000 1800000000.01 20000";
  const trips = tripsOf("s u 1e9 1, u v 1e9 1e-3, v t 1 1", bursts, 60);
  expect(trips.map(({ start }) => start)).toEqual([1699999980, 1800000000]);
  for (const [i, time] of [51.996, 101.996].entries()) {
    expect(trips[i].travelTime).toBeCloseTo(time, 2);
    expect(trips[i].bestTime).toBeCloseTo(time, 1);
  }
});

test("edges far shorter than the grid's cells lose no time", () => {
  const chain = Array.from(
    { length: 20 },
    (_, i) => `n${i} n${i + 1} 9 1e-4, n${i + 1} n${i} 9 1e-4`,
  );
  const [trip] = tripsOf(`${chain.join(", ")}, n20 t 1 1`, "n0 0 1000 2", 1000);
  expect(trip.travelTime).toBeCloseTo(501.002, 4);
  expect(trip.bestTime).toBeCloseTo(501.002, 2);
});

test("a partial flow has times only for those who have all arrived", () => {
  // Whoever leaves at θ arrives at 2 + 2θ.
  const trips = tripsOf("s v 9 1, v t 1 1", "s 0 - 2", 1, { until: 6.5 });
  expect(times(trips).map(([time]) => time)).toEqual([2.5, 3.5, null, null, null, null, null]);
  expect(trips.at(-1)).toMatchObject({ start: 6, end: 6.5, volume: 1, bestTime: null });
});

test("a flow that never ends is followed beyond its horizon", () => {
  const flow = flowOn(sketch("s t 1 1", "s 0 - 101"), { st: "0 101" });
  expect(flow.horizon.toNumber()).toBe(2);
  expect(times(tripTimes(flow, { interval: 1 }))).toEqual([
    [51, 51],
    [151, 151],
  ]);
});

test.each([
  [undefined, "s 0 60 1", 10],
  [undefined, "s 0 0.3 1", 0.05],
  [undefined, "s 0 4 1, s 1000000 1000004 1", 1],
  ["min", "s 0 60 1", 15],
  ["s", "s 0 3600 1", 900],
  ["s", "s 0 100 1", 10],
])("in unit %s, the demand %s gets intervals of %d", (time, inflows, length) => {
  const network = new Network({ ...sketch("s t 1 1", inflows), meta: { units: { time } } });
  expect(tripTimes(solve(network).flow)[0].end).toBe(length);
});

test("what cannot be answered is refused", () => {
  expect(tripsOf("s t 1 1", "")).toEqual([]);
  expect(() => tripsOf("s t 1 1", "s 0 1 1", 0)).toThrow("the interval must be positive");
  expect(() => tripsOf("s t 1 1", "s 0 1 1", 1e-9)).toThrow("more than 100,000");
  expect(() => tripsOf("s t 1e-400 1", "s 0 1 1")).toThrow("outside 1e-100 to 1e100");
  expect(() => tripsOf("s t 1 1", "s 1e20 100000000000000000001 1")).toThrow("start nearer to 0");
});
