import { networkChunks } from "@ideflow/network";
import { describe, expect, test } from "vitest";
import { fuzz } from "../../../test/fuzz.js";
import { edgesOf, file, noticesOf, read, tripsOf } from "./helpers.js";

const roads = "id,from,to,capacity,time (min)\na,1,2,10,2\nb,2,3,10,2\nc,3,1,5,6\n";
const load = (content, options) =>
  read("r.csv", roads, { trips: file("t.csv", content), ...options });
const list = "origin,destination,trips\n1,2,60\n1,3,120\n2,2,7\n3,1,30\n";
const matrix = ",1,2,3\n1,0,60,120\n2,0,7,0\n3,30,0,0\n";

describe("a trip table", () => {
  test.each([
    ["as a list", list],
    ["with from and to", list.replace(/.*/, "From,To,Demand")],
    ["with GMNS's headings", list.replace(/.*/, "o_zone_id,d_zone_id,volume")],
    ["with O and D", list.replace(/.*/, "O,D,Flow")],
    ["with rates per hour", list.replace("trips", "flow (veh/h)")],
    ["with spaces", list.replaceAll(",", "  ")],
    [
      "with clock times",
      "origin,dest,from,to,volume\n1,2,0:00,1:00,60\n1,3,12 am,1 AM,120\n2,2,0,60,7\n3,1,0:00:00,01:00,30",
    ],
    [
      "with rates and hours",
      "o;d;start_h;end_h;rate\n1;2;0;1;1\n1;3;0;1;2\n2;2;0;1;7/60\n3;1;0;1;0,5",
    ],
    ["as a matrix", matrix],
    ["with a title and a corner", `Trips in 2020\n\nfrom/to${matrix}`],
    ["with the corner origin", `origin${matrix}`.replaceAll(",", "\t")],
    ["with the corner zone", `zone${matrix}`.replaceAll(",", ";")],
    [
      "with totals",
      "origin,1,2,3,Total\n1,0,60,120,180\n2,0,7,0,7\n3,30,0,0,30\nTotal,30,67,120,217",
    ],
    ["with blanks and dashes", ",1,2,3\n1,-,60,120\n2,,7\n3,30,,-"],
    ["with remarks", matrix.replace("3\n", "3,Remarks\n").replace("120", "120,checked")],
    ["with a row of units", list.replace("trips", "flow\n,,veh/h")],
    ["with a row of totals", `${list}Total,,217`],
    [
      "with durations",
      "o,d,start,duration,trips\n1,2,0,60,60\n1,3,0,60,120\n2,2,9,1,7\n3,1,0,60,30",
    ],
    ["with productions", "Row Labels,2,3,1,Productions\n1,60,120,NA,180\n2,7,0,0,7\n3,0,x,30,30"],
    ["as R writes it", '"1" "2" "3"\n"1" 0 60 120\n"2" 0 7 0\n"3" 30 0 0'],
    ["with a rate in the corner", "veh/min,1,2,3\n1,0,1,2\n2,0,7/60,0\n3,0.5,0,0"],
    ["with the corner O/D", `O/D${matrix}`],
    ["without a corner", matrix.slice(1)],
    ["lined up with spaces", matrix.replaceAll(",", "   ")],
    [
      "in TNTP, under another name",
      "Origin 1\n~ by car\n2 : 60; 3 : 120;\nOrigin 2\n2 : 7;\nOrigin 3\n1 : 30;",
    ],
  ])("%s", (_, content) => {
    const imported = load(content);
    expect(tripsOf(imported)).toEqual(["1>2 0 60 1", "1>3 0 60 2", "3>1 0 60 1/2"]);
    expect(noticesOf(imported)).toContain("7 trips within a zone left out");
  });

  test.each([
    ["0,2,3\n1,0,3\n2,3,0", "expected a header with columns"],
    ["1,2,3\n2,3,1", "expected a header with columns"],
    ["a,b\n1,2", "no column for origin, nor for volume"],
    ["origin,destination,am,pm\n1,2,3,4", "--column volume=NAME"],
    ["origin,destination,start,volume\n1,2,0,4", "no column for end"],
    ["id,from,to,rate\n1,1,2,4\n9,0,10,4", '"from" and "to" may hold nodes or times'],
    ["node,start,end,rate\n1,0,1,1", "names no destination; give one with --sink"],
    ["o,d,start,end,rate\n1,2,7:61,8:00,1", 'line 2: "7:61" is not a time of day'],
    ["o,d,start,end,rate\n1,2,7,7:30,1", "only one of 7 and 7:30 is a time of day"],
    [list.replace("1,3", "1,3.0"), 'line 3: there is no node "3.0"; did you mean "3"?'],
    [matrix.replace(",2,3", ",2.0,3.0"), 'there is no node "2.0"; did you mean "2"?'],
    [matrix.replace("120", "x"), 'line 2: the number of trips to "3"'],
    [matrix.replace("\n3,", "\n1,"), "the id of each zone once"],
  ])("refuses %j", (content, message) => {
    expect(() => load(content)).toThrow(message);
  });

  test("gives only the destinations that are picked, and counts the rest", () => {
    const imported = load(matrix, { sink: ["1", "2"] });
    expect(tripsOf(imported)).toEqual(["1>2 0 60 1", "3>1 0 60 1/2"]);
    expect(noticesOf(imported)).toContain("120 trips to other destinations");
  });

  test("names the unknown destinations that --sink leaves out", () => {
    expect(noticesOf(load(`${list}1,33,5`, { sink: "3" }))).toMatch(
      /5 trips to unknown .*\n.* are "33"/,
    );
  });

  test("keeps from and to as times beside a node, and says what it takes demand for", () => {
    const imported = load("node,from,to,demand\n1,1,3,5", { sink: "3" });
    expect(tripsOf(imported)).toEqual(["1>3 1 3 5"]);
    expect(noticesOf(imported)).toContain("taken as a rate (or else pass --column volume=demand)");
    expect(tripsOf(load("node,start,to,rate\n1,0,2,5", { sink: "3" }))).toEqual(["1>3 0 2 5"]);
    expect(tripsOf(load("id,from,to,rate\n2,1,3,5", { sink: "3" }))).toEqual(["2>3 1 3 5"]);
    expect(tripsOf(load("node,start,end,flow,vehicles\n1,0,,5,", { sink: "3" }))).toEqual([
      "1>3 0 - 5",
    ]);
    const column = { volume: "demand" };
    expect(tripsOf(load("id,from,to,demand\n1,0,10,5", { sink: "3", column }))).toEqual([
      "1>3 0 10 1/2",
    ]);
  });

  test("without destinations goes to the last of several sinks", () => {
    const imported = load("node,trips\n1,60", { sink: ["2", "3"] });
    expect(tripsOf(imported)).toEqual(["1>3 0 60 1"]);
    expect(imported.notices[1]).toContain("60 trips without a destination sent to the last --sink");
  });

  test("is not converted again by a rounded --demand-scale", () => {
    const imported = load("o,d,rate (veh/h)\n1,2,1000", { demandScale: "0.017" });
    expect(tripsOf(imported)).toEqual(["1>2 0 60 17"]);
  });

  test("may run past midnight", () => {
    expect(tripsOf(load("o,d,start,end,trips\n1,2,23:30,0:30,60"))).toEqual(["1>2 1410 1470 1"]);
  });

  test.each([
    ["o,d,trips,time_period\n1,2,3,AM", "no bearing on when trips enter"],
    ["o,d,trips,mode\n1,2,3,walk", "all kinds of trips add up"],
    ["node,trips,dest_name\n1,3,Mill", "all rows are bound for the sink"],
    ["node,Ziel,trips\n1,3,5", "all rows are bound for the sink"],
    ["o,d,t_begin,t_finish,rate\n1,2,5,9,1", "no bearing on when trips enter"],
    ["o,d,start,end,rate\n1,2,0700,0800,1", "a time of day is written 07:30"],
    [`to/from${matrix}`, "from its row to its column"],
    ["o,d,trips,trucks\n1,2,3,4", "adds no demand"],
    ["o,d,daily_trips\n1,2,24", "only 1/24 of"],
    [",1,2,3\n3,60,120", "fewer cells than the header"],
    ["o,d,start,end,rate\n1,2,23:30,0:00,1\n1,2,0:00,0:30,1", "the next day begins at 24:00"],
    ["o,d,trips,demand_pm\n1,2,3,4", "adds no demand"],
  ])("warns of what follows from its reading of %j", (content, warning) => {
    expect(load(content, { sink: "2" }).notices[1]).toContain(warning);
  });

  test("that is damaged is read or refused, and nothing else", () => {
    fuzz(`${matrix.replace("60", '"60"')}`, (content) => load(content));
    fuzz("id,from,to,start,end,demand (veh/h)\n1,1,2,7:00,8:00,60\n", (content) => load(content));
  });
});

describe("a profile", () => {
  const spread = (profile, options) => tripsOf(load("o,d,trips\n1,2,120", { profile, ...options }));

  test("spreads trips by shares, over equal parts or over its own periods", () => {
    expect(spread([1, 0, 3], { demandDuration: 30 })).toEqual(["1>2 0 10 3", "1>2 20 30 9"]);
    expect(spread(file("p.csv", "share\n0.25\n0.75"))).toEqual(["1>2 0 30 1", "1>2 30 60 3"]);
    expect(spread(file("p.csv", "from;to;Share (%)\n7:00;7:30;25%\n7:30;7:45;75 %"))).toEqual([
      "1>2 420 450 1",
      "1>2 450 465 6",
    ]);
  });

  test("needs no ends", () => {
    for (const content of ["hour,%\n7,25\n8,75", "time,share\n7:00,1\n8:00,3"]) {
      expect(spread(file("p.csv", content))).toEqual(["1>2 420 480 1/2", "1>2 480 540 3/2"]);
    }
    expect(() => spread(file("p.csv", "start,share\n8,1\n7,1"))).toThrow(
      "line 3: without a column",
    );
  });

  test("is refused where it would do nothing", () => {
    expect(() => spread([0, 0])).toThrow("no share is positive");
    expect(() => spread(file("p.csv", "start,end,share\n0,1,1"), { demandDuration: 5 })).toThrow(
      "does not apply",
    );
    expect(() => load("o,d,start,end,rate\n1,2,0,1,1", { profile: [1, 2] })).toThrow(
      "--profile applies only",
    );
  });
});

test("closed zones keep routes from passing through", () => {
  expect(() => load(list, { closeZones: true })).toThrow(
    /"1" has inflow but cannot reach the sink "3" without passing through a zone.* 120 of 210 trips/,
  );
});

test("a network file with many sinks is read whole, or picked from", () => {
  const text = [...networkChunks(load(list).network)].join("");
  expect([...networkChunks(read("n.json", text, { demandScale: 1 }).network)].join("")).toBe(text);
  expect(tripsOf(read("n.json", text, { sink: "3" }))).toEqual(["1>3 0 60 2"]);
});

test("demand far beyond the roads is found at an origin too", () => {
  expect(load(list).isOverloaded).toBe(false);
  const imported = read("r.csv", "from,to,cap,time\ns,m,1,1\nm,a,900,1\nm,b,900,1", {
    trips: file("t.csv", "o,d,trips\ns,a,500\ns,b,500"),
  });
  expect(imported.isOverloaded).toBe(true);
  expect(imported.notices.at(-1)).toContain(
    '1000 trips out of "s", at a capacity of 1, need at least 1000',
  );
  expect(read("n.json", [...networkChunks(imported.network)].join("")).isOverloaded).toBe(true);
});

describe("what if", () => {
  const hourly = "from,to,capacity (veh/h),time (min)\ns,t,600,1\ns,t,600,2\ns,t,600,3";
  const change = (options) => read("r.csv", hourly, { sink: "t", ...options });

  test("keeps the other ids, and takes a capacity in the file's unit", () => {
    const imported = change({ close: ["1"], capacity: { 3: 1200 } });
    expect(edgesOf(imported)).toEqual(["2 s t 10 2", "3 s t 20 3"]);
    expect(noticesOf(imported)).toMatch(
      /from 600 to 1200, which is 20 per .*edge "1" from "s" to "t" closed/,
    );
    const text = [...networkChunks(change({}).network)].join("");
    expect(edgesOf(read("n.json", text, { capacity: { 1: 0, 3: 20 } }))).toEqual(edgesOf(imported));
  });

  test("refuses an unknown edge, a contradiction, and demand that is cut off", () => {
    expect(() => change({ close: ["4"] })).toThrow('--close: there is no edge "4"');
    expect(() => change({ close: ["1"], capacity: { 1: 5 } })).toThrow("both name");
    expect(() => load(list, { close: ["b"] })).toThrow("with the edges that --close leaves");
  });
});
