// Tables and viewer files of flows with several sinks, and of stepped flows.
import { Network, solve } from "@ideflow/core";
import { csvChunks, viewerChunks } from "@ideflow/formats";
import { layout } from "@ideflow/render";
import { steppedSolver } from "@ideflow/solver-stepped";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { describe, expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";
import { totalsOnly } from "../../analysis/test/totals-only.js";

// Both sinks' flow waits θ at s. That for "=a" reaches v at rate 3/2, and waits θ again.
const network = new Network({
  edges: sketch("s v 2 1, v =a 1 1 va, v t 9 3").edges,
  inflows: [
    { node: "s", sink: "=a", start: 0, end: 2, rate: 3 },
    { node: "s", sink: "t", start: 0, end: 2, rate: 1 },
  ],
});
const exact = solve(network, { solver: thinFlowSolver }).flow;
const stepped = (until = undefined) =>
  solve(network, { solver: steppedSolver({ step: "1/2" }), until }).flow;

const lines = (flow, options) => [...csvChunks(flow, options)].map((line) => line.trim());
const viewerFile = (flow, options = {}) =>
  JSON.parse([...viewerChunks(flow, layout(network), options)].join(""));

describe.each([
  ["exact", exact],
  ["stepped", stepped()],
])("two sinks, %s", (_, flow) => {
  test("trips", () => {
    expect(lines(flow, { table: "trips", interval: 2 })).toEqual([
      "origin,sink,start,end,volume,free_flow_time,travel_time,best_time",
      "s,'=a,0,2,6,2,4,4",
      "s,t,0,2,2,4,5,5",
    ]);
  });

  test("a sink has its own rates and waits, in everybody's queue", () => {
    expect(lines(flow, { sink: "t" }).slice(1, 6)).toEqual([
      "sv,s,v,0,1,0,0,1",
      "sv,s,v,1,1,0.5,2,2",
      "sv,s,v,2,0,0.5,4,3",
      "sv,s,v,4,0,0.5,0,1",
      "sv,s,v,5,0,0,0,1",
    ]);
    expect(lines(flow, { table: "totals", sink: "t" })[1]).toBe("sv,s,v,2,1,2,4,2,2,2");
    expect(lines(flow, { table: "intervals", interval: 2, sink: "t" }).slice(0, 2)).toEqual([
      "edge,from,to,start,end,volume,mean_travel_time,max_queue",
      "sv,s,v,0,2,2,2,4",
    ]);
  });

  test("labels say whose they are, unless a sink is chosen", () => {
    const all = lines(flow, { table: "labels" });
    expect(all[0]).toBe("node,time,label,sink");
    expect(all).toEqual(expect.arrayContaining(["s,2,4.5,'=a", "s,2,6,t"]));
    expect(lines(flow, { table: "labels", sink: "t" }).slice(0, 2)).toEqual([
      "node,time,label",
      "s,0,4",
    ]);
  });

  test("a viewer file has a commodity for each sink", () => {
    const file = viewerFile(flow);
    expect(file.network.commodities).toMatchObject([
      { id: 0, sink: "=a" },
      { id: 1, sink: "t" },
    ]);
    expect(file.flow.outflow[0]).toMatchObject([
      { times: [0, 1, 5], values: [0, 1.5, 0] },
      { times: [0, 1, 5], values: [0, 0.5, 0] },
    ]);
    expect(file.flow.queues[0]).toMatchObject({ times: [0, 2, 4], values: [0, 4, 0] });
    expect(viewerFile(flow, { sink: "t" }).flow.inflow[0]).toMatchObject([{ values: [1, 0] }]);
  });
});

test("a partial stepped flow is exported like a partial exact one", () => {
  const [steps, events] = [
    stepped("3/2"),
    solve(network, { solver: thinFlowSolver, until: "3/2" }).flow,
  ];
  expect(viewerFile(steps)).toEqual(viewerFile(events));
  for (const table of ["edges", "totals", "intervals", "trips"]) {
    expect(lines(steps, { table })).toEqual(lines(events, { table }));
  }
});

test("a flow of totals is one commodity, and has each sink's trips and labels but not its rates", () => {
  const flow = totalsOnly(stepped());
  expect(viewerFile(flow).flow.inflow[0]).toMatchObject([{ values: [4, 0] }]);
  expect(lines(flow, { table: "trips", interval: 2, sink: "t" })[1]).toBe("s,t,0,2,2,4,5,5");
  expect(lines(flow, { table: "labels", sink: "t" })).toContain("s,2,6");
  expect(() => lines(flow, { table: "totals", sink: "t" })).toThrow("--by-sink");
  expect(() => viewerFile(flow, { sink: "t" })).toThrow("--by-sink");
});

test("intervals have exact fractions, and trips have none", () => {
  expect(lines(exact, { table: "intervals", interval: "4/3", exact: true }).slice(1, 4)).toEqual([
    "sv,s,v,0,4/3,16/3,5/3,8/3",
    "sv,s,v,4/3,8/3,8/3,8/3,4",
    "sv,s,v,8/3,4,0,,8/3",
  ]);
  expect(() => lines(exact, { table: "trips", exact: true })).toThrow("approximate");
});
