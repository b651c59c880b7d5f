import { solve, tracePhases } from "@ideflow/core";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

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
