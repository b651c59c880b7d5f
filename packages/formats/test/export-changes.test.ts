import { Network, solve } from "@ideflow/core";
import { csvChunks, geoJsonChunks, viewerChunks } from "@ideflow/formats";
import { flowChunks, parseFlow } from "@ideflow/network";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

// Flow enters at the capacity on [0, 4), and the edge is closed on [2, 5).
const road = sketch("s t 2 1", "s 0 4 2", { changes: { st: "2 5 0" }, zones: ["s"] });
const nodes = road.nodes.map((node, x) => ({ ...node, x, y: 0 }));
const flowOf = (meta = {}) => solve(new Network({ ...road, nodes, meta })).flow;
const exact = flowOf();
const file = JSON.parse([...flowChunks(exact)].join(""));
const stepped = parseFlow(JSON.stringify({ ...file, arithmetic: "float", step: 1 }));
const table = (flow, options) => [...csvChunks(flow, options)].join("");
const rows = (flow, options) => parse(table(flow, options), { columns: true });

test.each([
  ["exact", exact],
  ["in steps", stepped],
])("%s, the tables have the true waits, and two rows at a jump", (_, flow) => {
  expect(table(flow, {})).toBe(`edge,from,to,time,inflow,outflow,queue,travel_time
st,s,t,0,2,0,0,1
st,s,t,1,2,2,0,1
st,s,t,2,2,2,0,1
st,s,t,2,2,2,0,4
st,s,t,3,2,0,2,4
st,s,t,4,0,0,4,4
st,s,t,5,0,0,4,3
st,s,t,6,0,2,2,2
st,s,t,7,0,2,0,1
st,s,t,8,0,0,0,1
`);
  expect(rows(flow, { table: "totals" })).toMatchObject([
    { capacity: "2", max_queue: "4", max_wait: "3", total_wait: "12" },
  ]);
  for (const exact of [false, true]) {
    const intervals = rows(flow, { table: "intervals", interval: 3, exact });
    expect(intervals.map((row) => row.mean_travel_time)).toEqual(["2", "4", ""]);
  }
});

test("a label that jumps has two rows", () => {
  expect(table(exact, { table: "labels" })).toContain("s,0,1\ns,2,1\ns,2,4\n");
});

test("the totals and the map carry the units, the zones and the changes", () => {
  const flow = flowOf({ units: { time: "min", volume: "veh" } });
  const changes = '[{"start":"2","end":"5","capacity":"0"}]';
  const columns = { time_unit: "min", volume_unit: "veh", changes };
  expect(rows(flow, { table: "totals" })).toMatchObject([
    { ...columns, from_through: "false", to_through: "true" },
  ]);
  const { features } = JSON.parse([...geoJsonChunks(flow)].join(""));
  expect(features[0].properties).toMatchObject({ ...columns, from_through: false });
});

test("times of day follow the other columns", () => {
  const flow = flowOf({ units: { time: "h", clock: true } });
  const [heading, first] = table(flow, { table: "trips", interval: "3/2" }).split("\n");
  expect(heading).toBe(`${table(exact, { table: "trips" }).split("\n")[0]},start_clock,end_clock`);
  expect(first).toBe("s,t,0,1.5,3,1,1,1,00:00,01:30");
  expect(rows(flow, { table: "totals" })[0].max_queue_time_clock).toBe("04:00");
});

test("the viewer's file says that it cannot hold the changes", () => {
  const notices = [];
  const positions = new Map(nodes.map((node) => [node.id, node]));
  const chunks = viewerChunks(exact, positions, { onNotice: (text) => notices.push(text) });
  expect(JSON.parse([...chunks].join("")).flow.outflow[0][0].times).toEqual([0, 1, 3, 6, 8]);
  expect(notices).toEqual([expect.stringContaining("cannot hold capacity changes")]);
});

test("a dynamic equilibrium's exports say that it is one", () => {
  const flow = parseFlow(JSON.stringify({ ...file, equilibrium: "dynamic" }));
  const notices = [];
  table(flow, { table: "labels", onNotice: (text) => notices.push(text) });
  expect(notices).toEqual([expect.stringContaining("dynamic equilibrium")]);
  expect(JSON.parse([...geoJsonChunks(flow)].join("")).ideflow.equilibrium).toBe("dynamic");
});
