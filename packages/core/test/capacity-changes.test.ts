import { eventSolver, flowOverview, Network, PartialIde, paperBounds, solve } from "@ideflow/core";
import { acyclicSolver } from "@ideflow/solver-acyclic";
import { extensionSolver, generalSolver } from "@ideflow/solver-general";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { faultAt } from "../../../test/definitions.js";
import { inflowsOf, sketch, stepsText, TIE_BREAKS } from "../../../test/networks.js";
import { tiedNetworks, tiedNetworksWithChanges } from "../../../test/tied-networks.js";

const closure = sketch("s v 4 2, v t 2 1, s t 2 6", "s 0 12 2", { changes: { vt: "4 10 0" } });
const pointsOf = ({ breakpoints }) =>
  breakpoints.map(({ time, leftLimit, value, slope }) =>
    [time, leftLimit ? `${leftLimit}→${value}` : value, slope].join(" "),
  );

describe.each([
  ["event", { solver: eventSolver }],
  ["event in floating point", { arithmetic: "float" }],
  ["thin-flow", { solver: thinFlowSolver }],
])("the solver %s", (_, options) => {
  test("diverts flow around a closure from when it begins until the queue is short again", () => {
    const { flow } = solve(closure, options);
    expect(stepsText(flow.inflow("st"))).toBe("4 2, 9 0");
    expect(`${flow.terminationTime} ${flow.totalTravelTime}`).toBe("16 132");
    // What was on its way to v when the edge closed has to wait there.
    expect(pointsOf(flow.queue("vt")).slice(0, 3)).toEqual(["0 0 0", "4 0 2", "6 4 0"]);
    expect(pointsOf(flow.travelTime("vt")).slice(0, 3)).toEqual(["0 1 0", "4 1→7 0", "6 7 -1"]);
    expect(pointsOf(flow.label("s")).slice(0, 3)).toEqual(["0 3 0", "4 3→6 0", "9 6 -1"]);
    const [{ time, length, wait }] = flowOverview(flow).queues;
    expect(`${time} ${length} ${wait}`).toBe("6 4 6");
  });

  test("sees a closure as soon as the queue reaches into it", () => {
    const network = sketch("s t 1 1, s t 9 5 far", "s 0 4 2", { changes: { st: "4 9 0" } });
    const { flow } = solve(network, options);
    expect(inflowsOf(flow)).toEqual({ st: "0 2, 2 0", far: "2 2, 4 0" });
    expect(pointsOf(flow.travelTime("st"))).toEqual(["0 1 1", "2 3→8 -1", "9 1 0"]);
    expect(stepsText(flow.outflow("st"))).toBe("1 1, 5 0");
  });

  test("ends with the last arrival, whatever changes later", () => {
    const network = sketch("s t 1 1", "s 0 1 1", { changes: { st: "50 60 0" } });
    const { status, statistics, flow } = solve(network, { ...options, until: 10 });
    expect([status, statistics.phases, `${flow.terminationTime}`]).toEqual(["complete", 2, "2"]);
    expect(`${flow.label("s").at(55)}`).toBe("6");
  });

  test("gives a label its new value if it jumps at the end of a partial flow", () => {
    const { flow } = solve(closure, { ...options, until: 4 });
    expect(`${flow.label("s").at(4)} ${flow.labelsAt(4).get("s")}`).toBe("6 6");
  });
});

test("exact flows and their answers follow the definitions", () => {
  fc.assert(
    fc.property(tiedNetworksWithChanges(), (network) => {
      const { flow } = solve(network, { solver: thinFlowSolver, maxPhases: 12 });
      for (const { start, end } of flow.phases) {
        expect(faultAt(flow, start) ?? faultAt(flow, start.add(end).div(2))).toBeUndefined();
      }
    }),
    { numRuns: 12 },
  );
});

test("flows for 1 to 3 sinks verify with both exact methods", () => {
  fc.assert(
    fc.property(
      tiedNetworksWithChanges(),
      fc.constantFrom("first", "last"),
      (network, tieBreak) => {
        const { flow, statistics } = solve(network, {
          solver: thinFlowSolver,
          tieBreak,
          maxPhases: 60,
        });
        expect(verify(flow).violation).toBeNull();
        expect(verify(flow, { method: "plain" }).violation).toBeNull();
        expect(statistics.phases).toBe(flow.phases.length);
      },
    ),
    { numRuns: 40 },
  );
});

test("with one sink, both solvers give the same flow, and floating point comes close", () => {
  const networks = tiedNetworksWithChanges({ sinks: 1 });
  fc.assert(
    fc.property(networks, fc.constantFrom(...TIE_BREAKS), (network, tieBreak) => {
      const { flow } = solve(network, { tieBreak });
      expect(verify(flow).violation).toBeNull();
      const thin = solve(network, { tieBreak, solver: thinFlowSolver }).flow;
      expect(inflowsOf(thin)).toEqual(inflowsOf(flow));
      const float = solve(network, { tieBreak, arithmetic: "float" }).flow;
      expect(verify(float).violation).toBeNull();
      expect(+float.totalTravelTime).toBeCloseTo(+flow.totalTravelTime, 7);
      expect(+float.terminationTime).toBeCloseTo(+flow.terminationTime, 7);
    }),
    { numRuns: 50 },
  );
});

test("a change to the same capacity gives the same rates as none", () => {
  fc.assert(
    fc.property(tiedNetworks({ sinks: 2 }), (network) => {
      const edges = network.edges.map((edge) => ({
        ...edge,
        changes: [{ start: edge.index % 3, end: 4, capacity: edge.capacity }],
      }));
      const same = new Network({ sink: 0, nodes: network.nodes, edges, inflows: network.demand });
      const solvers = network.sinks.length > 1 ? [thinFlowSolver] : [eventSolver, thinFlowSolver];
      for (const solver of solvers) {
        const rates = (roads) => inflowsOf(solve(roads, { solver, maxPhases: 100 }).flow);
        expect(rates(same)).toEqual(rates(network));
      }
    }),
    { numRuns: 30 },
  );
});

test("a steady or periodic state is claimed only after the last change", () => {
  const steady = sketch("s t 2 1, s t 1 9 unused", "s 0 - 1", { changes: { unused: "40 50 0" } });
  expect(JSON.stringify(solve(steady).longTerm)).toBe('{"kind":"steady","start":"50"}');
  const edges = "s v 9 1, s w 9 1, v t 1 1, w t 2 1";
  const periodic = sketch(edges, "s 0 - 2", { changes: { sv: "100 101 8" } });
  expect(solve(periodic, { until: 90 }).longTerm.kind).toBe("undecided");
  const { longTerm } = solve(periodic);
  expect([longTerm.kind, longTerm.start.ge(101)]).toEqual(["periodic", true]);
  const growing = sketch("s t 2 1", "s 0 - 1", { changes: { st: "30 - 1/2" } });
  expect(solve(growing).longTerm.kind).toBe("growing");
});

test("the paper's algorithms and bounds refuse", () => {
  for (const solver of [extensionSolver, acyclicSolver, generalSolver]) {
    expect(() => solve(closure, { solver })).toThrow(`"${solver.name}"`);
  }
  expect(() => new PartialIde(closure, "first")).toThrow('edge "vt" changes');
  expect(() => paperBounds(solve(closure).flow)).toThrow("constant capacities");
});

test.each(["exact", "float"])(
  "a queue that just clears before a closure waits briefly: %s",
  (arithmetic) => {
    const network = sketch("s t 3 1", "s 0 1 10", { changes: { st: "10/3 500 0" } });
    const [{ length, wait }] = flowOverview(solve(network, { arithmetic }).flow).queues;
    expect(length.toNumber()).toBeCloseTo(7, 9);
    expect(wait.toNumber()).toBeCloseTo(7 / 3, 9);
  },
);

test.each([{}, { st: "1 2 0" }])(
  "of two equal peaks of a queue, floating point reports the first, with the changes %o",
  (changes) => {
    const network = sketch("s t 0.03 1", "s 0 0.7 1.1, s 100 100.7 1.1", { changes });
    const [{ time }] = flowOverview(solve(network, { arithmetic: "float" }).flow).queues;
    expect(time.toNumber()).toBe(0.7);
  },
);
