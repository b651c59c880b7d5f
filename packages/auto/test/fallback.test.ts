import { readFileSync } from "node:fs";
import { solveAuto } from "@ideflow/auto";
import { Network } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { flowOverview, parseNetwork } from "@ideflow/network";
import { expect, test } from "vitest";

/** Five zones and 58 edges, on which the exact solver does not finish. */
const town = parseNetwork(readFileSync(new URL("town.json", import.meta.url), "utf8"));
const exactWork = 0.05;

function scaledOscillator(duration, scale) {
  const { sink, edges, inflows } = oscillator(duration);
  return new Network({
    sink,
    edges: edges.map((edge) => ({ ...edge, transitTime: edge.transitTime.mul(scale) })),
    inflows: inflows.map(({ node, start, end, rate }) => ({
      node,
      rate,
      start: start.mul(scale),
      end: end.mul(scale),
    })),
  });
}

test("several sinks fall back to steps, always at the same point", () => {
  const first = solveAuto(town, { exactWork, verify: true });
  expect(first).toMatchObject({
    solver: "stepped",
    status: "complete",
    fallback: { from: "thin-flow", to: "stepped", reason: "long-numbers" },
    verdict: { isEquilibrium: true },
  });
  expect(first.notices.at(-1)).toMatch(/grown to [\d,]+ bits.*in time steps.*--arithmetic exact/);
  expect(flowOverview(first.flow).meanTravelTime.toNumber() / 11.93).toBeCloseTo(1, 1);
  // The second run is cancelled as soon as it has fallen back.
  const signal = { aborted: false };
  const onNotice = (notice) => Object.assign(signal, { aborted: notice.includes("given up") });
  expect(solveAuto(town, { exactWork, signal, onNotice }).fallback).toEqual(first.fallback);
});

test("one sink falls back to floating point", () => {
  // One long number makes all times long.
  const { flow, solver, fallback } = solveAuto(scaledOscillator(20, `1.${"0".repeat(400)}1`), {
    exactWork: 0,
  });
  expect([solver, flow.arithmetic, fallback.to]).toEqual(["event", "float", "float"]);
  expect(flow.terminationTime.toNumber()).toBeCloseTo(24, 9);
});

test("a dynamic equilibrium falls back to steps, and stays dynamic", () => {
  const network = scaledOscillator(20, `1.${"0".repeat(400)}1`);
  const { flow, fallback } = solveAuto(network, { equilibrium: "dynamic", exactWork: 0 });
  expect([flow.equilibrium, fallback]).toMatchObject([
    "dynamic",
    { from: "dynamic", to: "stepped" },
  ]);
});

test.each([{ arithmetic: "exact" }, { algorithm: "event" }])("%j insists", (options) => {
  const { flow, fallback } = solveAuto(oscillator(100), { exactWork: 0, ...options });
  expect([flow.arithmetic, fallback]).toEqual(["exact", undefined]);
});

test("short numbers stay exact, unless the phases have no end", () => {
  expect(solveAuto(oscillator(200), { exactWork: 0.01 }).fallback).toBeUndefined();
  const { fallback, notices } = solveAuto(oscillator(100), { exactWork: 0, tieBreak: "last" });
  expect(fallback).toMatchObject({ to: "stepped", reason: "many-phases" });
  expect(notices.at(-1)).toContain("without --tie-break");
  expect(solveAuto(oscillator(100), { exactWork: 0, maxPhases: 150 }).status).toBe("max-phases");
});

test("if floating point and steps both refuse, the run still ends, with the exact flow so far", () => {
  const options = { exactWork: 0, verify: true };
  const { flow, status, verdict, notices } = solveAuto(scaledOscillator(20, "1e400"), options);
  expect([status, flow.arithmetic, flow.until.sign, verdict.isEquilibrium]).toEqual([
    "unsettled",
    "exact",
    1,
    true,
  ]);
  expect(notices).toEqual([
    expect.stringContaining("instead, in floating point"),
    expect.stringMatching(/floating point is not possible.*instead, in time steps/),
    expect.stringMatching(/time steps is not possible.*as far as it was computed/),
  ]);
});
