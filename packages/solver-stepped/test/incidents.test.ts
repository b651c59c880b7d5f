import { solve } from "@ideflow/core";
import { parseFlow } from "@ideflow/network";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inflowsOf, sketch } from "../../../test/networks.js";
import { tiedNetworksWithChanges } from "../../../test/tied-networks.js";
import { delivered, inSteps, meanOf, textOf } from "./helpers.js";

const withChanges = (vt) => sketch("s v 4 2, v t 2 1, s t 2 6", "s 0 12 2", { changes: { vt } });

describe("a closure that falls on the steps", () => {
  const network = withChanges("4 10 0");
  const flow = parseFlow(textOf(inSteps(network, { step: 1 }).flow));

  test("gives the exact flow, without a gap", () => {
    expect(inflowsOf(flow)).toEqual(inflowsOf(solve(network).flow));
    expect([flow.terminationTime, flow.totalTravelTime, flow.gap].join()).toBe("16,132,0");
  });

  test("shows in the labels and the travel times from its start on", () => {
    expect([3.5, 4, 5].map((time) => flow.labelsAt(time).get("v").toNumber())).toEqual([1, 7, 7]);
    expect(flow.pathTravelTime(["vt"], 4).toNumber()).toBe(7);
    expect(flow.queue("vt").at(8).toNumber()).toBe(4);
  });

  test("is avoided with default options too", () => {
    const { flow } = inSteps(network, {});
    expect(flow.gap).toBeLessThan(1e-9);
    expect(flow.totalTravelTime.toNumber()).toBeCloseTo(132, 6);
  });
});

describe.each([
  ["a queue reaches it", "s 0 12 3 t"],
  ["it begins on an empty road", "s 0 12 1 t"],
  ["two sinks fill the queue", "s 0 12 2 t, s 0 12 1 u"],
])("within a step, drivers turn back from a long closure when %s", (_, inflows) => {
  const edges = "s v 9 1, v w 2 1, v s 9 1, s w 9 6, w t 9 1, w u 9 1";
  const network = sketch(edges, inflows, { changes: { vw: "5.33 600 0" } });
  const exact = solve(network, { solver: thinFlowSolver }).flow;

  test.each([0.05, 0.25, 0.37])("at a step of %d, none of them is caught", (step) => {
    const { flow } = inSteps(network, { step });
    expect(flow.queue("vw").at(599).toNumber()).toBeLessThan(1e-9);
    expect(Math.abs(flow.terminationTime.sub(exact.terminationTime).toNumber())).toBeLessThan(
      2 * step,
    );
    expect(Math.abs(meanOf(flow) / meanOf(exact) - 1)).toBeLessThan(step / 10);
    expect(verify(flow).violation).toBe(null);
  });
});

test("a closed edge that takes no flow is slow in the labels", () => {
  const network = sketch("s t 1 1 near, s t 1 3 far", "s 0 2 1", { changes: { near: "0 9 0" } });
  const { flow } = inSteps(network, { step: 1 });
  expect(inflowsOf(flow).near).toBe("");
  expect(`${flow.labelsAt(1).get("s")}`).toBe("3");
});

test("changes within a step are served exactly", () => {
  const network = sketch("s t 2 1", "s 0 4 2", { changes: { st: "1/4 1/2 0, 1/2 7/4 1, 3 - 3" } });
  const [{ flow }, exact] = [inSteps(network, { step: 1 }), solve(network).flow];
  expect(meanOf(flow)).toBeCloseTo(meanOf(exact), 12);
  expect(flow.terminationTime.toNumber()).toBeCloseTo(exact.terminationTime.toNumber(), 12);
});

test("a very long closure costs no steps", () => {
  const changes = { sv: "1/2 1e9 0" };
  const network = sketch("s v 1 1, v t 1 1, v u 1 1", "s 0 1 1/2 t, s 0 1 1/2 u", { changes });
  const { flow, status } = inSteps(network, { step: 1 });
  expect(status).toBe("complete");
  expect(delivered(flow)).toBeCloseTo(1, 9);
});

test("a change to the same capacity changes no rate", () => {
  const rates = (vt) => inflowsOf(inSteps(withChanges(vt), { step: 0.3 }).flow);
  expect(rates("1.1 7 2")).toEqual(rates(undefined));
});

test.each(["4.07 9.93 0", "3.1 8.3 1/3", "2.2 5.1 1, 5.1 6.9 0, 8.3 - 3/2"])(
  "under the changes %s, the flow approaches the exact one",
  (changes) => {
    const network = withChanges(changes);
    const exact = meanOf(solve(network).flow);
    const [coarse, fine] = [0.7, 0.007].map((step) =>
      Math.abs(meanOf(inSteps(network, { step }).flow) / exact - 1),
    );
    expect(fine).toBeLessThan(Math.min(coarse / 5, 1e-3));
  },
);

test("on tie-heavy networks all flow arrives, and the verifier finds the same gap", () => {
  const steps = fc.constantFrom("1/4", "0.1", "0.37", "1.7");
  const property = fc.property(tiedNetworksWithChanges(), steps, (network, step) => {
    const { flow, status } = inSteps(network, { step });
    const verdict = verify(parseFlow(textOf(flow)), { tolerance: 1e9 });
    expect([status, verdict.violation]).toEqual(["complete", null]);
    expect(Math.abs(verdict.gap - flow.gap)).toBeLessThanOrEqual(1e-8 + 1e-6 * flow.gap);
    expect(delivered(flow)).toBeCloseTo(flow.volume.toNumber(), 6);
  });
  fc.assert(property, { seed: 19, numRuns: 100 });
});
