import { Run, solve } from "@ideflow/core";
import { runTask, steppedDynamicSolver } from "@ideflow/solver-stepped";
import { successiveAveragesSolver } from "@ideflow/solver-stepped/internal";
import { StepVerifier, verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sketch } from "../../../../test/networks.js";
import { textOf } from "../helpers.js";
import { towns } from "../towns.js";
import { dynamicInSteps, twoSinks } from "./helpers.js";

const step = "0.25";

describe("a run that stops early", () => {
  test("after some iterations has the best of them", () => {
    const gaps = [];
    const onProgress = ({ iterations, gap }) => {
      if (iterations > 0) gaps[iterations - 1] ??= gap;
    };
    const limits = { maxPhases: 6, onProgress };
    const { flow, status, statistics } = dynamicInSteps(twoSinks(), { step, gap: 1e-9 }, limits);
    expect([status, statistics.iterations, flow.until]).toEqual(["max-phases", 6, null]);
    expect(gaps).toHaveLength(6);
    expect(flow.gap).toBeLessThan(gaps[0] / 2);
    expect(flow.gap / Math.min(...gaps)).toBeCloseTo(1, 0);
    expect(verify(flow).gap).toBeCloseTo(flow.gap, 9);
  });

  test("because the step is too long for the gap says so", () => {
    const { flow, status } = dynamicInSteps(twoSinks(), { step: "0.7", gap: 1e-9 });
    expect(status).toBe("unsettled");
    expect(flow.gap).toBeGreaterThan(1e-9);
    expect(flow.gap).toBeLessThan(0.01);
  });

  test("by a cancel shows the observer just the flow that it returns", () => {
    const network = twoSinks();
    const verifier = new StepVerifier(network, { equilibrium: "dynamic" });
    const controller = new AbortController();
    const { flow, status } = dynamicInSteps(
      network,
      { observer: (event) => verifier.observe(event) },
      {
        signal: controller.signal,
        onProgress: ({ iterations }) => iterations >= 3 && controller.abort(),
      },
    );
    expect([status, flow.until]).toEqual(["cancelled", null]);
    expect(flow.gap).toBeGreaterThan(1e-3);
    expect(verifier.verdict(flow).gap).toBeCloseTo(flow.gap, 9);
  });

  test("before its first iteration has a flow that ends at time 0", () => {
    const { flow, status } = dynamicInSteps(twoSinks(), {}, { timeLimit: 0 });
    expect([status, flow.until.sign, flow.equilibrium]).toEqual(["time-limit", 0, "dynamic"]);
  });
});

describe("the flow has the same bytes", () => {
  const [network] = fc.sample(
    towns.filter(({ sinks, edges }) => sinks.length > 5 && edges.length > 60),
    { seed: 1, numRuns: 1 },
  );
  const options = { step: "0.1", gap: 1e-9 };
  const solveWith = (more) => dynamicInSteps(network, { ...options, ...more }, { maxPhases: 4 });
  const alone = textOf(solveWith({}).flow);

  /** It does some sinks at once, of which the last `lost` never come back. */
  test.each([
    [2, 0],
    [99, 0],
    [3, 2],
  ])("if a second thread takes %s sinks, and loses %s", (count, lost) => {
    let received = 0;
    const thread = (task, input) => {
      const values = [];
      for (const value of runTask(task, structuredClone(input))) {
        if (values.push(structuredClone(value)) === count) break;
      }
      values.length -= lost;
      received += values.length;
      return () => values.shift();
    };
    expect(textOf(solveWith({ thread }).flow)).toBe(alone);
    expect(received).toBeGreaterThan(0);
  });

  test("if the flow so far is asked for in the middle of a loading", () => {
    let [pauses, latest] = [0, 0];
    const onProgress = ({ iterations }) => {
      pauses = iterations === latest ? pauses + 1 : 0;
      latest = iterations;
      if (pauses === 1) run.solution();
    };
    const run = new Run(network, {
      solver: steppedDynamicSolver(options),
      maxPhases: 4,
      onProgress,
    });
    while (run.step());
    expect(textOf(run.solution().flow)).toBe(alone);
  });
});

test("successive averages lower the gap too, but far more slowly", () => {
  const [first, averages, projection] = [
    [successiveAveragesSolver, 1],
    [successiveAveragesSolver, 30],
    [steppedDynamicSolver, 30],
  ].map(
    ([solver, maxPhases]) =>
      solve(twoSinks(), { solver: solver({ step: "0.1", gap: 1e-9 }), maxPhases }).flow.gap,
  );
  expect(averages).toBeLessThan(first / 2);
  expect(projection).toBeLessThan(averages / 4);
});

test.each([
  [twoSinks(), {}, { until: 5 }, /cannot stop at a time/],
  [sketch("s t 1 1", "s 0 - 2"), {}, {}, /needs demand that ends/],
  [twoSinks(), {}, { tieBreak: "last" }, /no choice of tie-break/],
  [twoSinks(), { gap: 0 }, {}, /gap must be a number above 0/],
  [twoSinks(), { step: 1, delayError: 0.1 }, {}, /a step or a delay error, not both/],
  [sketch("s v 1 1, v t 1 1e9", "s 0 1 1"), { step: "0.1" }, {}, /too large to compute/],
])("bad request %# is refused with its cause", (network, options, limits, message) => {
  expect(() => dynamicInSteps(network, options, limits)).toThrow(message);
});
