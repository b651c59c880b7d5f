import { describe, expect, test } from "vitest";
import { fuzz } from "../../../test/fuzz.js";
import { file, onRoads, volumesOf } from "./helpers.js";

/** A list from 1 to 2, given its further headings and the further cells of each row. */
const load = (headings, rows, options) =>
  onRoads(
    "t.csv",
    [`origin,destination,${headings}`, ...rows.map((row) => `1,2,${row}`)].join("\n"),
    options,
  );

test.each([
  ["time_period,volume", ["0700_0715,10", "0715_0730,20"]],
  ["interval,trips", ["7:00-7:15,10", "07:15 – 07:30,20"]],
  ["time,trips", ["7:00,10", "7:15,20"]],
  ["time,trips", ["7:00,10", "7:15,20", "Total,30"]],
  ["hour,minute,trips", ["7,0,10", "7,15,20"]],
  ["period,trips", ["7-7:15 AM,10", "7:15-7:30 a.m.,20"]],
  ["start_time,trips", ["7:00 AM,10", "7:15 am,20"]],
  ["departure_time,flow (veh/h)", ["7:00,40", "7:15,80"]],
  ["departure_time,demand", ["7:00,4", "7:15,20", "7:00,6"]],
  ["hour,trips", ["7,10", "7.25,20"]],
  ["date,hour_of_day,trips", ["2024-05-06,7,10", "2024-05-06,7.25,20"]],
  ["timestamp,trips", ["2024-05-06T07:00:00+02:00,10", "2024-05-06T06:15:00+01:00,20"]],
  ["start,end,trips", ["5/6/2024 7:00,5/6/2024 7:15,10", "5/6/2024 7:15,5/6/2024 7:30,20"]],
  ["07:00,07:15,Total", ["10,20,30"]],
  ["trips,7:00-7:15,7:15-7:30", ["30,10,20"]],
  ["trips_0700,trips_0715", ["10,20"]],
  ["X07.00,X07.15", ["10,20"]],
  ["start,end,trips", ["700,715,10", "0715,0730,20"], { demandTimeUnit: "hhmm" }],
  ["start,end,rate", ["7,7.15,40", "7.15,7.3,80"], { demandTimeUnit: "h.mm" }],
  ["departure,trips", ["0.291666667,10", "0.302083333,20"], { demandTimeUnit: "d" }],
  ["departure,trips", ["45418.2916666667,10", "45418.3020833333,20"], { demandTimeUnit: "d" }],
  [
    "start,end,trips",
    ['"45418,29167","45418,30208",10', '"45418,30208","45418,3125",20'],
    { demandTimeUnit: "d" },
  ],
  ["departure,trips", ['"45,418.29167",10', '"45,418.30208",20'], { demandTimeUnit: "d" }],
  ["departure,trips", ["1714978800,10", "1714979700,20"], { demandTimeUnit: "s" }],
  ["cars_early,cars_late", ["10,20"], { period: { early: "7:00-7:15", late: "7:15-7:30" } }],
  ["period,trips", ["1,10", "2,20"], { period: { 1: "7:00-7:15", 2: "7:15-7:30" } }],
])("%s gives two quarters of an hour by the clock", (headings, rows, options = {}) => {
  const imported = load(headings, rows, options);
  expect(volumesOf(imported)).toEqual(["1>2 420-435 10", "1>2 435-450 20"]);
  expect([imported.network.meta.units.clock, imported.warnings]).toEqual([true, []]);
  expect(imported.account[1]).toBe("30 trips to 1 destination, entering from 07:00 to 07:30");
});

test.each([
  ["h7,h8", ["1,2"], ["420-480 1", "480-540 2"]],
  ["period,trips", ["11-1 PM,1", "4:00-6:00 PM,2"], ["660-780 1", "960-1080 2"]],
  ["date,time,trips", ["2024-05-06,7:00,1", "2024-05-07,7:00,2"], ["420-480 1", "1860-1920 2"]],
  ["hour,trips", ["7-9,1"], ["420-540 1"]],
  ["time,trips", ["7:00,1", "17:00,2"], ["420-480 1", "1020-1080 2"]],
  ["time,trips", ["0:00,1", "3:00,2", "6:00,3"], ["0-180 1", "180-360 2", "360-540 3"]],
  ["start,end,trips", ["31.05.2024 23:45,01.06.2024 00:15,1"], ["1425-1455 1"]],
  [
    "trip_id,pickup_datetime",
    ["a,2024-05-06 07:01:12", "b,2024-05-06 07:04:59", "c,2024-05-07 00:05:00"],
    ["420-425 2", "1445-1450 1"],
  ],
  [
    "person_id,start_time,end_time",
    ["a,7:00:10,7:40", "b,7:20:00,7:30"],
    ["420-450 2"],
    { demandInterval: "0:30" },
  ],
  ["hour,trips", ['"7,25",1', '"7,5",2'], ["435-450 1", "450-465 2"]],
  ["interval,trips", ['"[30, 45)",1'], ["30-45 1"]],
  ["trips,1,2,age_18_25,trips_2019-2020", ["3,1,2,1,0"], ["0-60 3"]],
  ["start_date,trips", ["2024-05-06,1", "2024-05-08,2"], ["0-1440 1", "2880-4320 2"]],
  ["departure_time_min,pce,trips", ["420.5,1,1", "431.2,1,2"], ["420-425 1", "430-435 2"]],
  ["trip_number,dep_time,main_mode", ["1,07:02:11,car", "2,07:03:00,car"], ["420-425 2"]],
  ["tpep_pickup_datetime", ["2024-05-06 07:01:12", "2024-05-06 07:02:00"], ["420-425 2"]],
  ["AM_trips,AM_time", ["10,5.5"], ["420-540 10"], { period: { AM: "7:00-9:00" } }],
  ["hour,am_pm,trips", ["7,AM,1", "5,PM,2"], ["420-480 1", "1020-1080 2"]],
  ["time,period,trips", ["7:00,AM,1", "17:00,PM,2"], ["420-480 1", "1020-1080 2"]],
  [
    "time,trips",
    [6, 7, 8].map((day) => `2024-05-0${day} 7:00,1`),
    ["420-480 1", "1860-1920 1", "3300-3360 1"],
  ],
  ["agent_id", ["a", "b"], ["0-60 2"]],
  ["trips", ["6"], ["420-510 6"], { demandStart: "7:00", demandDuration: "1:30" }],
])("the periods of %s with %j", (headings, rows, volumes, options = {}) => {
  const imported = load(headings, rows, options);
  expect([volumesOf(imported), imported.warnings]).toEqual([
    volumes.map((text) => `1>2 ${text}`),
    [],
  ]);
});

test.each([
  ["start,end,trips", ["25200,28800,5"], "--demand-time-unit s "],
  ["start,end,trips", ["700,730,5"], "--demand-time-unit hhmm "],
  ["start,end,trips", ["0,1,5"], "--demand-time-unit h "],
  ["start,end,trips", ["0.25,0.375,5"], "--demand-time-unit d "],
  ["departure,trips", ["45418.29167,5", "45419.3125,5"], "--demand-time-unit d "],
  ["start,end,trips", ["43200,46800,5"], "--demand-time-unit s "],
  ["departure,trips", ["1714978800,5"], "Unix time, pass --demand-time-unit s"],
  ["departure,trips", ["1714978800000,5"], "write them like 2024-05-06 07:30"],
  ["start,end,trips", ["8:00,7:30,5"], "ends before it starts"],
  ["period,trips", ["1,5", "2,5"], '"period" is not used'],
  ["Stunde,trips", ["7,5", "8,5"], '"Stunde" is not used'],
  ["Zeit,trips", ["7:00,5"], '"Zeit" is not used'],
  ["hour,quarter,trips", ["7,1,5", "7,2,5"], '"quarter" is not used'],
  ["date,hour,trips", ["2024-05-06,7,5", "2024-05-07,8,5"], '"date" is not used'],
  ["hour", ["7", "8"], "has no column of trips"],
  ["hour,trips", ["7,", "8,"], "there are no trips in t.csv"],
  ["hour,trips", ["23,5", "24,5"], "number the hours from 0"],
  ["H22,H23,H24", ["5,5,5"], "number the hours from 0"],
  ["car_0700,car_0800,truck_0700", ["5,5,1"], '"truck_0700" is not used, so it adds no demand'],
  ["departure_time,duration_min,trips", ["7:00,15,5", "8:00,15,5"], "--column end=NAME"],
  ["departure_time,pce,trips", ["7:00,1,5", "8:00,2.5,5"], "not multiplied by it"],
  ["weekday,hour,trips", ["Mon,7,5", "Tue,8,5"], '"weekday" is not used'],
  ["departure_time,Fahrten", ["7:00,50"], "--column volume=NAME takes it as the number of trips"],
  ["trips,7:00,7:15", ["90,10,20"], 'do not add up to "trips"'],
  ["trips", ["5"], "--demand-duration counts minutes", { demandDuration: 2 }],
  ["trips", ["5"], "enter from midnight", { inflow: ["1:7:00:8:00:1"], sink: "2" }],
])("%s with %j gets a warning", (headings, rows, warning, options = {}) => {
  expect(load(headings, rows, options).warnings).toEqual([expect.stringContaining(warning)]);
});

test.each([
  ["time,trips", ["5/6/2024 7:00,1", "6/6/2024 7:00,1"], {}, "may begin with the day or the month"],
  ["time,trips", ["2024-02-30 7:00,1"], {}, "is not a date"],
  [
    "tod,trips",
    ["AM,1", "PM,1"],
    { period: { AM: "7:00-9:00" } },
    'line 3: "PM" in "tod" is no time',
  ],
  ["tod,trips", ["AM,1"], { period: { AM: "7-9" } }, "write one like 7:00-9:00"],
  ["trips", ["1"], { period: { AM: "7:00-9:00" } }, 'has a period named "AM"'],
  ["departure,trips", ["1714978800000,1"], { demandTimeUnit: "s" }, "too large for a time"],
  ["trips", ["1"], { demandInterval: 5 }, "--demand-interval applies only"],
  ["trips", ["1"], { demandTimeUnit: "h" }, "--demand-time-unit applies only"],
  ["start,end,trips", ["7.75,8,1"], { demandTimeUnit: "h.mm" }, "7.75 is not a time of day"],
])("%s with %j and %j is refused", (headings, rows, options, message) => {
  expect(() => load(headings, rows, options)).toThrow(message);
});

test("a table with tabs and a column for each period is not taken for TNTP", () => {
  expect(volumesOf(onRoads("t.txt", "origin\tdestination\t07:00\n1\t2\t5"))).toEqual([
    "1>2 420-480 5",
  ]);
});

describe("a profile", () => {
  const profile = file("p.csv", "period,share\n7:00-7:15,1\n7:15-8:00,3");
  const imported = () => onRoads("t.csv", "o,d,trips\n1,2,40\n2,3,80", { profile });

  test("may have periods in one column", () => {
    expect(volumesOf(imported()).slice(0, 2)).toEqual(["1>2 420-435 10", "1>2 435-480 30"]);
  });

  test("is stored once for all pairs", () => {
    const [first, second, third] = imported().network.demand;
    expect([first.profile === second.profile, `${second.factor}`, third]).toEqual([
      true,
      "80",
      undefined,
    ]);
  });
});

test("a damaged table of times is read or refused, and nothing else", () => {
  fuzz(
    "o,d,departure,7:00,h8\n1,2,2024-05-06 07:00,1,2\n1,3,7:00-8:00,1,2\n",
    (content) => onRoads("t.csv", content),
    150,
  );
});

test("a period's column that is left without times gets a warning", () => {
  const period = { AM: "7:00-9:00", PM: "16:00-18:00" };
  expect(load("AM,MD,PM", ["1,2,3"], { period }).warnings).toEqual([
    expect.stringContaining('"MD" is not used, so it adds no demand; --period MD='),
  ]);
});

test.each([
  ["23:00,23:30,00:00", ["1,2,3"], "the next day begins at 24:00"],
  ["hour,trips", ["22,1", "23,2", "0,3"], "the next day begins at 24:00"],
  ["period,trips", ["0:00-24:00,3", "6:00-10:00,1"], "one period lies within another"],
])("%s with %j gets a warning", (headings, rows, warning) => {
  expect(load(headings, rows).warnings).toEqual([expect.stringContaining(warning)]);
});
