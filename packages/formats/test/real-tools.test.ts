// Files as real tools write them, each of which was once misread or refused.
import { solve } from "@ideflow/core";
import { importNetwork } from "@ideflow/formats";
import { flowOverview } from "@ideflow/network";
import { expect, test } from "vitest";
import { edgesOf, file, fixture, noticesOf, onRoads, read, volumesOf } from "./helpers.js";

const open = (path) => fixture(`reading/${path}`);
const load = (path, { trips, ...options } = {}) =>
  importNetwork(open(path), { trips: trips && open(trips), ...options });
const inflow = ["1:0:10:5"];
const osmnx = { trips: "osmnx-od.csv", timeUnit: "s", defaultCapacity: 1800, capacityPer: "lane" };

test.each([
  ["centroids", {}, 42],
  ["centroids", { closeZones: false }, 4],
  ["zone-table", {}, 3],
  ["period", {}, 3],
  ["period", { demandDuration: 60 }, 33],
  ["time-against-speed", { column: { speed: "free_speed" }, lengthUnit: "m" }, 15],
  ["bare-capacity.csv", { trips: "od.csv", capacityPeriod: 60 }, 40],
  ["bare-capacity.csv", { trips: "od.csv", capacityPeriod: "1:00" }, 40],
  ["osmnx.csv", { ...osmnx, capacityPeriod: 3600 }, 972],
  ["roads.csv", { trips: "od-hours.csv", demandTimeUnit: "h" }, 5],
  ["roads.csv", { trips: "od-dotted.csv", demandTimeUnit: "h.mm" }, 5],
  ["nan-uses", { sink: "3", inflow }, 2.08],
  ["nan-lanes", { sink: "3", inflow }, 2.08],
  ["empty-speed", { defaultSpeed: 30 }, 34.5],
])("%s with %j has the mean travel time %d, and no warning", (path, options, time) => {
  const { network, warnings } = load(path, options);
  expect([flowOverview(solve(network).flow).meanTravelTime.toNumber(), warnings]).toEqual([
    time,
    [],
  ]);
});

test.each([
  ["time-against-speed", {}, /seem to be hours.*--column speed=free_speed --length-unit m/],
  ["bare-capacity.csv", { trips: "od.csv" }, /108,000 vehicles an hour.*--capacity-period 60$/],
  ["osmnx.csv", osmnx, /vehicles an hour.*--capacity-period 3600$/],
  [
    "osmnx.csv",
    { defaultCapacity: 1, capacityPer: "lane" },
    /they are seconds; pass --time-unit s/,
  ],
  ["roads.csv", { trips: "od-hours.csv" }, /from minute 7 to 9.*--demand-time-unit h /],
  ["roads.csv", { trips: "od-dotted.csv" }, /--demand-time-unit h.mm /],
  ["roads.csv", { trips: "slices/tod.csv" }, /"tod" is not used.*--period/],
  ["empty-link", { defaultCapacity: 1800 }, /were dropped; --default-speed/],
])("%s with %j gets one warning, which names the remedy", (path, options, warning) => {
  expect(load(path, options).warnings).toEqual([expect.stringMatching(warning)]);
  expect(() => load(path, { ...options, strict: true })).toThrow("--strict");
});

const hour = (...cells) => cells.map((cell) => cell.replace(" ", " 420-480 "));

test.each([
  ["od-start-t.csv", {}, ["1>2 0-120 1200", "1>3 0-120 600"]],
  ["od-start-t.csv", { column: { rate: "q" } }, ["1>2 0-120 1200", "1>3 0-120 600"]],
  ["od-start-t.csv", { demandTimeUnit: "s", demandScale: "1/10" }, ["1>2 0-2 120", "1>3 0-2 60"]],
  ["slices/hour.csv", {}, ["1>2 420-480 100", "1>2 480-540 200", "1>2 1020-1080 300"]],
  ["slices/dep.csv", {}, ["1>2 420-480 100", "1>2 480-540 200"]],
  ["slices/wide.csv", { sink: "2" }, ["1>2 420-435 100", "1>2 435-450 10", "1>2 450-465 5"]],
  ["slices/iso.csv", {}, ["1>2 420-435 100"]],
  ["slices/agents.csv", {}, ["1>2 420-425 1", "1>3 420-425 1"]],
  [
    "slices/tod.csv",
    { period: { am: "7:00-9:00", PM: "1600_1800" } },
    ["1>2 420-540 100", "1>2 960-1080 200"],
  ],
  [
    "slices/classes.csv",
    { column: { volume: ["SOV", "HOV2", "TRUCK"] } },
    ["1>2 0-60 115", "1>3 0-60 225"],
  ],
  ["matrices/o.fma", {}, hour("1>2 100", "1>3 200", "2>3 300")],
  ["matrices/v.mtx", {}, hour("1>2 100", "1>3 200", "2>1 10", "2>3 300", "3>1 20", "3>2 30")],
  ["matrices/taz.xml", {}, ["1>2 0-60 100"]],
  ["matrices/emme.txt", {}, ["1>2 0-60 100", "1>3 0-60 200", "2>1 0-60 10", "2>3 0-60 300"]],
])("the trips of %s with %j", (trips, options, volumes) => {
  const imported = load("roads.csv", { trips, ...options });
  expect([volumesOf(imported), imported.warnings]).toEqual([volumes, []]);
});

test.each([
  ["osmnx.csv", { ...osmnx, capacityPeriod: 3600 }, ["1 1 2 1 36", "2 2 1 1 36", "3 2 3 1 36"]],
  ["links.geojson", { sink: "2", inflow }, ["1 1 2 1800 2"]],
  ["per-lane_net.tntp", {}, ["1 1 2 30 1"]],
  ["per-lane_net.tntp", { capacityPer: "lane" }, ["1 1 2 30 1"]],
  ["per-lane_net.tntp", { capacityPer: "link" }, ["1 1 2 15 1"]],
  [
    "empty-link",
    { defaultCapacity: 1800, defaultSpeed: 30 },
    ["1 1 2 30 3/2", "2 2 3 30 3/2", "3 1 3 30 6"],
  ],
  ...[["c"], undefined].map((modes) => [
    "mode-letters.csv",
    { column: { uses: "modes" }, modes },
    ["1 1 2 1800 6/5", "3 2 3 1800 1/2", "1-back 2 1 900 2"],
  ]),
])("the edges of %s with %j", (path, options, edges) => {
  const imported = load(path, options);
  expect([edgesOf(imported), imported.warnings]).toEqual([edges, []]);
});

test.each([
  ["roads.csv", { trips: "matrices/nohead.csv" }, 'add the first line "origin,destination,trips"'],
  ["roads.csv", { trips: "matrices/bare.csv" }, 'add a first line such as "zone,1,2,3"'],
  ["roads.csv", { trips: "slices/classes.csv" }, "repeat the option to add several columns up"],
  [
    "roads.csv",
    { trips: "slices/classes.csv", column: { volume: ["SOV", "BUS"] } },
    'a column "BUS"',
  ],
  ["empty-speed", {}, "line 2: the speed is missing; --default-speed"],
])("%s with %j is refused with the remedy", (path, options, message) => {
  expect(() => load(path, options)).toThrow(message);
});

test("a row is counted once, however many edges it gives", () => {
  expect(noticesOf(load("osmnx.csv", osmnx))).toContain("3 links without a capacity");
});

test("a line of a quoted cell may start with #", () => {
  expect(load("hash-in-quotes.csv").network.meta.edgeNames[1]).toBe("Main St\n#2 lane\nnorth");
});

test.each([
  "id,from,to,capacity,time\n1,1,2,5,1\n2,2,3,5,1\nTotal,3,5,10,2",
  "from,to,capacity,time\n1,2,5,1\n2,3,5,1\nSum:,5,10,2",
  "from,to,capacity,time,remark\n1,2,5,1,\n2,3,5,1,\n3,5,10,2,Total",
])("a row of totals is no edge in %j", (content) => {
  expect(edgesOf(read("r.csv", content))).toEqual(["1 1 2 5 1", "2 2 3 5 1"]);
});

test("a node may be called Total, and a profile may end in a row of totals", () => {
  expect(edgesOf(read("r.csv", "from,to,cap,time\na,Total,1,1\nTotal,b,1,1"))).toHaveLength(2);
  const profile = file("p.csv", "start,end,share\n7:00,7:30,25\n7:30,8:00,75\nTotal,,100");
  expect(volumesOf(onRoads("t.csv", "o,d,trips\n1,2,100", { profile }))).toEqual([
    "1>2 420-450 25",
    "1>2 450-480 75",
  ]);
});

test("a column of a matrix is not dropped because a spreadsheet wrote its heading as 1.01E+02", () => {
  const trips = file(
    "m.csv",
    "zone,1,2,1.01E+02\n1,0,5,1.20E+01\n2,0,0,3.00E+00\n101,0,0,0.00E+00",
  );
  expect(() => read("r.csv", "from,to,cap,time\n1,2,1,1\n2,101,1,1", { trips })).toThrow(
    'no node "1.01E+02"; did you mean "101"?',
  );
});

const withFiles = (folder, files, options) =>
  importNetwork(
    [
      ...open(folder).filter(
        ({ name }) => !/settings/.test(name) && !(name.split("/").at(-1) in files),
      ),
      ...Object.entries(files).map(([name, content]) => file(name, content)),
    ],
    options,
  );
const dtalite = (period, scale = 1) =>
  `[assignment],number_of_iterations\n,20\n\n[demand_period],demand_period_id,demand_period,,time_period\n, 1,AM, ,${period}\n,2,PM,,1600_1800\n` +
  `[demand_file_list],file_sequence_no,file_name,demand_period,scale_factor\n,0,demand.csv,AM,${scale}\n`;

test.each([
  ["settings.csv", dtalite("0600_0900")],
  [
    "settings.csv",
    "number_of_iterations,demand_period_starting_hours,demand_period_ending_hours\n20,6,9\n",
  ],
  ["demand_period.csv", "demand_period_id,demand_period,time_period\n1,AM,600_900\n"],
  ["settings.yaml", "demand_periods:\n- {period: AM, time_period: '0600_0900'} # morning\n"],
])("the period of the trips is read from %s", (name, content) => {
  const imported = withFiles("period", { [name]: content });
  expect([volumesOf(imported), imported.warnings]).toEqual([["1>3 360-540 3600"], []]);
});

test.each([
  ["settings.csv", dtalite("0600_0900", 0.1), "multiplies demand.csv by 0.1"],
  [
    "settings.yml",
    "demand_periods:\n- time_period: 0600-0900\n- time_period: 1600-1800",
    "none was used",
  ],
  [
    "settings.yml",
    "- time_period: 0600-0900\n  special_event:\n    name: works\n    enable: true",
    '"works"',
  ],
  ["departure_time_profile.csv", "a", "--profile"],
  ["am.omx", "a", "it adds no trips"],
  ["zone.csv", "zone_id,name\n1,North", "each zone was taken to be the node with the same id"],
])("%s is not ignored silently", (name, content, warning) => {
  const node = "node_id,x_coord,y_coord\n1,,\n2,,\n3,,";
  expect(withFiles("period", { "node.csv": node, [name]: content }).warnings).toEqual([
    expect.stringContaining(warning),
  ]);
});

test("a zone of zone.csv may have several nodes, and an unknown file is named", () => {
  const imported = withFiles("zone-table", {
    "zone.csv": "zone_id,activity_nodes\n1,1\n2,2;3;",
    "poi.csv": "a",
  });
  expect(volumesOf(imported)).toEqual(["1>zone 2 0-60 100"]);
  expect(noticesOf(imported)).toContain("not read: poi.csv");
});

test("centroids stay open if trips have to pass through them", () => {
  const link = "from_node_id,to_node_id,vdf_fftt,capacity\n1,2,1,1800\n2,3,1,1800";
  expect(withFiles("centroids", { "link.csv": link }).warnings).toEqual([
    expect.stringContaining("have no other route"),
  ]);
});

test("lengths and speeds give the times if the column of times is empty, as in AequilibraE", () => {
  const links = "a_node,b_node,distance,speed_ab,travel_time_ab,capacity_ab\n1,2,1000,30,,1800";
  expect(edgesOf(read("links.csv", links, { lengthUnit: "m" }))).toEqual(["1 1 2 30 2"]);
});

test("GeoJSON points say which zone a node lies in, as a table of nodes does", () => {
  const features = [3, 4].map((id) => ({
    properties: { id, zone_id: id - 2 },
    geometry: { type: "Point", coordinates: [8 + id / 20, 50] },
  }));
  const nodes = file("n.geojson", JSON.stringify({ features }));
  const imported = onRoads("t.csv", "o_zone_id,d_zone_id,volume\n1,2,60", { nodes });
  expect(volumesOf(imported)).toEqual(["3>4 0-60 60"]);
});
