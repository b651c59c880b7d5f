import { solve } from "@ideflow/core";
import { gridNetwork, oscillator } from "@ideflow/gadgets";
import { Network, parseFlow } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import { shortestEdgeSolver } from "@ideflow/solver-stepped/internal";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inflowsOf, sketch, zonedNetworks } from "../../../test/networks.js";
import { delivered, inSteps, meanOf, textOf } from "./helpers.js";

/** Solves, and has the verifier confirm the balance and the gap, through the file. */
function checked(network, options, limits) {
  const solution = inSteps(network, options, limits);
  const text = textOf(solution.flow);
  const flow = parseFlow(text);
  expect(textOf(flow)).toBe(text);
  const verdict = verify(flow, { tolerance: 1e9 });
  expect(verdict.violation).toBeNull();
  expect(Math.abs(verdict.gap - flow.gap)).toBeLessThanOrEqual(1e-9 + 1e-6 * flow.gap);
  return solution;
}

describe("what happens on the grid is exact", () => {
  test("a queue on one edge", () => {
    const { flow, status } = checked(sketch("s t 1 3/2", "s 0 4 2"), { step: "1/2" });
    expect([status, flow.arithmetic, `${flow.step}`, flow.gap]).toEqual([
      "complete",
      "float",
      "1/2",
      0,
    ]);
    expect([flow.terminationTime, flow.volume, flow.totalTravelTime].join()).toBe("19/2,8,28");
  });

  test("a second road opens when the first is as slow", () => {
    const network = sketch("s t 1 1 near, s t 2 3 far", "s 0 5 2");
    expect(inflowsOf(checked(network, { step: 1 }).flow)).toEqual(inflowsOf(solve(network).flow));
  });

  test("sinks leave a shared queue in the order in which they came", () => {
    const network = sketch("s v 1 1, v t 9 1, v b 9 1", "s 0 1 3 t, s 1 2 2 b");
    const { flow } = checked(network, { step: "1/2" });
    expect(inflowsOf(flow)).toMatchObject({ vt: "1 1, 4 0", vb: "4 1, 6 0" });
  });

  test("no flow takes a short cut through a zone, or a loop", () => {
    const edges = "s z 5 1, z t 5 1, s t 5 9, s s 1 1";
    const { flow } = checked(sketch(edges, "s 0 1 1 t, s 0 1 2 z", { zones: ["z"] }), { step: 1 });
    expect(inflowsOf(flow)).toEqual({ sz: "0 2, 1 0", zt: "", st: "0 1, 1 0", ss: "" });
  });
});

test("edges far shorter than a step delay nobody", () => {
  const chain = Array.from({ length: 30 }, (_, i) => `${i} ${i < 29 ? i + 1 : "t"} 9 0.01 e${i}`);
  const { flow } = checked(sketch(chain.join(", "), "0 0 10 1"), { step: 1 });
  // The flow reaches the last edge at time 0.29, within the first step.
  expect(Math.abs(flow.inflow("e29").at(0).toNumber() - 0.71)).toBeLessThan(0.04);
  expect(meanOf(flow)).toBeCloseTo(0.3, 9);
});

describe("demand", () => {
  test("that changes within a step keeps its volume", () => {
    const { flow } = checked(sketch("s t 9 1", "s 1/4 1/2 4, s 3/4 5/2 1"), { step: 1 });
    expect(inflowsOf(flow).st).toBe("0 5/4, 1 1, 2 1/2, 3 0");
  });

  test("that is late or far apart costs no steps in between", () => {
    const edges = "s v 1 1, v t 2 0.05, s t 1 2.5";
    const burst = (start) => `s ${start}.03 ${start + 4} 3`;
    const early = checked(sketch(edges, burst(0)), { step: "0.1" });
    const late = checked(sketch(edges, `${burst(1_700_000_000)}, ${burst(1_800_000_000)}`), {
      step: "0.1",
    });
    expect(late.statistics.phases).toBeLessThanOrEqual(2 * early.statistics.phases + 1);
    expect(meanOf(late.flow)).toBeCloseTo(meanOf(early.flow), 9);
  });

  test("that is tiny arrives beside one that is huge", () => {
    const network = sketch("a t 1e12 1, b c 1 0.3, c t 1 0.3", "a 0 1 1e12, b 0 1 1e-12");
    const { flow } = checked(network, { step: 1 });
    expect(flow.inflow("ct").integral(0, 9).toNumber() / 1e-12).toBeCloseTo(1, 9);
  });

  test("may be absent", () => {
    const { flow, status } = checked(sketch("s t 1 1"), {});
    expect([status, `${flow.terminationTime}`, flow.gap]).toEqual(["complete", "0", 0]);
  });
});

test.each([
  ["far shorter than the edges", ["1/16", "0.07"], 15],
  ["like the edges", ["1/3", "1", "1.7"], 50],
  ["far longer than the edges", ["7", "40", "1000"], 50],
])("with steps %s, a run ends, no rate is negative and all arrives", (_, steps, numRuns) => {
  const property = fc.property(zonedNetworks(), fc.constantFrom(...steps), (network, step) => {
    let lowest = Infinity;
    const observer = ({ rates = [] }) => {
      lowest = Math.min(lowest, ...rates);
    };
    const { flow, status, statistics } = checked(network, { step, observer });
    const volume = flow.volume.toNumber();
    expect(status).toBe("complete");
    expect(statistics.phases).toBe(flow.phases.length);
    expect(lowest).toBeGreaterThan(0);
    expect(Math.abs(delivered(flow) - volume)).toBeLessThanOrEqual(1e-9 * volume);
    expect(dynamicsOf(flow).remainder).toBeLessThanOrEqual(1e-9 * volume);
  });
  fc.assert(property, { numRuns });
});

test("the same holds for many sinks, on roads of very different lengths and widths", () => {
  const scale = fc.constantFrom("1e-20", "1e-3", "1/7", 1, 1, 20);
  const scales = fc.array(fc.tuple(scale, fc.constantFrom("1/8", 1, 1e4)), { minLength: 7 });
  const grid = gridNetwork({ rows: 4, sinks: 10, sources: 14 });
  const property = fc.property(scales, fc.constantFrom(2, 30), (factors, step) => {
    const edges = grid.edges.map((edge, i) => {
      const [longer, wider] = factors[i % factors.length];
      return {
        ...edge,
        transitTime: edge.transitTime.mul(longer),
        capacity: edge.capacity.mul(wider),
      };
    });
    const { flow, status } = checked(new Network({ edges, inflows: grid.inflows }), { step });
    expect(status).toBe("complete");
    expect(delivered(flow) / flow.volume.toNumber()).toBeCloseTo(1, 9);
  });
  fc.assert(property, { numRuns: 10 });
});

test("the flow approaches the exact one as the step shrinks", () => {
  const network = oscillator(10);
  const exact = solve(network).flow;
  const errors = ["0.3", "0.03", "0.003"].map((step) =>
    Math.abs(meanOf(inSteps(network, { step }).flow) / meanOf(exact) - 1),
  );
  expect(errors[1]).toBeLessThan(errors[0] / 3);
  expect(errors[2]).toBeLessThan(errors[1] / 3);
  expect(errors[2]).toBeLessThan(1e-3);
});

test("water filling leaves far less of a gap than the shortest edge", () => {
  const network = sketch("s t 1 1 near, s t 2 2 far", "s 0 20 5");
  const { flow } = solve(network, { solver: shortestEdgeSolver({ step: "0.1" }) });
  expect(inSteps(network, { step: "0.1" }).flow.gap).toBeLessThan(flow.gap / 50);
});
