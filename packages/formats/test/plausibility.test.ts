import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { importNetwork } from "@ideflow/formats";
import { networkChunks } from "@ideflow/network";
import { describe, expect, test } from "vitest";
import { dataPath, hasData, root } from "../../../test/data.js";
import { file, read } from "./helpers.js";

const road = (headings, cells) => read("r.csv", `from,to,${headings}\n1,2,${cells}`);

test("the account is in a modeller's units", () => {
  const imported = read("r.csv", "from,to,capacity (veh/s),time (s),length (mi)\ns,t,0.5,120,1", {
    trips: file("t.csv", "o,d,start,end,trips\ns,t,7:00,8:30,1234"),
  });
  expect(imported.account).toEqual([
    "1 edge and 2 nodes; typical capacity 1,800 veh/h, free-flow time 120 s, speed 48.3 km/h (30 mph)",
    "1,234 trips to 1 destination, entering from 07:00 to 08:30",
  ]);
});

test.each([
  ["capacity,time (min)", "0.5,2", "if the capacities are per second, pass --capacity-period 1/60"],
  [
    "capacity (veh/h),time (min)",
    "48000,2",
    "if the capacities are per day, pass --capacity-period 1440",
  ],
  ["capacity_vphpl,thru_lanes,time (min)", "1800,2,2", "--column lanes=thru_lanes"],
  ["capacity (veh/h),time (min)", "1,2", "a placeholder"],
  ["capacity (veh/h),time,length (m)", "1800,120,2000", "1 km/h.*seconds: try --time-unit s"],
  ["capacity (veh/h),time,length_km", "1800,0.1,8", "hours: try --time-unit h"],
  [
    "capacity (veh/h),time (min),length_km,speed_kph",
    "1800,20,2,60",
    "does not fit the speed of 60",
  ],
  ["capacity,length (km),speed (m/s)", "1800,2,100", "360 km/h.*--speed-unit"],
  ["capacity,length (km),speed (km/h)", "1800,1500,50", "takes 30 hours.*--length-unit"],
  ["capacity (veh/h),time", "1800,300", "takes 5 hours.*--time-unit s"],
])("%s of %s gets a warning", (headings, cells, warning) => {
  expect(road(headings, cells).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ["capacity,time", "108000,5000"],
  ["capacity,time,length", "0.001,1,1e9"],
  ["capacity (persons/min),time (min)", "1800,2"],
  ["capacity (veh/h),time (min),length", "1800,2,1500"],
])("%s of %s gets none", (headings, cells) => {
  expect(road(headings, cells).warnings).toEqual([]);
});

test("a network file in physical units is checked too", () => {
  const text = [...networkChunks(road("capacity,time (min)", "1800,2").network)].join("");
  expect(read("n.json", text)).toMatchObject({
    account: [],
    warnings: [expect.stringContaining("meta.units")],
  });
});

test("a bottleneck between ample connectors is found, with a true lower bound", () => {
  const roads =
    "from,to,capacity (veh/h),time (min)\n1,2,99999,1\n2,3,600,5\n1,3,300,50\n3,4,99999,1";
  const load = (trips) => read("r.csv", roads, { trips: file("t.csv", `o,d,trips\n1,4,${trips}`) });
  // The two roads pass 900 an hour.
  const [, hours] = /need at least ([\d.]+) hours/.exec(load(36_000).warnings[0]);
  expect(Number(hours)).toBeGreaterThan(20);
  expect(Number(hours)).toBeLessThanOrEqual(40);
  expect(load(4500).warnings).toEqual([]);
});

describe("a short cut through a zone", () => {
  const links = (type) =>
    `from,to,capacity (veh/h),time (min),oneway,type\n1,a,1800,1,0,${type}\na,b,1800,10,0,road\nb,3,1800,1,0,${type}\n` +
    `a,2,1800,1,0,${type}\n2,b,1800,1,0,${type}`;
  const load = (content, options) =>
    read("r.csv", content, { trips: file("t.csv", "o,d,trips\n1,3,9\n1,2,9"), ...options });

  test.each([
    links("connector"),
    links("x").replaceAll("1800,1,", "99999,1,"),
    links("1").replace("type", "is_connector"),
  ])("gets a warning", (content) => {
    expect(load(content).warnings).toEqual([expect.stringContaining("--close-zones")]);
    for (const closeZones of [true, false])
      expect(load(content, { closeZones }).warnings).toEqual([]);
  });

  test.each(["*", "2"])("is closed if a column of centroids has %s for it", (mark) => {
    const nodes = file("n.csv", `node,x,y,centroid\n2,0,0,${mark}\na,1,1,`);
    const { network } = load(links("road"), { nodes });
    expect(["2", "a"].map((id) => network.node(id).through)).toEqual([false, undefined]);
  });

  test("is an ordinary route if the zone is a junction of roads", () => {
    expect(load(links("road")).warnings).toEqual([]);
  });
});

const open = (path) => file(path, readFileSync(path));

test("the examples get no warning", () => {
  const names = readdirSync(join(root, "examples")).filter((name) => name.endsWith(".json"));
  expect(
    names.flatMap((name) => importNetwork(open(join(root, "examples", name))).warnings),
  ).toEqual([]);
});

test.skipIf(!hasData).each([
  ["SiouxFalls", {}, []],
  ["Anaheim", {}, []],
  ["EMA", { timeUnit: "h" }, []],
  ["EMA", {}, [expect.stringContaining("--time-unit h")]],
])("%s with %j gets the warnings %j", (name, options, warnings) => {
  const [net, trips] = ["net", "trips"].map((kind) =>
    open(dataPath("tntp", `${name}_${kind}.tntp`)),
  );
  expect(importNetwork(net, { trips, ...options }).warnings).toEqual(warnings);
});

test.skipIf(!hasData)("Anaheim's centroids are noticed in GMNS, which does not mark them", () => {
  const folder = dataPath("gmns", "anaheim");
  const { warnings } = importNetwork(readdirSync(folder).map((name) => open(join(folder, name))));
  expect(warnings).toEqual([expect.stringContaining("--close-zones")]);
});
