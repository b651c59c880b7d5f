import { eventSolver, solve, tracePhases } from "@ideflow/core";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";
import { tiedNetworksWithChanges } from "../../../test/tied-networks.js";

test("the trace names what began each phase, and the new splits", () => {
  const trace = [...tracePhases(solve(sketch("s t 1 2, s t 1 5 long", "s 0 4 2, s 4 12 1/2")))];
  const lines = trace.map(({ start, events, activeEdges, splits }) =>
    [
      start,
      events.map((event) => `${event.kind} ${event.edge?.id ?? event.node}`),
      activeEdges.map(({ id }) => id),
      splits.flatMap(({ rates }) => rates.map(({ rate }) => rate)),
    ].join(" | "),
  );
  expect(lines.slice(0, 4)).toEqual([
    "0 | network-inflow s | st | 2,0",
    "2 | edge-outflow st | st | ",
    "3 | edge-active long | st,long | 1,1",
    "4 | network-inflow s | st,long | 1/2,0",
  ]);
  const draining = [...tracePhases(solve(sketch("s t 1 1, s t 1 2 long", "s 0 2 4, s 2 20 1")))];
  const emptied = draining.flatMap(({ start, events }) =>
    events.filter(({ kind }) => kind === "queue-empty").map(({ edge }) => `${edge.id} ${start}`),
  );
  expect(emptied).toEqual(["long 16/3"]);
});

test("with many sinks, it says whose flow each event is about", () => {
  const network = sketch("s v 1 1, v t 9 1, v u 9 1, s u 9 3", "s 0 2 2 t, s 1 2 1 u");
  const [, second] = tracePhases(solve(network, { solver: thinFlowSolver }));
  expect(
    second.events.map(({ kind, edge, node, sink }) => `${kind} ${edge?.id ?? node} ${sink}`),
  ).toEqual(["network-inflow s u", "edge-outflow sv t", "edge-active su u"]);
  expect(
    second.splits.map(
      ({ node, sink, rates }) => `${node} ${sink} ${rates.map(({ rate }) => rate)}`,
    ),
  ).toEqual(["v t 1,0", "s u 0,1"]);
});

const story = (solution) =>
  Array.from(tracePhases(solution), ({ start, events, capacityEvents }) =>
    [
      `${start}:`,
      ...events.filter(({ kind }) => kind === "edge-active").map(({ edge }) => `+${edge.id}`),
      ...capacityEvents.map(
        ({ time, edge, capacity, changeTime }) => `${edge.id}=${capacity}@${changeTime}/${time}`,
      ),
    ].join(" "),
  ).filter((line) => !line.endsWith(":"));

test.each(["exact", "float"])(
  "it explains a closure, and the jump that it causes (%s)",
  (arithmetic) => {
    const changes = { vt: "4 10 0" };
    const network = sketch("s v 4 2, v t 2 1, s t 2 6", "s 0 12 2", { changes });
    expect(story(solve(network, { arithmetic }))).toEqual([
      "4: +st vt=0@4/4",
      "9: +sv",
      "10: vt=2@10/10",
    ]);
  },
);

test("it says when a queue reaches a change that is still to come", () => {
  const network = sketch("s t 1 1", "s 0 4 2", { changes: { st: "3 5 0, 7 8 1/2" } });
  expect(story(solve(network)).join(" ")).toMatch(
    /st=0@3\/3\/2 .*st=1\/2@7\/5\/2 .*st=1@8\/11\/4 .*st=0@3\/3/,
  );
});

test("in a dynamic equilibrium, an edge becomes active ahead of its cause", () => {
  const network = sketch("s v 4 2, v t 2 1, s t 2 6", "s 0 12 2", { changes: { vt: "4 10 0" } });
  expect(
    story(solve(network, { solver: dynamicSolver })).filter((line) => line.includes("+")),
  ).toEqual(["2: +st", "5: +sv"]);
});

test("the edges that it calls newly active are those that were not active a moment before", () => {
  const check = (network, solver) => {
    const solution = solve(network, { solver });
    for (const { start, events, capacityEvents, activeEdges } of [...tracePhases(solution)].slice(
      1,
    )) {
      const isExplained =
        events.length > 0 || capacityEvents.some(({ time }) => time.equals(start));
      expect(isExplained || solver === dynamicSolver).toBe(true);
      const before = solution.flow.activeEdgesAt(start.sub("1e-30"));
      expect(
        events
          .flatMap(({ kind, edge }) => (kind === "edge-active" ? edge.index : []))
          .sort((a, b) => a - b),
      ).toEqual(activeEdges.filter((edge) => !before.includes(edge)).map(({ index }) => index));
    }
  };
  const solvers = fc.constantFrom(eventSolver, dynamicSolver);
  fc.assert(fc.property(tiedNetworksWithChanges({ sinks: 1 }), solvers, check), {
    seed: 20,
    numRuns: 25,
  });
});
