import { Run, solve, TieBreakError } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { dynamicSolver as solver } from "@ideflow/solver-dynamic";
import { verify } from "@ideflow/verify";
import { expect, test } from "vitest";
import { inflowsOf, sketch, stepsText } from "../../../test/networks.js";

test("a run stops at a time, or after some phases", () => {
  const until = solve(oscillator(20), { solver, until: "5/2" });
  expect(`${until.status} ${until.flow.until} ${until.flow.equilibrium}`).toBe("until 5/2 dynamic");
  expect(stepsText(until.flow.inflow("sv"))).toBe("0 2, 1 1");
  const { status, flow } = solve(oscillator(20), { solver, maxPhases: 3 });
  expect(`${status} ${flow.until} ${flow.phases.length}`).toBe("max-phases 3 3");
});

test("a run can be cancelled, and reports its progress in real time", () => {
  const times = new Set();
  const signal = { aborted: false };
  const onProgress = ({ time }) => {
    if (time.sign > 0) times.add(`${time}`);
    signal.aborted = time.ge(2);
  };
  const { status, flow } = solve(oscillator(20), { solver, signal, onProgress });
  expect(`${status} ${flow.until} ${[...times]}`).toBe("cancelled 2 1,2");
  expect(solve(oscillator(20), { solver, timeLimit: 0 }).status).toBe("time-limit");
});

test("the phases of a run are those of its flow", () => {
  const run = new Run(oscillator(20), { solver });
  const phases = [];
  for (let phase = run.step(); phase; phase = run.step()) phases.push(phase);
  expect(phases).toEqual(run.solution().flow.phases);
});

test("a partial flow already avoids the queue of flow that has not set out yet", () => {
  // Only the queue that v builds from time 8 on keeps the first drivers from s off the short route.
  const network = sketch("s v 1 10, v t 1 1, s t 1 12", "s 0 1 1, v 8 12 3");
  expect(inflowsOf(solve(network, { solver, until: 1 }).flow)).toEqual({
    sv: "",
    vt: "",
    st: "0 1",
  });
});

test("a source that pauses finds what is left of its own queue", () => {
  const { flow } = solve(sketch("s t 1 1, s t 1 3 long", "s 0 1 3, s 2 6 2"), { solver });
  expect(inflowsOf(flow)).toEqual({ st: "0 3, 1 0, 2 2, 3 1, 6 0", long: "3 1, 6 0" });
});

test("flow passes through no zone", () => {
  const network = sketch("s z 9 1, z t 9 1, s t 1 5", "s 0 1 1, z 0 1 1", { zones: ["z"] });
  expect(inflowsOf(solve(network, { solver }).flow)).toEqual({
    sz: "",
    zt: "0 1, 1 0",
    st: "0 1, 1 0",
  });
});

test("flow waits at a closure that cuts it off", () => {
  const network = sketch("s v 2 1, v t 2 1", "s 0 4 1", { changes: { vt: "0 3 0" } });
  const { flow } = solve(network, { solver });
  expect(stepsText(flow.inflow("vt"))).toBe("1 1, 5 0");
  expect(stepsText(flow.outflow("vt"))).toBe("4 2, 6 0");
});

test("a capacity change counts on an edge that becomes tight at the same moment", () => {
  const edges =
    "a b 1 1, b c 1 1, c d 1 3, d t 1 3, a e 1 1/2, e d 1 1/2, e f 1 2, f t 3 1, d g 1 1, g a 1 1";
  const changes = { ab: "1 4 3", cd: "0 1 0", dt: "0 3 0, 4 5 0", dg: "0 2 0" };
  const { flow } = solve(sketch(edges, "f 2 7 6, d 4 6 4, a 5 7 4", { changes }), { solver });
  expect(stepsText(flow.inflow("bc"))).toBe("63/8 1, 65/8 0");
  expect(verify(flow).violation).toBeNull();
});

test("a network without demand has an empty flow", () => {
  for (const inflows of ["", "s 0 4 0"]) {
    const { flow, status } = solve(sketch("s t 1 1", inflows), { solver });
    expect(`${status} ${flow.terminationTime}`).toBe("complete 0");
  }
});

test("it refuses what it cannot do", () => {
  const twoSinks = sketch("s t 1 1, s u 1 1", "s 0 1 1 t, s 0 1 1 u");
  expect(() => solve(twoSinks, { solver })).toThrow("one sink");
  expect(() => solve(oscillator(1), { solver, arithmetic: "float" })).toThrow("exact");
  expect(() => solve(oscillator(1), { solver, tieBreak: "last" })).toThrow(TieBreakError);
});
