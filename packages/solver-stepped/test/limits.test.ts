import { gridNetwork, nonTerminating } from "@ideflow/gadgets";
import { Network } from "@ideflow/network";
import { verify } from "@ideflow/verify";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";
import { inSteps } from "./helpers.js";

test("a flow that circles for ever is given up, unless told how far to go", () => {
  const { flow, status } = inSteps(nonTerminating(), { step: 1 });
  expect([status, flow.gap, flow.terminationTime]).toEqual(["unsettled", 0, null]);
  const until = flow.until.add(10);
  expect(inSteps(nonTerminating(), { step: 1 }, { until }).status).toBe("until");
});

test("flow on a very long edge, or in a very long queue, is not taken for circling", () => {
  const long = sketch("s v 9 1e9, v w 9 1, w t 9 1, s u 9 1", "s 0 1 5 t, s 5 6 1 u");
  expect(inSteps(long, { step: 1 }).status).toBe("complete");
  const narrow = sketch("s v 9 1, v w 1e-3 1, w t 9 1, s u 9 1", "s 0 1 5 t, s 0 1 1 u");
  expect(inSteps(narrow, { step: 1 }).status).toBe("complete");
});

test("inflow without end is followed for a while, or as far as asked", () => {
  const network = sketch("s t 1 1 near, s t 2 3 far", "s 0 - 2");
  const { flow, status, longTerm } = inSteps(network, {});
  expect([status, longTerm]).toEqual(["unsettled", { kind: "undecided" }]);
  expect(verify(flow).isEquilibrium).toBe(true);
  const far = inSteps(network, { step: 1 }, { until: 1000 });
  expect([far.status, `${far.flow.queue("near").at(1000)}`]).toEqual(["until", "2"]);
  expect(inSteps(network, { step: 1 }, { timeLimit: 0 }).status).toBe("time-limit");
});

test("an edge too long to count its steps ends the run", () => {
  expect(inSteps(sketch("s v 1 1e30, v t 1 1", "s 0 1 1"), { step: 1 }).status).toBe("unsettled");
});

test("a run that would be absurdly long is refused with the cause", () => {
  const grid = gridNetwork({ rows: 30, sinks: 30, sources: 60 });
  const edges = grid.edges.map((edge) => ({ ...edge, capacity: "1e-6" }));
  const narrow = new Network({ edges, inflows: grid.inflows });
  expect(() => inSteps(narrow, {})).toThrow(/the edges at node .* check the units/);
  expect(inSteps(narrow, {}, { maxPhases: 1 }).status).toBe("max-phases");

  const road = sketch("s t 1 1", "s 0 60 1");
  expect(() => inSteps(road, { step: 1e-6 })).toThrow(/60000000 steps, more than the limit/);
  const late = sketch("s t 1 1", "s 1e20 100000000000000000001 1");
  expect(() => inSteps(late, {})).toThrow(/too late for doubles/);
});
