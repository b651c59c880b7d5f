import { Network, solve } from "@ideflow/core";
import { csvChunks, viewerChunks } from "@ideflow/formats";
import { oscillator } from "@ideflow/gadgets";
import { layout } from "@ideflow/render";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

const { flow } = solve(sketch("s t 1 3/2, s d 1 1", "s 0 4 2"));
const table = (options, source = flow) => [...csvChunks(source, options)].join("");

test("the three tables of one queue", () => {
  expect(table()).toBe(`edge,from,to,time,inflow,outflow,queue,travel_time
st,s,t,0,2,0,0,1.5
st,s,t,1.5,2,1,1.5,3
st,s,t,4,0,1,4,5.5
st,s,t,8,0,1,0,1.5
st,s,t,9.5,0,0,0,1.5
`);
  expect(table({ table: "labels", exact: true })).toBe(
    "node,time,label\ns,0,3/2\ns,4,11/2\ns,8,3/2\ns,19/2,3/2\nt,0,0\nt,19/2,0\n",
  );
  expect(table({ table: "totals" }).split("\n").slice(1)).toEqual([
    "st,s,t,1,1.5,8,4,4,4,16",
    "sd,s,d,1,1,0,0,,0,0",
    "",
  ]);
});

test("the edges' totals add up to the total travel time", () => {
  const swinging = solve(oscillator(20)).flow;
  const rows = parse(table({ table: "totals" }, swinging), { columns: true, cast: true });
  expect(rows.reduce((sum, row) => sum + row.volume * row.transit_time + row.total_wait, 0)).toBe(
    19147 / 128,
  );
});

test("names stay text", () => {
  const ids = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", 'a,"b"\nc', "-5"];
  const network = new Network({
    sink: "t",
    edges: ids.map((id) => ({ id, from: id, to: "t", capacity: 1, transitTime: 1 })),
    inflows: [],
  });
  const rows = parse(table({ table: "totals" }, solve(network).flow), { columns: true });
  expect(rows.map(({ edge }) => edge)).toEqual([
    ...ids.slice(0, 5).map((id) => `'${id}`),
    ...ids.slice(5),
  ]);
});

const viewerFile = (source) =>
  JSON.parse([...viewerChunks(source, layout(source.network))].join(""));

test("a viewer file has each edge's functions, from time 0", () => {
  const file = viewerFile(flow);
  expect(file.network.edges[0]).toEqual({
    id: 0,
    from: "s",
    to: "t",
    capacity: 1,
    transitTime: 1.5,
  });
  expect(file.flow.inflow.map(([{ times, values }]) => [times, values])).toEqual([
    [
      [0, 4],
      [2, 0],
    ],
    [[0], [0]],
  ]);
  expect(file.flow.outflow[0][0]).toEqual({
    times: [0, 1.5, 9.5],
    values: [0, 1, 0],
    domain: [0, "Infinity"],
  });
  expect(file.flow.queues[0]).toMatchObject({
    times: [0, 4, 8],
    values: [0, 4, 0],
    firstSlope: 0,
    lastSlope: 0,
  });
});

test("a viewer file's times increase even where doubles merge them, and a partial flow ends", () => {
  const { times, values } = viewerFile(solve(oscillator("forever"), { until: 400 }).flow).flow
    .outflow[3][0];
  expect(times.filter((time, i) => time <= times[i - 1])).toEqual([]);
  expect(values.at(-1)).toBe(0);
});

test("numbers beyond doubles stay decimals in a table, and are refused for the viewer", () => {
  const vast = solve(sketch("s t 1e-400 1", "s 0 1 1")).flow;
  expect(table({ table: "totals" }, vast)).toContain("st,s,t,1e-400,1,1,1,1,1e+400,5e+399");
  expect(() => viewerFile(vast)).toThrow("too large for the viewer");
});
