import { compareFlows, compareTrips } from "@ideflow/analysis";
import { Network, Rational, solve } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { comparisonRemarks, progressText } from "@ideflow/render/text";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { expect, test } from "vitest";

const remarks = (...flows) =>
  comparisonRemarks({ ...compareFlows(...flows), trips: compareTrips(...flows), flows });
const dynamic = (network) => solve(network, { solver: dynamicSolver }).flow;

test("the cost of seeing only the present does not depend on the order of the flows", () => {
  const flows = [solve(oscillator(20)).flow, dynamic(oscillator(20))];
  const expected = [
    expect.stringMatching(/costs 0.765 per trip: trips take 26% longer in the IDE/),
  ];
  expect([remarks(...flows), remarks(...flows.reverse())]).toEqual([expected, expected]);
});

test("no such cost is claimed if the networks differ too, or the times are equal", () => {
  const { sink, edges, inflows } = oscillator(20);
  const wider = new Network({
    sink,
    inflows,
    edges: edges.map((edge) => ({ ...edge, capacity: 9 })),
  });
  expect(remarks(solve(oscillator(20)).flow, dynamic(wider))).toEqual([
    expect.stringContaining("both causes"),
  ]);
  expect(remarks(solve(wider).flow, dynamic(wider))).toEqual([
    expect.stringContaining("costs nothing"),
  ]);
});

test("progress shows the iteration and the gap of an iterative solver", () => {
  const progress = { time: Rational.from(3), phases: 12_345, longestNumber: 5000, seconds: 2 };
  expect(progressText(progress, oscillator(1), "event")).toBe(
    "time 3, 12,345 phases, 2.0 s, numbers of 5,000 bits",
  );
  const iterating = { ...progress, longestNumber: null, iterations: 7, gap: 0.00234 };
  expect(progressText(iterating, oscillator(1), "stepped-dynamic")).toBe(
    "iteration 7, relative gap 2.3e-3, 2.0 s",
  );
});
