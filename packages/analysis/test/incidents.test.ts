import {
  compareFlows,
  compareTrips,
  edgeIntervals,
  routeTaken,
  tripTimes,
} from "@ideflow/analysis";
import { solve } from "@ideflow/core";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import fc from "fast-check";
import { expect, test } from "vitest";
import { travelTimeAt } from "../../../test/definitions.js";
import { sketch } from "../../../test/networks.js";
import { tiedNetworksWithChanges } from "../../../test/tied-networks.js";
import { best, meanOf, taken } from "./travellers.js";

// The quick route takes 3 and the slow one 6. Flow takes the slow one on [4, 9).
const town = (changes) => solve(sketch("s v 4 2, v t 2 1, s t 2 6", "s 0 12 2", { changes })).flow;
const closed = town({ vt: "4 10 0" });

test("trips meet the closure that they could not see", () => {
  // Whoever leaves on [2, 4) reaches v on [4, 6), and leaves the queue 6 later.
  const trips = tripTimes(closed, { interval: 2 }).slice(0, 3);
  expect(trips.map(({ travelTime, bestTime }) => [travelTime, bestTime])).toEqual(
    [
      [3, 3],
      [9, 6],
      [6, 6],
    ].map((times) => times.map((time) => expect.closeTo(time, 1))),
  );
  const { legs, travelTime } = routeTaken(closed, "s", "t", 3);
  expect([...legs.map(({ wait }) => `${wait}`), `${travelTime}`]).toEqual(["0", "6", "9"]);
});

test("a closed edge's figures count the wait until it opens", () => {
  const row = edgeIntervals(closed, { interval: 2 }).find(
    ({ edge, start }) => edge.id === "vt" && start === 4,
  );
  expect(row).toMatchObject({ volume: 4, meanTravelTime: 7, maxQueue: 4 });
  const { before, after } = compareFlows(town({}), closed);
  expect([before.totalTravelTime, after.totalTravelTime]).toEqual([72, 132]);
  expect(compareTrips(town({}), closed)[0].change.totalTravelTime).toBeCloseTo(60, 6);
});

test("on random networks, all agrees with travellers who are followed one by one", () => {
  fc.assert(
    fc.property(tiedNetworksWithChanges({ sinks: 2 }), (network) => {
      const { flow } = solve(network, { solver: thinFlowSolver, maxPhases: 150 });
      fc.pre(flow.terminationTime !== null);
      const expected = flow.totalTravelTime.toNumber();
      const trips = tripTimes(flow, { interval: 1 });
      const sums = [
        trips.reduce((sum, trip) => sum + trip.volume * trip.travelTime, 0),
        edgeIntervals(flow).reduce((sum, row) => sum + row.volume * row.meanTravelTime, 0),
        compareFlows(flow, flow).after.totalTravelTime,
      ];
      for (const sum of sums) expect(sum).toBeCloseTo(expected, 4);
      for (const trip of trips.slice(-1)) {
        expect(Math.abs(trip.travelTime / meanOf(taken, flow, trip, 48) - 1)).toBeLessThan(0.01);
        expect(Math.abs(trip.bestTime / meanOf(best, flow, trip, 24) - 1)).toBeLessThan(0.01);
        for (const { edge, entry, exit } of routeTaken(flow, trip.origin, trip.sink, trip.start)
          .legs) {
          expect(`${exit}`).toBe(`${entry.add(travelTimeAt(flow, edge, entry))}`);
        }
      }
    }),
    { numRuns: 6 },
  );
});
