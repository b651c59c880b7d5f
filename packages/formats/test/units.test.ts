import { networkChunks } from "@ideflow/network";
import { expect, test } from "vitest";
import { edgesOf, file, inflowsOf, noticesOf, read } from "./helpers.js";

const load = (headings, row, options) =>
  read("r.csv", `from,to,${headings}\ns,t,${row}`, { sink: "t", ...options });

test.each([
  ["capacity (veh/h),time (min)", "1800,2"],
  ["capacity_vph,travelTimeMinutes", "1800,2"],
  ["Capacity [pcu per hour],Time in min", "1800,2"],
  ["capacity (veh/15 min),time (0.01 min)", "450,200"],
  ["capacity,time\n-,-,[veh/h],[min]", "1800,2"],
  ["capacity (1/s),time_min", "0.5,2"],
  ["capacity (vehicles/day),time (min)", "43200,2"],
  ["capacity (veh/h/lane),lanes,time (min)", "900,2,2"],
  ["capacity_per_lane,lanes,time (min)", "15,2,2"],
  ["capacity,length_km,speed_kph", "1800,1.5,45"],
  ["capacity,length (ft),speed (mph)", "1800,5280,30"],
  ["capacity,length (m),speed (m/s)", "1800,1200,10"],
])("%s is converted to minutes", (headings, row) => {
  const imported = load(headings, row);
  expect(edgesOf(imported)).toEqual(["1 s t 30 2"]);
  expect(imported.network.meta.units.time).toBe("min");
});

test("an unknown unit is assumed aloud, kept for the results, and corrected by the option", () => {
  const assumed = load("capacity (veh/h),time", "1800,2");
  expect([edgesOf(assumed), assumed.network.meta]).toEqual([
    ["1 s t 30 2"],
    { units: { time: "min", volume: "veh" } },
  ]);
  expect(noticesOf(assumed)).toContain("taken as minutes (--time-unit corrects that)");
  const corrected = load("capacity (veh/h),time", "1800,2", { timeUnit: "s" });
  expect(edgesOf(corrected)).toEqual(["1 s t 1/2 2"]);
  expect(corrected.network.meta).toEqual({ units: { time: "s", volume: "veh" } });
});

test("the option converts times that state their unit, in a network file too", () => {
  const inflows = file("d.csv", "node,start (h),end (h),rate (veh/h)\ns,1,2,360");
  const inSeconds = load("capacity,time (min)", "30,2", { inflows, timeUnit: "s" });
  expect([edgesOf(inSeconds), inflowsOf(inSeconds)]).toEqual([
    ["1 s t 1/2 120"],
    ["s 3600 7200 1/10"],
  ]);
  const text = [...networkChunks(inSeconds.network)].join("");
  const inHours = read("n.json", text, { timeUnit: "h" });
  expect([edgesOf(inHours), inflowsOf(inHours)]).toEqual([["1 s t 1800 1/30"], ["s 1 2 360"]]);
});

test("demand that has one unit throughout lends it to roads that have none", () => {
  const inflows = file("d.csv", "node,start (s),end (s),rate (veh/s)\ns,0,10,2");
  expect(inflowsOf(load("capacity,time", "1,1", { inflows }))).toEqual(["s 0 10 2"]);
});

test("trips last an hour in any known unit", () => {
  const trips = file("t.csv", "o,d,trips\ns,t,7200");
  expect(inflowsOf(load("capacity,time (s)", "9,1", { trips }))).toEqual(["s 0 3600 2"]);
});

test.each([
  [
    "capacity (1000 veh/h),time",
    "1,1",
    {},
    'the unit of "capacity (1000 veh/h)" is not understood',
  ],
  ["capacity (veh/h),time (min)", "1,1", { capacityPeriod: 1 }, "--capacity-period overrules"],
  ["capacity,lanes,time", "1,3,1", {}, "--capacity-per lane multiplies them"],
  ["capacity,time,toll", "1,1,5", {}, "by travel time alone"],
  ["capacity,time,direction", "1,1,NB", {}, "taken as one-way"],
  ["capacity,time,capacity_ba", "1,1,1", {}, "adds no reverse direction"],
])("warns about %s", (headings, row, options, warning) => {
  expect(load(headings, row, options).notices[1]).toContain(warning);
});

test("TNTP's times are doubted if they make no speed as minutes", () => {
  const links = "<END OF METADATA>\n1 2 3600 16 0.25 0.15 4;";
  expect(noticesOf(read("n", links))).toContain("try --time-unit h");
  const inHours = read("n", links, { timeUnit: "h" });
  expect(edgesOf(inHours)).toEqual(["1 1 2 3600 1/4"]);
  expect(noticesOf(inHours)).not.toContain("--time-unit");
});
