import { Run, solve, solveAsync } from "@ideflow/core";
import { gridNetwork } from "@ideflow/gadgets";
import { Network, parseFlow } from "@ideflow/network";
import { replaySteps } from "@ideflow/network/internal";
import { runTask, steppedSolver } from "@ideflow/solver-stepped";
import { StepVerifier, verify } from "@ideflow/verify";
import { describe, expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";
import { inSteps, textOf } from "./helpers.js";

/** The first step that is tried on it misses this gap. */
const tight = sketch(
  "s v 3 1, v t 1 1, s w 3 1, w t 1 1.3, v w 1 0.2, w u 1 1, v u 1 1",
  "s 0 4 4 t, s 1 3 3 u",
);
const gap = 3e-6;

describe("the search for a step", () => {
  test.each([undefined, 1e-2, 1e-5])("delivers a gap of %s, with the flow of that step", (gap) => {
    const { flow } = inSteps(tight, { gap });
    expect(verify(flow).gap).toBeLessThanOrEqual(gap ?? 1e-3);
    // Only a search estimates the error, and a file that states it has version 3.
    const { delayError, ...file } = JSON.parse(textOf(flow));
    expect(delayError).toBe(flow.delayError);
    const given = JSON.parse(textOf(inSteps(tight, { step: flow.step }).flow));
    expect(given).toEqual({ ...file, version: 2 });
  });

  test("follows the unit of time", () => {
    const inHours = new Network({
      edges: tight.edges.map((edge) => ({
        ...edge,
        transitTime: edge.transitTime.div(1000),
        capacity: edge.capacity.mul(1000),
      })),
      inflows: tight.inflows.map(({ start, end, rate, ...inflow }) => ({
        ...inflow,
        start: start.div(1000),
        end: end.div(1000),
        rate: rate.mul(1000),
      })),
    });
    const step = (network) => inSteps(network, { gap: 0.02 }).flow.step;
    expect(`${step(inHours).mul(1000)}`).toBe(`${step(tight)}`);
  });

  test("holds for a run that stops within a step", () => {
    const { flow, status } = inSteps(tight, { gap }, { until: "3.333" });
    expect([status, flow.until.toDecimal()]).toEqual(["until", "3.333"]);
    expect(verify(parseFlow(textOf(flow))).gap).toBeLessThanOrEqual(gap);
  });

  test("stops at a number of phases", () => {
    const { flow, status, statistics } = inSteps(tight, { gap }, { maxPhases: 15 });
    expect([status, statistics.phases, flow.phases.length]).toEqual(["max-phases", 15, 15]);
  });

  test("can be cancelled anywhere, and the observer has then seen just the flow", () => {
    const times = [];
    inSteps(tight, { gap }, { onProgress: ({ time }) => times.push(time) });
    const restart = times.findIndex((time, i) => times[i - 1]?.gt(time));
    expect(restart).toBeGreaterThan(0);
    for (const stop of [0, 1, restart - 1, restart, restart + 1, restart + 40]) {
      const verifier = new StepVerifier(tight);
      let calls = 0;
      const signal = { aborted: stop === 0 };
      const onProgress = () => {
        signal.aborted = ++calls >= stop;
      };
      const observer = (event) => verifier.observe(event);
      const { flow, status } = inSteps(tight, { gap, observer }, { signal, onProgress });
      expect([status, `${flow.until}`]).toEqual(["cancelled", `${times[stop - 1] ?? 0}`]);
      const verdict = verifier.verdict(flow, 1);
      expect(verdict.violation).toBeNull();
      expect(verdict.gap).toBeCloseTo(flow.gap, 9);
    }
  });
});

test("a run can be looked at on the way without changing its flow", async () => {
  const solver = steppedSolver({ gap });
  const run = new Run(tight, { solver });
  let [last, snapshot, text] = [];
  for (let phase = run.step(), count = 0; phase; phase = run.step(), count++) {
    expect(phase.start.sign === 0 || phase.start.equals(last.end)).toBe(true);
    last = phase;
    if (count !== 20) continue;
    snapshot = run.solution().flow;
    text = textOf(inSteps(tight, { step: snapshot.step }, { until: snapshot.until }).flow);
  }
  expect(textOf(snapshot)).toBe(text);
  expect(textOf(run.solution().flow)).toBe(textOf((await solveAsync(tight, { solver })).flow));
});

test("a stored flow replays what the observer saw", () => {
  const seen = [];
  const { flow } = inSteps(
    tight,
    { step: "1/4", observer: (event) => seen.push(event) },
    { until: 5.1 },
  );
  const tidy = ({ edges = [], rates, starts = [], ...event }) => ({
    ...event,
    rates: Array.from(edges, (edge, i) =>
      [starts.findLastIndex((start) => start <= i), edge, rates[i]].join(),
    ).sort(),
  });
  expect(seen.at(-1).index).toBe(20);
  expect(Array.from(replaySteps(parseFlow(textOf(flow))), tidy)).toEqual(seen.map(tidy));
});

test("beyond 2 million rates, each sink's are kept only on request", () => {
  const nodes = Array.from({ length: 250 }, (_, i) => i);
  const network = new Network({
    edges: nodes.map((i) => ({ from: i, to: i + 1, capacity: 99, transitTime: 1 })),
    inflows: nodes.slice(-40).map((sink) => ({ node: 0, sink, start: 0, end: 230, rate: 1 })),
  });
  const totals = inSteps(network, { step: 1 }).flow;
  const text = textOf(totals);
  expect(text).not.toContain('"sinks"');
  expect(textOf(parseFlow(text))).toBe(text);
  expect(`${parseFlow(text).inflow("7").at(100)}`).toBe("40");
  expect(() => totals.inflow("7", "240")).toThrow(/--by-sink/);
  const { flow } = inSteps(network, { step: 1, bySink: true });
  expect(`${flow.inflow("7", "240").at(100)}`).toBe("1");
});

test.each([
  [{ step: 0 }, /step must be positive/],
  [{ step: "1e-200" }, /step must be within/],
  [{ gap: 0 }, /gap must be a number above 0/],
  [{ gap: Number.NaN }, /gap must be a number above 0/],
  [{ step: 1, gap: 0.1 }, /not both/],
  [{ delayError: 2 }, /delayError must be a number above 0 and below 1/],
  [{ step: 1, delayError: 0.1 }, /not both/],
  [{ bysink: true }, /did you mean "bySink"/],
])("%o is refused", (options, message) => {
  expect(() => steppedSolver(options)).toThrow(message);
});

test("a tie-break rule is refused, not ignored", () => {
  const options = { solver: steppedSolver(), tieBreak: "last" };
  expect(() => solve(gridNetwork({ rows: 2 }), options)).toThrow(/no choice of tie-break/);
});

test("a second thread changes no byte, even if it fails", () => {
  // Side roads that take no flow make the network large enough for a thread, and cost little.
  const grid = gridNetwork({ rows: 7, sinks: 40, sources: 40 });
  const side = Array(2000).fill({ from: "a", to: "b", capacity: 1, transitTime: 1 });
  const inflows = grid.inflows.map((inflow) => ({ ...inflow, start: 0, end: 300, rate: 0.01 }));
  const changes = [{ start: "10/3", end: 50, capacity: 0 }];
  const edges = grid.edges.map((edge, i) => (i % 20 === 0 ? { ...edge, changes } : edge));
  const network = new Network({ edges: [...edges, ...side], inflows });
  const tasks = [];
  const thread = (task, input) => {
    tasks.push(task);
    const reports = runTask(task, structuredClone(input))[Symbol.iterator]();
    return () => reports.next().value;
  };
  const [alone, shared, failed] = [undefined, thread, () => () => undefined].map((thread) =>
    textOf(inSteps(network, { thread }).flow),
  );
  expect(tasks).toEqual(["compare"]);
  expect([shared, failed]).toEqual([alone, alone]);
});
