import { routeTaken, tripTimes } from "@ideflow/analysis";
import { Network, solve } from "@ideflow/core";
import { importNetwork } from "@ideflow/formats";
import { steppedSolver } from "@ideflow/solver-stepped";
import { expect, test } from "vitest";
import { hasData } from "../../../test/data.js";
import { sketch, tntpFile } from "../../../test/networks.js";
import { totalsOnly } from "./totals-only.js";

const stepped = (network, step, until = undefined) =>
  solve(network, { solver: steppedSolver({ step }), until }).flow;

// Those from s see a way of 3 by v, but meet a queue of θ + 1 there. The zone would be quicker still.
const network = (start) =>
  new Network({
    nodes: [{ id: "z", through: false }],
    edges: sketch("s v 9 2, v t 1 1, s t 9 7/2, s z 9 1, z t 9 1").edges,
    inflows: [
      { node: "s", sink: "t", start, end: start + 1, rate: 1e-6 },
      { node: "v", sink: "t", start: start + 1, end: start + 9, rate: 2 },
      { node: "s", sink: "z", start, end: start + 1, rate: 1 },
    ],
  });

test.each([0, 1_700_000_000])(
  "totals are enough to follow the shortest ways, from time %d",
  (start) => {
    const flow = totalsOnly(stepped(network(start), "1/4"));
    expect(tripTimes(flow, { interval: 1 })[0]).toMatchObject({
      origin: "s",
      freeFlowTime: 3,
      travelTime: expect.closeTo(4.5, 4),
      bestTime: expect.closeTo(3.5, 4),
    });
    expect(routeTaken(flow, "s", "t", start + 0.5).travelTime.toNumber()).toBeCloseTo(4.5, 4);
  },
);

test("with totals too, a partial flow has times only for those who have arrived", () => {
  // Whoever leaves v at 1 + θ arrives at 2 + 2θ.
  const trips = tripTimes(totalsOnly(stepped(network(0), "1/4", 7)), { interval: 1 });
  const times = trips.filter(({ origin }) => origin === "v").map(({ travelTime }) => travelTime);
  expect(times).toEqual([expect.closeTo(1.5, 4), expect.closeTo(2.5, 4), null, null, null, null]);
});

test("with totals, ways that tie share the travellers as they share the flow", () => {
  // Both ways look equally long from s, but those who go by v find a queue when they get there.
  const { edges } = sketch("s v 3 2, v t 1 1, s t 1 3, s z 1 1");
  const inflows = [
    { node: "s", sink: "t", start: 0, end: 1, rate: 4 },
    { node: "s", sink: "z", start: 0, end: 1, rate: 1 },
  ];
  // Three in four go by v, and wait 2θ there.
  const [trip] = tripTimes(totalsOnly(stepped(new Network({ edges, inflows }), "1/64")), {
    interval: 1,
  });
  expect(trip).toMatchObject({
    travelTime: expect.closeTo(3.75, 1),
    bestTime: expect.closeTo(3, 6),
  });
});

test("steps that are longer than the demand and the edges still add up", () => {
  const flow = stepped(sketch("s v 1 1, v t 1/2 1, s t 1 4", "s 1 3 5, v 2 4 1"), 9);
  const total = tripTimes(flow).reduce((sum, trip) => sum + trip.volume * trip.travelTime, 0);
  expect(total / flow.totalTravelTime.toNumber()).toBeCloseTo(1, 2);
});

test.skipIf(!hasData)("the trips of Sioux Falls add up to its total travel time", () => {
  const trips = tntpFile("SiouxFalls_trips.tntp");
  const flow = stepped(importNetwork(tntpFile("SiouxFalls_net.tntp"), { trips }).network, 1);
  const error = (source, key) =>
    tripTimes(source).reduce((sum, trip) => sum + trip.volume * trip[key], 0) /
      flow.totalTravelTime.toNumber() -
    1;
  expect(Math.abs(error(flow, "travelTime"))).toBeLessThan(1e-6);
  expect(Math.abs(error(totalsOnly(flow), "travelTime"))).toBeLessThan(0.01);
  expect(error(flow, "bestTime")).toBeLessThan(-0.02);
});
