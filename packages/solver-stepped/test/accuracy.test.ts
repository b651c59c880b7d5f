import { readFileSync } from "node:fs";
import { solve } from "@ideflow/core";
import { Network, parseFlow, parseNetwork } from "@ideflow/network";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";
import { delayOf, inSteps, meanOf, textOf } from "./helpers.js";
import { towns } from "./towns.js";

/** A peak travels a long road, crosses a bridge of capacity 30, and goes on to ten sinks. */
function corridor({ length, time, rate, start = 0, end = 15 }) {
  const sinks = Array.from({ length: 10 }, (_, i) => `Z${i}`);
  const road = (from, to, transitTime) => ({ from, to, capacity: 100, transitTime });
  return new Network({
    edges: [
      ...Array.from({ length }, (_, i) => road(i, i + 1, time)),
      { id: "bridge", from: length, to: "t", capacity: 30, transitTime: 1 },
      ...sinks.map((sink) => road("t", sink, 1)),
    ],
    inflows: sinks.map((sink) => ({ node: 0, sink, start, end, rate })),
  });
}

const longestQueue = (flow, edge) =>
  Math.max(0, ...flow.queue(edge).breakpoints.map(({ value }) => value.toNumber()));

describe("a peak keeps its queue at a distant bridge", () => {
  // An excess rate x for 15 minutes makes a queue of 15x, and a mean wait of half that over 30.
  test.each([
    [40, 1, 4, 150, 62],
    [160, 0.25, 3.75, 112.5, 60.75],
  ])("after %s edges of length %s", (length, time, rate, queue, end) => {
    const { flow } = inSteps(corridor({ length, time, rate }), {});
    expect(longestQueue(flow, "bridge")).toBeCloseTo(queue, 6);
    expect(delayOf(flow)).toBeCloseTo(queue / 60, 6);
    expect(flow.terminationTime.toNumber()).toBeCloseTo(end, 6);
    expect(verify(flow).violation).toBeNull();
  });

  test("if nothing falls on a step", () => {
    const network = corridor({ length: 40, time: 1.013, rate: 4, start: 0.07, end: 15.07 });
    const { flow } = inSteps(network, {});
    const error = Math.abs(delayOf(flow) / 2.5 - 1);
    expect(error).toBeLessThan(Math.min(0.01, 2 * flow.delayError));
    expect(longestQueue(flow, "bridge") / 150).toBeCloseTo(1, 1);
  });

  test("if it is a three-hundredth of the trip", () => {
    const { flow } = inSteps(corridor({ length: 40, time: 22.37, rate: 3.2, end: 3 }), {});
    expect(delayOf(flow) / 0.1).toBeCloseTo(1, 1);
  });

  test("and most of it with a step that is a sixth of the peak", () => {
    const { flow } = inSteps(corridor({ length: 40, time: 1, rate: 4 }), { step: 2.5 });
    expect(longestQueue(flow, "bridge")).toBeGreaterThan(100);
  });

  test("if it stands on hours of even demand", () => {
    const road = Array.from({ length: 20 }, (_, i) => `${i} ${i + 1} 99 1.37 e${i}`);
    const network = sketch(`${road.join(", ")}, 20 t 20 1`, "0 0 180 10, 0 90 93 30");
    const exact = delayOf(solve(network).flow);
    expect(Math.abs(delayOf(inSteps(network, {}).flow) / exact - 1)).toBeLessThan(0.02);
  });
});

test("a road that is just full gets no queue", () => {
  const road = Array.from({ length: 20 }, (_, i) => `${i} ${i < 19 ? i + 1 : "t"} 5 1.37 e${i}`);
  const { flow } = inSteps(sketch(road.join(", "), "0 0 15 5"), { step: 1 });
  for (const edge of flow.network.edges) expect(longestQueue(flow, edge)).toBeLessThan(1e-9);
});

test("a queue that far outlasts the demand gets longer steps", () => {
  const network = sketch("s v 9 1, v w 1/200 1, w t 9 1", "s 0 1 1");
  const { flow, status } = inSteps(network, {});
  expect(status).toBe("complete");
  expect(flow.phases.length).toBeLessThan(20_000);
  expect(delayOf(flow)).toBeCloseTo(99.5, 2);
});

test("a town that no exact run finishes has a mean travel time of 11.93 to 12", () => {
  const file = new URL("../../auto/test/town.json", import.meta.url);
  const { flow } = inSteps(parseNetwork(readFileSync(file, "utf8")), {});
  expect(meanOf(flow)).toBeGreaterThan(11.93);
  expect(meanOf(flow)).toBeLessThan(12);
  expect(flow.delayError).toBeLessThan(0.02);
});

describe("the error of the delay", () => {
  const network = sketch("s v 9 3.137, v t 2 1.03, v t 1 2.71 far", "s 0.13 5 4");
  const exact = delayOf(solve(network).flow);

  test.each([0.02, 1e-3])(
    "is at most %s if that is asked for, and is kept in the file",
    (limit) => {
      const { flow } = inSteps(network, { delayError: limit });
      expect(flow.delayError).toBeLessThanOrEqual(limit);
      expect(Math.abs(delayOf(flow) / exact - 1)).toBeLessThan(limit);
      expect(parseFlow(textOf(flow)).delayError).toBe(flow.delayError);
    },
  );

  // With either time, the queue begins equally far from a step of 0.1, 0.2 and 0.3.
  test.each([12.03, 11.97])("counts a queue that begins at %s, where all runs agree", (time) => {
    const brief = sketch(`s v 999 ${time}, v t 100 2, u t 9 10`, "s 0 6 150, u 0 240 0.05");
    const { flow } = inSteps(brief, {});
    const error = Math.abs(delayOf(flow) / delayOf(solve(brief).flow) - 1);
    expect(error).toBeLessThan(Math.min(0.01, 2 * flow.delayError));
  });

  test("is estimated up to until, but not for a given step or a run that is cut short", () => {
    expect(inSteps(network, {}, { until: 6 }).flow.delayError).toBeGreaterThan(0);
    expect(inSteps(network, { step: 0.1 }).flow.delayError).toBeNull();
    expect(inSteps(network, {}, { maxPhases: 9 }).flow.delayError).toBeNull();
  });

  test("is stated as it is once it stops falling", () => {
    // No queue forms, so only rounding is left.
    const free = sketch("s v 3 1.1, v t 3 0.7", "s 0 1 0.7");
    const { flow, status } = inSteps(free, { delayError: 1e-30 });
    expect(status).toBe("complete");
    expect(flow.delayError).toBeGreaterThan(1e-30);
    expect(flow.delayError).toBeLessThan(1e-9);
  });
});

test("in towns, the delay is within 3%, the stated error is honest, and the flow verifies", () => {
  const errors = [];
  const property = fc.property(towns, (network) => {
    const options = network.sinks.length > 1 ? { solver: thinFlowSolver } : { arithmetic: "float" };
    const reference = solve(network, { ...options, maxPhases: 600 });
    fc.pre(reference.status === "complete");
    const { flow } = inSteps(network, {});
    const scale = Math.max(delayOf(reference.flow), meanOf(reference.flow) / 100);
    const error = Math.abs(meanOf(flow) - meanOf(reference.flow)) / scale;
    expect(error).toBeLessThan(0.03);
    expect(verify(flow).violation).toBeNull();
    errors.push({ error, stated: flow.delayError });
  });
  fc.assert(property, { seed: 18, numRuns: 8 });
  // Two runs can agree by chance, but then the error is small.
  expect(errors.filter(({ error, stated }) => error > Math.max(2 * stated, 0.005))).toEqual([]);
});
