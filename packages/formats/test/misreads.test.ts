// Files that invite a silent misread, each standing for a kind.
import { readFileSync } from "node:fs";
import { solve } from "@ideflow/core";
import { importNetwork } from "@ideflow/formats";
import { flowOverview, networkChunks } from "@ideflow/network";
import { expect, test } from "vitest";
import { edgesOf, file, noticesOf, read, tripsOf } from "./helpers.js";

const open = (name) => file(name, readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
const load = (name, { trips, inflows, nodes, ...options } = {}) =>
  importNetwork(open(name), {
    sink: "3",
    trips: trips?.map(open),
    inflows: inflows?.map(open),
    nodes: nodes && open(nodes),
    ...options,
  });
const from = (node, rate = 1) => [{ node, start: 0, end: 10, rate }];

test.each([
  ["roads.csv", { inflows: ["od-dest.csv"] }, { volume: 40 }, "500 trips to other destinations"],
  ["roads.csv", { inflows: ["od-static.csv"] }, { volume: 140 }, "taken to hold nodes"],
  [
    "roads.csv",
    { inflows: ["d1.csv", "d2.csv"] },
    { volume: 60 },
    "10 trips from d1.csv, 50 trips",
  ],
  ["z_net.tntp", { trips: ["z_trips.tntp", "t2_trips.tntp"] }, { volume: 960 }, "60 trips from t2"],
  [
    "dr_net.tntp",
    { trips: ["dr_trips.tntp"], dropUnreachable: true },
    { volume: 10 },
    "990 of 1000 trips",
  ],
  [
    "roads.csv",
    { inflows: ["typo.csv"], dropUnreachable: true },
    { volume: 10 },
    'unknown node: "II"',
  ],
  ["roads-units.csv", { inflows: ["demand-vph.csv"] }, { volume: 300, meanDelay: 0 }, "per hour"],
  [
    "roads-units.csv",
    { inflows: ["demand-vph.csv"], capacityPeriod: 60 },
    { volume: 300, meanDelay: 0 },
    "1/60",
  ],
  [
    "roads-units.csv",
    { inflows: ["demand-vph.csv"], demandScale: "1/60" },
    { volume: 300 },
    "not converted twice",
  ],
  ["roads-min.csv", { inflows: ["demand-hours.csv"] }, { volume: 1200 }, "per minute"],
  ["roads-min.csv", { inflows: ["demand-clock.csv"] }, { volume: 1200 }, "from midnight"],
  ["float-ids.csv", { inflow: from("1") }, { meanTravelTime: 9 }, '"2" and "2.0"'],
  [
    "case-ids.csv",
    { inflow: from("North"), sink: "Centre" },
    { meanTravelTime: 9 },
    '"mill" and "Mill"',
  ],
  ["ord_net.tntp", { inflow: from("1"), sink: "2" }, { meanTravelTime: 3 }, "taken as minutes"],
  [
    "gmns-lanes.csv",
    { inflow: from("1", 25), sink: "2", capacityPeriod: 1 },
    { meanDelay: 0 },
    '"lanes"',
  ],
  [
    "gmns-undirected.csv",
    { inflow: from("1"), capacityPeriod: 1 },
    { meanTravelTime: 2 },
    "1 two-way link",
  ],
  ["aeq.csv", { inflow: from("1"), capacityPeriod: 1 }, { meanTravelTime: 2 }, "1 two-way link"],
  [
    "gmns-speed.csv",
    { inflow: from("1", 30), sink: "2", lengthUnit: "km" },
    { meanTravelTime: 2 },
    "km/h",
  ],
  [
    "nguyen-like.csv",
    { inflow: from("1", "1/2"), sink: "2" },
    { meanTravelTime: 100 },
    "per second",
  ],
  [
    "infinite-capacity.xml",
    { inflow: from("1", 50), sink: "2" },
    { meanDelay: 0 },
    "1 infinite capacity",
  ],
  ["noinfl.json", { inflow: from("s"), sink: undefined }, { volume: 10 }, ""],
])("%s with %j gives %j", (name, options, figures, notice) => {
  const imported = load(name, options);
  const { flow } = solve(imported.network);
  const overview = { volume: flow.volume, ...flowOverview(flow) };
  for (const [key, value] of Object.entries(figures)) expect(`${overview[key]}`).toBe(`${value}`);
  expect(noticesOf(imported)).toContain(notice);
});

test("a column to beside a start holds destinations", () => {
  expect(tripsOf(load("roads.csv", { inflows: ["od-to.csv"] }))).toEqual([
    "1>3 0 - 4",
    "2>3 0 - 5",
  ]);
});

test("demand that is redirected or added to a network file is reported as a volume", () => {
  const { network } = load("thru_net.tntp", { trips: ["z_trips.tntp"], sink: "2" });
  const again = (options) =>
    noticesOf(read("n.json", [...networkChunks(network)].join(""), options));
  expect(again({ sink: "3" })).toMatch(
    /120 trips of n.json were bound for "2".* redirects them to "3"/,
  );
  expect(again({ trips: open("z_trips.tntp") })).toMatch(
    /120 trips from n.json, 120 trips from z_trips.tntp;\n900 trips to other destinations/,
  );
});

test("x is the longitude, and a node may lack coordinates", () => {
  const placed = (name, nodes) => load(name, { nodes, sink: "2" }).network.nodes.slice(0, 2);
  expect(placed("z_net.tntp", "latlon_node.tntp")[0]).toEqual({ id: "1", x: 8.1, y: 50.1 });
  expect(placed("osmnx.csv", "osmnx-nodes.csv")[1]).toEqual({ id: "2", x: 8.2, y: 50.2 });
  const blank = load("roads.csv", { nodes: "nodes-blank.csv" });
  expect(blank.network.node("2")).toEqual({ id: "2" });
  expect(noticesOf(blank)).toContain("1 node left without coordinates");
});

test("street names that repeat are no ids, and a street listed both ways is not doubled", () => {
  expect(load("names.csv").network.meta).toEqual({
    edgeNames: { 1: "High Street", 2: "High Street" },
  });
  expect(edgesOf(load("osmnx.csv", { sink: "2" }))).toEqual(["1 1 2 1 10", "2 2 1 1 10"]);
});

test("a link of capacity 0 is dropped, and a replacement character is text", () => {
  expect(noticesOf(load("cap0.csv", { sink: "2" }))).toContain("1 link of capacity 0 dropped");
  expect(load("replacement-character.csv", { sink: "t" }).network.edges[1].from).toBe("a\uFFFD");
});

test.each([
  ["gmns-speed.csv", /give --length-unit .* and --speed-unit/],
  ["sjis.csv", /not UTF-8 .*try --encoding/],
  ["f.cnf.xz", /compressed with xz.*unxz/],
])("%s is refused with the remedy", (name, message) => {
  expect(() => load(name, { sink: "2" })).toThrow(message);
});
