import { checkSolver } from "@ideflow/conformance";
import { eventSolver, Network, Rational, Run, snapshot, solve, solveAsync } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { generalSolver } from "@ideflow/solver-general";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  inflowsOf,
  sketch,
  smallNetworks,
  stepsText,
  TIE_BREAKS,
  zonedNetworks,
} from "../../../test/networks.js";

test("conforms", () => {
  expect(checkSolver(eventSolver).failure).toBeNull();
});

test.each(TIE_BREAKS)("with the rule %s, every flow verifies", (tieBreak) => {
  fc.assert(
    fc.property(smallNetworks(), (network) => {
      const { flow, status, statistics } = solve(network, { tieBreak });
      expect(verify(flow).violation).toBeNull();
      expect([status, statistics.phases]).toEqual(["complete", flow.phases.length]);
    }),
    { numRuns: 500 },
  );
});

test("a path longer than the call stack is deep, with a queue at its end and a rival at its start", () => {
  const length = 20_000;
  const edges = Array.from({ length }, (_, i) => ({
    from: i,
    to: i + 1,
    capacity: i + 1 < length ? 2 : 1,
    transitTime: 1,
  }));
  edges.push({ from: 0, to: length, capacity: 1, transitTime: length + 1 });
  const { flow } = solve(
    new Network({ sink: length, edges, inflows: [{ node: 0, start: 0, end: 2, rate: 2 }] }),
  );
  expect(`${flow.terminationTime}`).toBe(`${length + 4}`);
  expect(verify(flow).violation).toBeNull();
});

test("parts that no flow can use cause no work", () => {
  const base = oscillator(20);
  const street = (from, to) => ({ from, to, capacity: 1, transitTime: 1 });
  const ring = (name) =>
    [0, 1, 2].flatMap((i) => [street(name + i, name + ((i + 1) % 3)), street(name + i, "v")]);
  const edges = [...base.edges, ...ring("upstream"), ...ring("pocket"), street("v", "pocket0")];
  expect(solve(new Network({ ...base, edges })).statistics.localPhases).toBe(
    solve(base).statistics.localPhases,
  );
});

test.each(["1e400", "1e-400", "1e-17"])(
  "times scaled by %s give the same flow, scaled",
  (factor) => {
    const scaled = (value) => value.mul(factor);
    fc.assert(
      fc.property(smallNetworks(), (network) => {
        const edges = network.edges.map((edge) => ({
          ...edge,
          transitTime: scaled(edge.transitTime),
        }));
        const inflows = network.inflows.map((inflow) => ({
          ...inflow,
          start: scaled(inflow.start),
          end: scaled(inflow.end),
        }));
        const [plain, { flow }] = [
          solve(network).flow,
          solve(new Network({ ...network, edges, inflows })),
        ];
        for (const { id } of edges) {
          const steps = plain
            .inflow(id)
            .steps.map(({ time, value }) => ({ time: scaled(time), value }));
          expect(stepsText(flow.inflow(id))).toBe(stepsText({ steps }));
        }
        expect(verify(flow).violation).toBeNull();
      }),
      { numRuns: 40 },
    );
  },
);

describe("a run that is stopped", () => {
  test("is a partial IDE, and the beginning of the whole one", () => {
    fc.assert(
      fc.property(smallNetworks(), fc.nat(12), (network, maxPhases) => {
        const whole = solve(network).flow;
        const { flow, status } = solve(network, { maxPhases });
        expect(status).toBe(maxPhases < whole.phases.length ? "max-phases" : "complete");
        expect(JSON.stringify(flow.phases)).toBe(JSON.stringify(whole.phases.slice(0, maxPhases)));
        expect(verify(flow).violation).toBeNull();
      }),
    );
  });

  test("at a time is partial only if the flow has not ended by then", () => {
    const outcome = (until) => solve(sketch("s t 1 3/2", "s 0 4 2"), { until });
    expect(
      [0, 4, 9, "19/2", 10].map((until) => `${outcome(until).status} ${outcome(until).flow.until}`),
    ).toEqual(["until 0", "until 4", "until 9", "complete null", "complete null"]);
  });

  test("by the clock or by a signal says so", async () => {
    expect(solve(oscillator("forever"), { timeLimit: 0.01 }).status).toBe("time-limit");
    const cancel = new AbortController();
    setTimeout(() => cancel.abort());
    const { status, flow } = await solveAsync(oscillator(1e9), { signal: cancel.signal });
    expect(status).toBe("cancelled");
    expect(verify(flow).violation).toBeNull();
  });
});

describe("a solver that pauses", () => {
  const pausing = (pausesAt) => ({
    name: "pausing",
    *extend(network, settings) {
      for (const extension of eventSolver.extend(network, settings)) {
        const pause = { ...extension, end: extension.start, inflows: [], pauses: true };
        for (let i = 0; i < pausesAt(extension.start); i++) yield pause;
        yield extension;
      }
    },
  });

  test("has the same phases", () => {
    const run = new Run(oscillator(20), { solver: pausing(() => 2) });
    const phases = [];
    for (let phase = run.step(); phase; phase = run.step()) phases.push(phase);
    expect(JSON.stringify(phases)).toBe(JSON.stringify(solve(oscillator(20)).flow.phases));
  });

  test("can be stopped while it is stuck", () => {
    const solver = pausing((time) => (time.ge(2) ? Infinity : 0));
    const { status, flow } = solve(oscillator(20), { solver, timeLimit: 0.05 });
    expect([status, flow.until.le(2)]).toEqual(["time-limit", true]);
  });
});

describe("an iterative solver", () => {
  const flows = [solve(oscillator(1)).flow, solve(oscillator(2)).flow];
  const iterative = (status) => ({
    name: "iterative",
    *extend() {
      yield snapshot({ flow: () => flows[0], iterations: 1, gap: 0.5 });
      yield snapshot({ flow: () => flows[0] });
      yield snapshot({ flow: () => flows[1], iterations: 2, gap: 0.1, status });
    },
  });

  test.each(["complete", "unsettled"])("reports its iterations and gap, and can end %s", (end) => {
    const gaps = [];
    const onProgress = ({ gap }) => gaps.push(gap);
    const { flow, status, statistics } = solve(oscillator(2), {
      solver: iterative(end),
      onProgress,
    });
    expect([flow === flows[1], status, statistics.iterations, gaps]).toEqual([
      true,
      end,
      2,
      [0.5, 0.5, 0.1],
    ]);
  });

  test.each([
    [{ timeLimit: 0 }, "time-limit"],
    [{ signal: { aborted: true } }, "cancelled"],
  ])("hands back its best flow when %j stops it", (options, reason) => {
    const { flow, status } = solve(oscillator(2), { solver: iterative("complete"), ...options });
    expect([flow === flows[0], status]).toEqual([true, reason]);
  });
});

test("a run goes phase by phase, and reports its progress", () => {
  const times = [];
  const run = new Run(oscillator(20), { onProgress: ({ time }) => times.push(time) });
  const phases = [run.step(), run.step()];
  expect(run.solution()).toMatchObject({ status: "running", flow: { until: Rational.from(2) } });
  for (let phase = run.step(); phase; phase = run.step()) phases.push(phase);
  expect(JSON.stringify(phases)).toBe(JSON.stringify(solve(oscillator(20)).flow.phases));
  expect(inflowsOf(run.solution().flow)).toEqual(inflowsOf(solve(oscillator(20)).flow));
  expect(`${times.at(-1)}`).toBe("24");
});

test.each([
  [{ until: -1 }, "until must not be negative"],
  [{ maxPhases: 1.5 }, "maxPhases must be a whole number"],
  [{ arithmetic: "double" }, 'arithmetic must be "exact" or "float"'],
  [{ untill: 3 }, 'the key "untill" is not known; did you mean "until"?'],
  [{ max_phases: 3 }, 'did you mean "maxPhases"?'],
  [{ tieBreak: "best" }, "unknown tie-break"],
  [{ solver: { name: "lazy", extend: () => [] } }, '"lazy" did not extend the flow from time 0'],
])("refuses the options %j", (options, message) => {
  expect(() => solve(oscillator(1), options)).toThrow(message);
});

test("allows options that are the caller's own", () => {
  expect(solve(oscillator(1), { timeUnit: "min", units: 2, label: "mine" }).status).toBe(
    "complete",
  );
});

test("refuses a plain object, and many sinks, and says what to do", () => {
  expect(() => solve({ sink: "t", edges: [], inflows: [] })).toThrow("new Network(");
  expect(() => solve(sketch("s t 1 1, s u 1 1", "s 0 1 1 t, s 0 1 1 u"))).toThrow(
    "@ideflow/solver-thin-flow",
  );
});

test("a solver that does not declare capacity changes is refused them, by name", () => {
  const changes = [{ start: 1, end: 2, capacity: 0 }];
  const edges = [{ id: "st", from: "s", to: "t", capacity: 1, transitTime: 1, changes }];
  const network = new Network({ sink: "t", edges, inflows: [] });
  const solver = { name: "older", extend: eventSolver.extend };
  expect(() => solve(network, { solver })).toThrow(/"older" needs constant capacities.*"st"/);
});

test("a flow is of its solver's kind of equilibrium", () => {
  const solver = { ...eventSolver, equilibrium: "dynamic" };
  const kinds = [{}, { solver }].map((options) => solve(oscillator(1), options).flow.equilibrium);
  expect(kinds).toEqual(["instantaneous", "dynamic"]);
});

test("every solver keeps out of zones", () => {
  fc.assert(
    fc.property(zonedNetworks({ sinks: 1 }), (network) => {
      const { flow } = solve(network);
      expect(verify(flow, { method: "plain" }).violation).toBeNull();
      expect(inflowsOf(solve(network, { solver: generalSolver }).flow)).toEqual(inflowsOf(flow));
    }),
  );
});

test("a solver may name the only sink for some rates and not for others", () => {
  function* extend(network, settings) {
    for (const extension of eventSolver.extend(network, settings)) {
      const sink = extension.start.sign === 0 ? network.sink : undefined;
      yield { ...extension, inflows: extension.inflows.map((rate) => ({ ...rate, sink })) };
    }
  }
  const { flow } = solve(sketch("s t 1 1", "s 0 4 2"), { solver: { name: "mixed", extend } });
  expect(stepsText(flow.inflow("st"))).toBe("0 2, 4 0");
});
