import { solve } from "@ideflow/core";
import { Network, parseFlow } from "@ideflow/network";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sketch } from "../../../../test/networks.js";
import { tiedNetworks, tiedNetworksWithChanges } from "../../../../test/tied-networks.js";
import { delayOf, delivered, meanOf, textOf } from "../helpers.js";
import { towns } from "../towns.js";
import { dynamicInSteps, twoSinks } from "./helpers.js";

const braess = sketch(
  "s a 1 5, a b 1/2 5, a c 1 40, b c 1/3 5, b d 1 40, c d 1/2 5, d t 2 5",
  "s 0 200 1",
);
const closure = sketch("s v 4 2, v t 2 1, s t 2 6", "s 0 12 2", { changes: { vt: "4 10 0" } });

/** Long peaks make queues of hours, and so need many more steps. */
const shortPeaks = towns.filter(({ periods }) => periods.every(({ end }) => end.le(15)));

function expectVerified({ flow, status }, gap = 1e-3) {
  const verdict = verify(flow);
  expect(status).toBe("complete");
  expect(flow.equilibrium).toBe("dynamic");
  expect(verdict.violation).toBeNull();
  expect(verdict.gap).toBeCloseTo(flow.gap, 9);
  expect(flow.gap).toBeLessThanOrEqual(gap);
}

describe("with one sink", () => {
  test("the delay approaches the exact one, within twice the error that is stated", () => {
    const exact = 248375 / 16 / 200 - 25;
    const errors = [0.05, 0.0003].map((delayError) => {
      const { flow } = dynamicInSteps(braess, { gap: 0.01, delayError });
      const error = Math.abs(delayOf(flow) / exact - 1);
      expect(error).toBeLessThan(2 * flow.delayError);
      return error;
    });
    expect(errors[1]).toBeLessThan(Math.min(errors[0] / 4, 0.005));
  });

  test("drivers avoid a closure before it begins", () => {
    const solution = dynamicInSteps(closure);
    const slow = solution.flow.inflow("st");
    expectVerified(solution);
    expect(slow.integral(0, "1.9").toNumber()).toBe(0);
    expect(slow.integral(2, 4).toNumber()).toBeCloseTo(4, 1);
    expect(slow.integral(6, 12).toNumber()).toBeCloseTo(0, 1);
    expect(Math.abs(delayOf(solution.flow) / 2.5 - 1)).toBeLessThan(0.02);
  });

  test("the delay in a town is that of the exact solver", () => {
    const property = (network) => {
      const exact = solve(network, { solver: dynamicSolver }).flow;
      const { flow } = dynamicInSteps(network);
      const delay = Math.max(delayOf(exact), 0.01 * meanOf(exact));
      expect(Math.abs(meanOf(flow) - meanOf(exact)) / delay).toBeLessThan(0.03);
    };
    const withOneSink = shortPeaks.filter(({ sinks }) => sinks.length === 1);
    fc.assert(fc.property(withOneSink, property), { numRuns: 5, endOnFailure: true });
  });
});

describe("the verifier accepts the flow, and finds the same gap,", () => {
  test.each([
    ["in towns", shortPeaks, 4],
    ["on networks with ties, zones and loops", tiedNetworks(), 8],
  ])("%s", (_, networks, numRuns) => {
    const property = (network) => expectVerified(dynamicInSteps(network));
    fc.assert(fc.property(networks, property), { numRuns, endOnFailure: true });
  });

  test("with capacity changes, even where the run stops early", () => {
    const property = (network) => {
      const { flow } = dynamicInSteps(network, { step: "0.05" }, { maxPhases: 12 });
      const verdict = verify(flow, { tolerance: Math.max(0.01, 1.001 * flow.gap) });
      expect(verdict.violation).toBeNull();
      expect(verdict.gap).toBeCloseTo(flow.gap, 9);
    };
    fc.assert(fc.property(tiedNetworksWithChanges(), property), {
      numRuns: 10,
      endOnFailure: true,
    });
  });

  test("for a given step and gap", () => {
    const solution = dynamicInSteps(twoSinks(), { step: "0.1", gap: 2e-4 });
    expectVerified(solution, 2e-4);
    expect(solution.flow.step.toString()).toBe("1/10");
    expect(solution.flow.delayError).toBeNull();
    expect(delivered(solution.flow)).toBeCloseTo(52, 6);
  });

  test("after it was written to a file", () => {
    const solution = dynamicInSteps(twoSinks());
    const flow = parseFlow(textOf(solution.flow));
    expectVerified({ ...solution, flow });
    expect(flow.delayError).toBeGreaterThan(0);
    expect(flow.delayError).toBeLessThan(0.02);
    expect(verify(flow, { equilibrium: "instantaneous" }).gap).toBeGreaterThan(0.01);
  });
});

test("a short peak keeps its queue at a distant bridge", () => {
  const sinks = ["a", "b"];
  const road = (from, to) => ({ from, to, capacity: 100, transitTime: 1 });
  const network = new Network({
    edges: [
      ...Array.from({ length: 40 }, (_, i) => road(i, i + 1)),
      { ...road(40, "t"), id: "bridge", capacity: 30 },
      ...sinks.map((sink) => road("t", sink)),
    ],
    inflows: sinks.map((sink) => ({ node: 0, sink, start: 0, end: 15, rate: 20 })),
  });
  const { flow } = dynamicInSteps(network);
  expect(flow.queue("bridge").at(55).toNumber()).toBeCloseTo(150, 6);
  expect(delayOf(flow)).toBeCloseTo(2.5, 6);
});

test("flow passes through no zone, however long the other route", () => {
  const network = sketch("s z 9 1, z t 9 1, s t 1 5", "s 0 4 2 t, s 0 4 1 z", { zones: ["z"] });
  const { flow } = dynamicInSteps(network);
  expect(flow.inflow("zt").integral(0, flow.horizon).sign).toBe(0);
  expect(flow.totalTravelTime.toNumber()).toBeCloseTo(8 * (5 + 2) + 4, 6);
});

test("two peaks far apart are each solved as if alone", () => {
  const edges = "s v 9 4, v t 1 1, s t 1 7";
  const [one, two] = ["s 0 6 3", "s 0 6 3, s 1e9 1000000006 3"].map((inflows) =>
    dynamicInSteps(sketch(edges, inflows), { step: "0.25" }),
  );
  expect(two.status).toBe("complete");
  expect(meanOf(two.flow)).toBeCloseTo(meanOf(one.flow), 2);
  expect(two.flow.inflow("st").at("1000000003").toNumber()).toBeCloseTo(1.5, 1);
});

test("a step so long that trips seem quicker than the best route does not give a gap of 0", () => {
  // The step spreads the late peak evenly, and so lets its flow pass earlier than it could.
  const network = sketch("s t 1 1", "s 0 1.5 1, s 1.5 2 9");
  const { flow, status } = dynamicInSteps(network, { step: 2 });
  // The total is 6 · (1 + 2). A trip that leaves at 0.75 would take 2.5, and one at 1.75 would take 4.5.
  expect(flow.gap).toBeCloseTo((1.5 * 2.5 + 4.5 * 4.5) / 18 - 1, 12);
  expect(status).not.toBe("complete");
});

test("a network without demand has an empty flow, which an observer sees begin", () => {
  const events = [];
  const observer = (event) => events.push(event);
  const { flow, status } = dynamicInSteps(sketch("s t 1 1"), { step: 1, observer });
  expect([status, flow.gap, flow.volume.sign]).toEqual(["complete", 0, 0]);
  expect(events).toEqual([{ kind: "begin", step: "1" }]);
});

test("demand that lasts hundreds of trips converges", () => {
  const network = sketch("s v 9 1, v t 1 1, s w 9 1, w t 2 2", "s 0 1000 3");
  const { flow, status } = dynamicInSteps(network, { step: "0.5", gap: 1e-4 }, { maxPhases: 40 });
  // Both routes end up full, and take 3: a queue of 1 makes up for the shorter one's lead.
  expect(status).toBe("complete");
  expect(meanOf(flow)).toBeCloseTo(3, 1);
});
