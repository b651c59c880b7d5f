import { solve } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { StepVerifier, verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { flowOn, sketch } from "../../../test/networks.js";
import { tiedNetworksWithChanges } from "../../../test/tied-networks.js";
import { averaged, inFloat, withEdges } from "./helpers.js";

const dynamic = { equilibrium: "dynamic" };

/** What both exact methods find. */
function finding(flow, equilibrium = "dynamic") {
  const [sweep, plain] = ["sweep", "plain"].map((method) => {
    const { condition, edge, node, time } = verify(flow, { method, equilibrium }).violation ?? {};
    return condition ? `${condition} ${edge ?? node} ${time}` : null;
  });
  expect(plain).toBe(sweep);
  return sweep;
}

describe("exactly", () => {
  test("the oscillator's IDE is no dynamic equilibrium, nor the reverse", () => {
    const ide = solve(oscillator(20)).flow;
    const { flow } = solve(oscillator(20), { solver: dynamicSolver });
    expect([finding(ide, "instantaneous"), finding(flow)]).toEqual([null, null]);
    expect(finding(ide)).toMatch(/^inactive-edge/);
    expect(finding(flow, "instantaneous")).toMatch(/^inactive-edge/);
    expect([ide, flow].map((one) => verify(one).isEquilibrium)).toEqual([true, true]);
  });

  test("on parallel edges the two kinds agree (Corollary 3.10)", () => {
    const network = sketch("s t 1 1 a, s t 2 2 b, s t 1 7/2 c", "s 0 4 5, s 4 9 2, s 11 12 7");
    for (const { flow } of [solve(network), solve(network, { solver: dynamicSolver })]) {
      expect([finding(flow), finding(flow, "instantaneous")]).toEqual([null, null]);
    }
  });

  // Flow for u makes a queue on mn from time 2 on. Flow for t gets there 2 after it has left s.
  const crossing = sketch("s m 9 2, m n 1 1, n t 9 1, n u 9 1, s t 9 5", "s 0 3 1 t, m 2 4 2 u");

  test("one sink's flow foresees the queue of another's", () => {
    const early = { "sm t": "0 1, 1/2 0", "mn t": "2 1, 5/2 0", "st t": "1/2 1, 3 0" };
    const rest = { "mn u": "2 2, 4 0", "nt t": "3 1/3, 9/2 0", "nu u": "3 2/3, 9/2 1, 15/2 0" };
    expect(finding(flowOn(crossing, { ...early, ...rest }))).toBeNull();
    expect(finding(solve(crossing, { solver: thinFlowSolver }).flow)).toBe("inactive-edge sm 1/2");
  });

  test("a partial flow is wrong once a better route would have arrived", () => {
    const upTo = (until) => finding(solve(crossing, { solver: thinFlowSolver, until }).flow);
    expect(["11/2", "5.5000001"].map(upTo)).toEqual([null, "inactive-edge sm 1/2"]);
  });

  test("a flow without end can go wrong very late", () => {
    const network = sketch("s t 1 1, s t 1 1e9 long", "s 0 - 2");
    expect(finding(flowOn(network, { st: "0 2" }))).toBe("inactive-edge st 999999999");
    expect(finding(flowOn(network, { st: "0 2, 999999999 1", long: "999999999 1" }))).toBeNull();
  });

  test("a zone is no shortcut", () => {
    const around = (zones) =>
      finding(
        flowOn(sketch("s z 9 1, z t 9 1, s t 9 5", "s 0 1 1", { zones }), { st: "0 1, 1 0" }),
      );
    expect([around(["z"]), around([])]).toEqual([null, "inactive-edge st 0"]);
  });

  test("a difference counts that no double holds, also behind a queue", () => {
    const network = sketch(`s v 9 1, s v 9 1.${"0".repeat(400)}1 long, v t 1 1`, "s 0 1 2");
    const [start, end] = [1, 2].map((whole) => `${whole}.${"0".repeat(400)}1`);
    const flow = flowOn(network, { long: "0 2, 1 0", vt: `${start} 2, ${end} 0` });
    expect(finding(flow)).toBe("inactive-edge long 0");
  });

  test("both methods say the same of equilibria of either kind, whole, cut short or damaged", () => {
    const counts = { accepted: 0, rejected: 0 };
    const until = fc.option(fc.integer({ min: 1, max: 12 }), { freq: 2, nil: undefined });
    fc.assert(
      fc.property(tiedNetworksWithChanges(), until, fc.nat(99), (network, until, pick) => {
        const solver = network.sinks.length > 1 ? thinFlowSolver : dynamicSolver;
        const { flow } = solve(network, { solver, until, maxPhases: 16 });
        const shortcut = { from: pick % 4, to: pick % 3, capacity: 1, transitTime: 1 + (pick % 5) };
        const times = [flow, withEdges(flow, [...network.edges, shortcut])].map((one) => {
          const [sweep, plain] = ["sweep", "plain"].map((method) =>
            verify(one, { ...dynamic, method }).violation?.time.toString(),
          );
          expect(plain).toBe(sweep);
          counts[sweep ? "rejected" : "accepted"]++;
          return sweep;
        });
        if (solver === dynamicSolver) expect(times[0]).toBeUndefined();
      }),
      { numRuns: 30 },
    );
    expect(Math.min(counts.accepted, counts.rejected)).toBeGreaterThan(8);
  });
});

describe("the relative gap", () => {
  // The trip takes 1 + θ, and the best one min(1 + θ, 2), at rate 2: the totals are 15 and 11.
  const network = sketch("s t 1 1, s t 1 2 long", "s 0 3 2");
  const stubborn = flowOn(network, { st: "0 2, 3 0" });

  test.each([
    ["an exact flow", stubborn],
    ["a flow in floating point", inFloat(stubborn)],
    ["a flow in steps", averaged(stubborn, 1 / 2)],
  ])("of %s is as worked out by hand", (_, flow) => {
    expect(verify(flow, dynamic)).toMatchObject({
      isEquilibrium: false,
      gap: expect.closeTo(4 / 15, 14),
    });
    expect(verify(flow, { ...dynamic, tolerance: 0.27 }).isEquilibrium).toBe(true);
  });

  test("of a partial flow counts no time after its end", () => {
    // By time 4 the trips have taken 2·∫ min(1 + θ, 4 − θ), and the best ones 2·∫ min(1 + θ, 2, 4 − θ).
    const partial = flowOn(network, { st: "0 2, 3 0" }, { until: 4 });
    for (const flow of [partial, inFloat(partial), averaged(partial, 1 / 2)])
      expect(verify(flow, dynamic).gap).toBeCloseTo(0.5 / 10.5, 14);
  });

  test("of a flow without end sees a route that falls behind slowly", () => {
    const lasting = sketch("s t 1 1, s t 1 2 long", "s 0 - 2");
    const check = (st, long) => verify(inFloat(flowOn(lasting, { st, long })), dynamic);
    expect(check("0 2, 1 1", "1 1").isEquilibrium).toBe(true);
    expect(check("0 2, 1 1.0000001", "1 0.9999999").isEquilibrium).toBe(false);
  });

  test("is the same from earliest arrivals at all times and from searches in steps", () => {
    const { flow } = solve(oscillator(8));
    expect(verify(averaged(flow, 1 / 64), dynamic).gap).toBeCloseTo(verify(flow, dynamic).gap, 4);
  });

  test("of a rounded flow is not decided by a route that just misses a closure", () => {
    // Whoever enters sv from time 1 to 2 reaches v at time 3, just as vt closes.
    const tight = sketch("s v 1 1, v t 1 1, s t 9 4", "s 0 1 1.999999999999999, s 1 2 1", {
      changes: { vt: "3 9 0" },
    });
    const rates = {
      sv: "0 1.999999999999999, 1 0",
      vt: "1 1, 2.999999999999999 0",
      st: "1 1, 2 0",
    };
    const flow = flowOn(tight, rates);
    expect(verify(flow, dynamic).gap).toBeGreaterThan(0.1);
    expect(verify(inFloat(flow), dynamic).gap).toBeLessThan(1e-9);
  });

  test("does not excuse flow that is lost", () => {
    const lost = flowOn(network, { st: "0 1, 3 0" });
    for (const flow of [inFloat(lost), averaged(lost, 1)])
      expect(verify(flow, { ...dynamic, tolerance: 0.1 }).violation.condition).toBe("conservation");
  });

  test("is not excused by the instantaneous gap that an IDE states", () => {
    const flow = averaged(stubborn, 1, { gap: 0.04 });
    expect(verify(flow).deviation).toMatchObject({ toleranceSource: "flow" });
    expect(verify(flow, dynamic).deviation).toMatchObject({
      tolerance: 1e-3,
      toleranceSource: "default",
    });
  });
});

test("an unknown kind of equilibrium is refused", () => {
  const flow = solve(oscillator(2)).flow;
  expect(() => verify(flow, { equilibrium: "static" })).toThrow('"static"');
  expect(() => new StepVerifier(flow.network, { equilibrium: "static" })).toThrow('"static"');
});
