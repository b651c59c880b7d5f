import { solve } from "@ideflow/core";
import { gridNetwork } from "@ideflow/gadgets";
import { Flow, Network } from "@ideflow/network";
import { dynamicsOf, flowWith } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { steppedSolver } from "@ideflow/solver-stepped";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import fc from "fast-check";
import { expect, test } from "vitest";
import { flowOn, sketch } from "../../../test/networks.js";
import { tiedNetworks } from "../../../test/tied-networks.js";

const dynamic = { equilibrium: "dynamic" };
const points = ({ breakpoints }) => breakpoints.map(({ time, value }) => `${time} ${value}`);
const ids = (edges) => edges.map(({ id }) => id);

/** The definition: the least travel time over all routes, with each queue met in turn. */
function leastTravelTime(flow, origin, sink, departure) {
  const { network } = flow;
  const arrivals = new Map([[origin, Rational.from(departure)]]);
  for (const queue = [origin]; queue.length > 0; ) {
    const node = queue.shift();
    for (const edge of node === sink ? [] : network.outgoing(node)) {
      if (edge.to !== sink && network.node(edge.to).through === false) continue;
      const time = arrivals.get(node).add(flow.travelTime(edge).at(arrivals.get(node)));
      if (arrivals.get(edge.to)?.le(time)) continue;
      arrivals.set(edge.to, time);
      queue.push(edge.to);
    }
  }
  return arrivals.get(sink)?.sub(departure);
}

/** Some flow with several sinks, on a network in which every third edge closes for a while. */
function loadedNetwork(open, options) {
  const { flow } = solve(open, { solver: thinFlowSolver });
  const edges = open.edges.map((edge, i) => ({
    ...edge,
    changes: i % 3 === 0 ? [{ start: 1 + (i % 4), end: 6, capacity: i % 9 === 3 ? "1/2" : 0 }] : [],
  }));
  const network = new Network({
    sink: 0,
    nodes: open.nodes,
    edges,
    inflows: open.inflows.map((inflow) => ({ sink: open.sinks[0], ...inflow })),
  });
  const inflows = open.sinks.flatMap((sink) =>
    open.edges.map(({ id }) => [id, flow.inflow(id, sink), sink]),
  );
  return new Flow(network, inflows, { ...dynamic, ...options });
}

test("a label counts the queue that a driver will meet, not the one that is there now", () => {
  const network = sketch("s v 9 2, v t 1 1, s t 9 4", "v 1 5 2");
  const inflows = { vt: "1 2, 5 0" };
  const flow = flowOn(network, inflows, dynamic);
  expect(points(flow.label("v"))).toEqual(["0 1", "1 1", "5 5", "9 1"]);
  expect(points(flow.label("s"))).toEqual(["0 4", "6 4", "7 3"]);
  expect(ids(flow.activeEdgesAt("1/2"))).toEqual(["vt", "st"]);
  expect(ids(flow.activeEdgesAt(6))).toEqual(["sv", "vt", "st"]);
  expect(ids(flowOn(network, inflows).activeEdgesAt("1/2"))).toEqual(["sv", "vt"]);
  expect([...flow.labelsAt(5)].join(" ")).toBe("t,0 s,4 v,5");
});

test.each(["exact", "float"])(
  "a label jumps as soon as its route runs into a closure (%s)",
  (arithmetic) => {
    const network = new Network({
      sink: "t",
      edges: [
        { from: "s", to: "v", capacity: 1, transitTime: 2 },
        {
          from: "v",
          to: "t",
          capacity: 1,
          transitTime: 1,
          changes: [{ start: 4, end: 10, capacity: 0 }],
        },
        { from: "t", to: "dead end", capacity: 1, transitTime: 1 },
      ],
      inflows: [],
    });
    const flow = new Flow(network, [], { ...dynamic, arithmetic });
    expect(points(flow.label("s"))).toEqual(["0 3", "2 9", "8 3"]);
    expect(flow.label("s").breakpoints.map(({ leftLimit }) => leftLimit?.toString())).toEqual([
      undefined,
      "3",
      undefined,
    ]);
    expect(flow.label("dead end")).toBeNull();
  },
);

test("a partial flow's labels are true for the trips that end in time", () => {
  const network = sketch("s v 9 2, v t 1 1", "v 1 5 2");
  const whole = flowOn(network, { vt: "1 2, 5 0" }, dynamic);
  const partial = flowOn(network, { vt: "1 2" }, { ...dynamic, until: 4 });
  expect(`${partial.label("s").at(0)} ${whole.label("s").at(0)}`).toBe("4 4");
  expect(`${partial.label("s").at(4)} ${whole.label("s").at(4)}`).toBe("8 6");
  expect(() => partial.label("s").at(5)).toThrow("known only up to time 4");
});

test("labels and active edges follow their definition, with sinks, zones and closures", () => {
  const check = (open) => {
    const flow = loadedNetwork(open);
    const rough = loadedNetwork(open, { arithmetic: "float" });
    const { network } = flow;
    for (const sink of network.sinks) {
      for (const time of ["2", "23/7"]) {
        const labels = flow.labelsAt(time, sink);
        for (const { id } of network.nodes) {
          const least = leastTravelTime(flow, id, sink, time);
          expect(`${labels.get(id)} ${flow.label(id, sink)?.at(time)}`).toBe(`${least} ${least}`);
          // At a jump, rounding may give the value on either side.
          if (!least || time !== "23/7") continue;
          expect(rough.label(id, sink).at(time).toNumber()).toBeCloseTo(least.toNumber(), 8);
        }
        const active = network.edges.filter((edge) => {
          if (edge.from === sink) return false;
          if (edge.to !== sink && network.node(edge.to).through === false) return false;
          const cost = flow.travelTime(edge).at(time);
          const rest = leastTravelTime(flow, edge.to, sink, cost.add(time));
          return rest?.add(cost).equals(labels.get(edge.from));
        });
        expect(ids(flow.activeEdgesAt(time, sink))).toEqual(ids(active));
      }
    }
  };
  fc.assert(fc.property(tiedNetworks(), check), { seed: 20, numRuns: 12 });
});

test("a stepped flow's labels are true between the steps too", () => {
  const network = sketch("s v 2 1, s w 2 1, v t 1 1, w x 1 1, x t 1 1", "s 0 12 2");
  const stepped = solve(network, { solver: steppedSolver({ step: "1/4" }) }).flow;
  const flow = flowWith(network, dynamicsOf(stepped), null, "dynamic");
  for (const time of ["0", "1/3", "17/7", "5", "61/9", "11"]) {
    const least = leastTravelTime(stepped, "s", "t", time).toNumber();
    expect(flow.label("s").at(time).toNumber()).toBeCloseTo(least, 9);
    expect(flow.labelsAt(time).get("s").toNumber()).toBeCloseTo(least, 9);
  }
});

test("at Unix times, rounding does not pass for a better route", () => {
  const { sink, nodes, edges, inflows } = gridNetwork({ rows: 7 });
  const late = 1_700_000_000;
  const network = new Network({
    sink,
    nodes,
    edges: edges.map((edge, i) => ({
      ...edge,
      changes: i % 11 === 0 ? [{ start: late + 5 + (i % 13), end: late + 30, capacity: 0 }] : [],
    })),
    inflows: inflows.map((inflow) => ({
      ...inflow,
      start: inflow.start.add(late),
      end: inflow.end.add(late),
    })),
  });
  const { flow } = solve(network, { solver: dynamicSolver });
  const rates = edges.map(({ id }) => [id, flow.inflow(id)]);
  const rough = new Flow(network, rates, { ...dynamic, arithmetic: "float" });
  for (const { id } of nodes) {
    const [label, exact] = [rough.label(id), flow.label(id)];
    expect(label.at(late + 7.777).toNumber()).toBeCloseTo(exact.at(late + 7.777).toNumber(), 4);
    expect(label.breakpoints.length).toBeLessThan(3 * exact.breakpoints.length);
  }
});
