import { chooseAlgorithm, solveAuto, solveAutoAsync } from "@ideflow/auto";
import { gridNetwork, oscillator } from "@ideflow/gadgets";
import { generalSolver } from "@ideflow/solver-general";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

test.each([
  [1, {}, "event", false],
  [1, { arithmetic: "float" }, "event", false],
  [1, { step: 1 }, "stepped", false],
  [2, {}, "thin-flow", true],
  [8, {}, "thin-flow", true],
  [9, {}, "stepped", true],
  [9, { arithmetic: "exact" }, "thin-flow", false],
  [2, { arithmetic: "float" }, "stepped", false],
  [2, { gap: 1e-3 }, "stepped", false],
  [1, { delayError: 0.01 }, "stepped", false],
  [1, { equilibrium: "dynamic" }, "dynamic", false],
  [2, { equilibrium: "dynamic" }, "stepped", true],
  [1, { equilibrium: "dynamic", arithmetic: "float" }, "stepped", false],
  [1, { equilibrium: "dynamic", step: 1 }, "stepped", false],
])("%i sinks with %j take %s", (sinks, wishes, algorithm, hasNotice) => {
  const choice = chooseAlgorithm(sinks, wishes);
  expect([choice.algorithm, "notice" in choice]).toEqual([algorithm, hasNotice]);
});

test("solves, and verifies only on request", () => {
  const { flow, solver, notices, verdict } = solveAuto(oscillator(20));
  expect([`${flow.terminationTime}`, solver, notices, verdict]).toEqual([
    "24",
    "event",
    [],
    undefined,
  ]);
  expect(solveAuto(oscillator(20), { algorithm: generalSolver, verify: true })).toMatchObject({
    solver: "general",
    verdict: { isEquilibrium: true, deviation: null },
  });
});

test("says which solver it chose, and measures a flow in steps now or later", async () => {
  const network = gridNetwork({ rows: 4, sinks: 9, sources: 9 });
  const heard = [];
  const now = solveAuto(network, { verify: true, onNotice: (notice) => heard.push(notice) });
  expect([now.solver, now.verdict.isEquilibrium]).toEqual(["stepped", true]);
  expect([now.notices, heard]).toEqual([heard, [expect.stringContaining("9 sinks")]]);
  const later = await solveAutoAsync(network, { verify: "later" });
  expect([later.verdict, await later.check()]).toEqual([undefined, now.verdict]);
});

test("a gap that stops falling is said, and the best flow is judged by its own claim", () => {
  const network = gridNetwork({ rows: 4, sinks: 3 });
  const options = { equilibrium: "dynamic", step: 1, gap: 1e-12, verify: true };
  const { status, notices, flow, verdict } = solveAuto(network, options);
  expect([status, flow.until, verdict.isEquilibrium]).toEqual(["unsettled", null, true]);
  expect(notices).toEqual([expect.stringContaining("stopped falling")]);
});

test("a termination time that a late reopening has set comes with a notice", () => {
  const noticesFor = (closure) => {
    const network = sketch("s v 100 3.33, v t 30 2, s t 40 12", "s 0 60 35", {
      changes: { vt: closure },
    });
    return solveAuto(network, { equilibrium: "dynamic", step: 1, maxPhases: 1 }).notices;
  };
  expect(noticesFor("30 600 0")).toContainEqual(expect.stringContaining('closure of edge "vt"'));
  expect(noticesFor("30 40 0")).not.toContainEqual(expect.stringContaining("closure"));
});

test("can be cancelled", async () => {
  const cancel = new AbortController();
  setTimeout(() => cancel.abort());
  const { status } = await solveAutoAsync(oscillator(1e9), { signal: cancel.signal });
  expect(status).toBe("cancelled");
});

test.each([
  [{ algorithm: "best" }, '"best" is not one of event'],
  [{ equilibrum: "dynamic" }, 'did you mean "equilibrium"?'],
  [{ equilibrium: "nash" }, '"instantaneous" or "dynamic"'],
  [{ equilibrium: "dynamic", algorithm: "event" }, "computes only instantaneous equilibria"],
  [{ equilibrium: "instantaneous", algorithm: "dynamic" }, "computes only dynamic equilibria"],
  [{ equilibrium: "dynamic", tieBreak: "last" }, "--tie-break applies only to an IDE"],
  [{ delayError: 0.01, step: 1 }, "give one of them"],
  [{ solver: generalSolver }, "not as `solver`"],
  [{ untill: 3 }, 'did you mean "until"?'],
  [{ algorithm: "event", step: 1 }, "--step needs --algorithm stepped"],
])("refuses %j", (options, message) => {
  expect(() => solveAuto(oscillator(1), options)).toThrow(message);
});
