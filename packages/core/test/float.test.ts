import { Network, Rational, solve } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sketch, smallNetworks, TIE_BREAKS } from "../../../test/networks.js";

function expectAgreement(network, tieBreak) {
  const exact = solve(network, { tieBreak }).flow;
  const { flow, status } = solve(network, { tieBreak, arithmetic: "float" });
  expect([status, flow.arithmetic]).toEqual(["complete", "float"]);
  expect(verify(flow, { tolerance: 1e-9 }).violation).toBeNull();
  for (const figure of ["terminationTime", "totalTravelTime", "volume"]) {
    expect(flow[figure].sub(exact[figure]).abs().toNumber()).toBeLessThanOrEqual(
      1e-6 * exact[figure].toNumber(),
    );
  }
}

test.each(TIE_BREAKS)(
  "agrees with the exact flow on networks full of ties, by the rule %s",
  (tieBreak) => {
    fc.assert(
      fc.property(smallNetworks(), (network) => expectAgreement(network, tieBreak)),
      { numRuns: 300 },
    );
  },
);

test.each([
  ["1e-12", "1e9"],
  ["1e9", "1e-12"],
  ["1/10", "1/7"],
])("agrees with times × %s and rates × %s", (time, rate) => {
  fc.assert(
    fc.property(smallNetworks(), (network) => {
      const edges = network.edges.map((edge) => ({
        ...edge,
        transitTime: edge.transitTime.mul(time),
        capacity: edge.capacity.mul(rate),
      }));
      const inflows = network.inflows.map((inflow) => ({
        ...inflow,
        start: inflow.start.mul(time),
        end: inflow.end.mul(time),
        rate: inflow.rate.mul(rate),
      }));
      expectAgreement(new Network({ ...network, edges, inflows }), "first");
    }),
    { numRuns: 200 },
  );
});

test("survives the oscillator, whose phases shrink out of sight", () => {
  expectAgreement(oscillator(2000), "first");
});

test("keeps a trickle beside a very wide edge, and a very short edge", () => {
  expectAgreement(sketch("s v 1e12 1e-8, v t 1e-3 1, v t 1e12 2 wide", "s 0 100 2e-3"), "first");
});

test("can be asked about the very time at which it was stopped", () => {
  const { flow } = solve(oscillator(20), { arithmetic: "float", until: "6.1" });
  expect(flow.activeEdgesAt("6.1").map(({ id }) => id)).toContain("sw");
});

test("asks a user's rule too", () => {
  const halves = ({ edges, amount }) => edges.map(() => amount.div(edges.length));
  const { flow } = solve(sketch("s t 1 1, s t 1 1 twin", "s 0 1 1"), {
    arithmetic: "float",
    tieBreak: halves,
  });
  expect(flow.inflow("twin").at(0)).toEqual(Rational.from(0.5));
});

test("refuses what doubles cannot hold", () => {
  const float = { arithmetic: "float" };
  expect(() => solve(sketch("s t 1e400 1", "s 0 1 1"), float)).toThrow("use exact arithmetic");
  expect(() => solve(sketch("a b 1 1e-30, b a 1 1e-30, b t 1 1", "a 0 1 2"), float)).toThrow(
    "is lost in the rounding",
  );
});
