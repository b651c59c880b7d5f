import { solve } from "@ideflow/core";
import { Flow, StepFunction } from "@ideflow/network";
import { steppedSolver } from "@ideflow/solver-stepped";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { flowOn, sketch } from "../../../test/networks.js";
import { tiedNetworksWithChanges } from "../../../test/tied-networks.js";
import { averaged, inFloat, withEdges } from "./helpers.js";

const network = sketch("s v 4 2, v t 2 1, s t 2 6", "s 0 12 2", { changes: { vt: "4 10 0" } });

/** The flow that takes the slow route on [from, to). */
const avoiding = (from, to) =>
  flowOn(network, {
    sv: `0 2, ${from} 0, ${to} 2, 12 0`,
    vt: `2 2, ${from + 2} 0, ${to + 2} 2, 14 0`,
    st: `${from} 2, ${to} 0`,
  });
const ignoring = flowOn(network, { sv: "0 2, 12 0", vt: "2 2, 14 0" });

const methods = {
  sweep: (flow, equilibrium) => verify(flow, { equilibrium }),
  plain: (flow, equilibrium) => verify(flow, { equilibrium, method: "plain" }),
  "floating point": (flow, equilibrium) => verify(inFloat(flow), { equilibrium }),
  steps: (flow, equilibrium) => verify(averaged(flow, 0.5), { equilibrium }),
};

describe.each(Object.entries(methods))("a closure, checked by %s", (_, check) => {
  const condition = (...input) => check(...input).violation?.condition;

  test("is avoided in an IDE from when it is seen", () => {
    expect(condition(avoiding(4, 9), "instantaneous")).toBeUndefined();
    expect(condition(avoiding(4, 9), "dynamic")).toBe("inactive-edge");
  });

  test("is avoided before it can be seen only in a dynamic equilibrium", () => {
    expect(condition(avoiding(2, 5), "dynamic")).toBeUndefined();
    expect(condition(avoiding(2, 5), "instantaneous")).toBe("inactive-edge");
    expect(condition(avoiding(3, 8), "instantaneous")).toBe("inactive-edge");
  });

  test("cannot be ignored", () => {
    expect(condition(ignoring, "instantaneous")).toBe("inactive-edge");
    expect(condition(ignoring, "dynamic")).toBe("inactive-edge");
  });

  test("cannot be passed", () => {
    const line = sketch("s v 2 1, v t 2 1", "s 0 4 1", { changes: { sv: "1 3 0" } });
    const leaving = (vt) => flowOn(line, { sv: "0 1, 4 0", vt });
    expect(condition(leaving("1 1, 2 0, 4 2, 11/2 0"), "instantaneous")).toBeUndefined();
    expect(condition(leaving("1 1, 5 0"), "instantaneous")).toBe("conservation");
    expect(condition(leaving("1 1, 5 0"), "dynamic")).toBe("conservation");
  });
});

test("the exact methods name the moment", () => {
  for (const check of [methods.sweep, methods.plain]) {
    const moment = (...input) => {
      const { edge, time } = check(...input).violation;
      return `${edge} ${time}`;
    };
    expect(moment(ignoring, "instantaneous")).toBe("sv 4");
    expect(moment(ignoring, "dynamic")).toBe("sv 2");
    expect(moment(avoiding(3, 8), "instantaneous")).toBe("st 3");
    expect(moment(avoiding(2, 6), "dynamic")).toBe("st 5");
  }
});

test("a closure within one step is not overlooked", () => {
  const hidden = sketch("s t 9 1, s t 9 2 long", "s 0 100 1", { changes: { st: "30 60 0" } });
  const { violation } = verify(averaged(flowOn(hidden, { st: "0 1, 100 0" }), 100));
  expect(violation.cause).toBe("step");
});

test("both exact methods say the same of flows that were routed for other incidents", () => {
  let rejected = 0;
  fc.assert(
    fc.property(tiedNetworksWithChanges(), fc.nat(99), (network, pick) => {
      const { flow } = solve(network, { solver: thinFlowSolver, maxPhases: 16 });
      const changes = [{ start: pick % 4, end: 4 + (pick % 3), capacity: pick % 5 === 0 ? 4 : 0 }];
      const edges = network.edges.map((edge, i) => (i === pick % 8 ? { ...edge, changes } : edge));
      const [sweep, plain] = [methods.sweep, methods.plain].map((check) =>
        [flow, withEdges(flow, edges)].map((one) => check(one).violation?.time.toString()),
      );
      expect(plain).toEqual(sweep);
      expect(plain[0]).toBeUndefined();
      if (plain[1]) rejected++;
    }),
    { numRuns: 30 },
  );
  expect(rejected).toBeGreaterThan(2);
});

test("flows that were solved in floating point verify", () => {
  fc.assert(
    fc.property(tiedNetworksWithChanges({ sinks: 1 }), (network) => {
      const { flow } = solve(network, { arithmetic: "float", maxPhases: 200 });
      expect(verify(flow).violation).toBeNull();
    }),
    { numRuns: 100 },
  );
});

test.each(["0.3", "0.07", "1/2"])("in steps of %s, the solver's gap is confirmed", (step) => {
  fc.assert(
    fc.property(tiedNetworksWithChanges(), (network) => {
      const { flow } = solve(network, { solver: steppedSolver({ step }), maxPhases: 400 });
      const { violation, gap } = verify(flow, { tolerance: 1e9 });
      expect(violation).toBeNull();
      expect(gap).toBeCloseTo(flow.gap, 7);
    }),
    { numRuns: 20 },
  );
});

test.each([
  ["a short edge", 0.5, "0 30 0", 100],
  ["a short edge that closes within the step", 0.5, "0.6 30 0", 100],
  ["a long edge that closes within the step", 1, "1/2 30 0", 20],
])(
  "in steps, other traffic cannot cover for flow that skips %s",
  (_, length, closure, skipping) => {
    const changes = { sv: closure };
    const merging = sketch(`s v 100 ${length}, v t 900 20`, "s 0 1 100, v 0 400 100", { changes });
    const { flow } = solve(merging);
    const early = new StepFunction([
      [Math.floor(length), skipping],
      [Math.floor(length) + 1, 0],
    ]);
    const late = new StepFunction([
      [30, -skipping],
      [31, 0],
    ]);
    const cheating = new Flow(merging, [
      ["sv", flow.inflow("sv")],
      ["vt", StepFunction.sum([flow.inflow("vt"), early, late])],
    ]);
    expect(verify(averaged(flow, 1)).violation).toBeNull();
    expect(verify(averaged(cheating, 1)).violation).toMatchObject({ node: "v" });
  },
);
