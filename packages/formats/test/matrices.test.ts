// OD matrices from other tools.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { importNetwork } from "@ideflow/formats";
import { InputError, networkChunks } from "@ideflow/network";
import { describe, expect, test } from "vitest";
import { dataPath, hasData } from "../../../test/data.js";
import { fuzz } from "../../../test/fuzz.js";
import { file, fixture, noticesOf, onRoads, volumesOf } from "./helpers.js";

const load = (content, options) => onRoads("m", content, options);
const list =
  '$OR;D2\r\n* From To\r\n7.30 8.15\r\n* Factor\r\n0.50\r\n1 2 100.00\r\n2 3 10.00\r\n$NAMES\r\n1 "Mill"\r\n';
const square = "$VMR\n* type\n4\n7.30 8.15\n0.5\n3\n1 2\n3\n* 1\n0 100\n0\n0 0 10\n0 0 0\n";
const emme =
  "c Project: x\nt matrices init\nd matrix=mf1\na matrix=mf1 cars 0 AM peak\n 1 2:.5 3 : 1.5e2\n all all: 0\n" +
  'a matrix=mf2 name="hgv_PM" default=0\n2 3 5\n';
const relation = (from, count) => `<tazRelation from="${from}" to="3" count="${count}"/>`;
const sumo = `<?xml version="1.0"?>\n<data><interval id="car" begin="7:0:0" end="0:08:00:00">${relation(1, 10)}</interval>
<interval id="hgv" begin="25200" end="27000">${relation(2, 1.5)}</interval></data>`;

test.each([
  [list, {}, ["1>2 450-495 50", "2>3 450-495 5"]],
  [square, {}, ["1>2 450-495 50", "2>3 450-495 5"]],
  ["$ON\n1 2 100\n", {}, ["1>2 0-60 100"]],
  ["$O;D3\n* From To\n- -\n1.00\n1 2 100\n", {}, ["1>2 0-60 100"]],
  ["$O\n23.30 0.30\n1\n1 2 7,5\n", {}, ["1>2 1410-1470 15/2"]],
  ["$O\n0.00 24.00\n1\n1 2 8\n", { profile: [1, 3] }, ["1>2 0-30 2", "1>2 30-60 6"]],
  ["a matrix=mf1\n1 2: 3\nm matrix=mf1\n1 3: 4\n", {}, ["1>2 0-60 3", "1>3 0-60 4"]],
  [emme, { matrix: ["cars"] }, ["1>2 0-60 1/2", "1>3 0-60 150"]],
  [emme, { matrix: ["MF2"], period: { PM: "16:00-18:00" } }, ["2>3 960-1080 5"]],
  [sumo, {}, ["1>3 420-480 10", "2>3 420-450 3/2"]],
  [sumo, { matrix: ["hgv"] }, ["2>3 420-450 3/2"]],
])("reads %j with %j", (content, options, volumes) => {
  const imported = load(content, options);
  expect([volumesOf(imported), imported.warnings]).toEqual([volumes, []]);
});

test.each([
  ["$O\n0.00 24.00\n1\n1 2 8\n", {}, "evenly over 24 hours"],
  [list, { demandDuration: 30 }, "the period 7:30-8:15 of m is not used"],
  [`<data><interval begin="7" end="8">${relation(1, 1)}</interval></data>`, {}, "taken as seconds"],
  [emme.replace("cars", "cars_AM"), { matrix: ["mf1", "mf2"] }, "different periods"],
  ["origin,period,1,2,3\n1,AM,0,1,1\n2,PM,1,0,1\n", {}, '"period" is not used'],
  ["$ON\n1 2 100\n1 3 10", {}, "may be cut short"],
])("warns of %j with %j", (content, options, warning) => {
  expect(load(content, options).warnings).toEqual([expect.stringContaining(warning)]);
});

test.each([
  [list.slice(0, 20), "expected the period"],
  [list.slice(0, list.indexOf("1 2")), "there are no trips"],
  [list.slice(0, list.indexOf(" 10.00")), "line 7: expected an origin, a destination and a number"],
  [list.slice(0, list.indexOf("0.00\r\n$")), "its last number may be cut short"],
  [list.replace("7.30", "7.5"), "hours and minutes"],
  [list.replace("100.00", "1,000"), "--decimal-mark"],
  [list.replace("$OR", "$E"), "save the matrix as $O, $V or OMX"],
  [list + list, "line 10: a second matrix begins"],
  [square.slice(0, -3), "the file ends after 8 of its 9 cells"],
  [square.replace("0 100\n", "100\n"), "one is missing or too many"],
  [square.replace("\n3\n1", "\n3000000\n1"), "more zones than the limit of 5000"],
  [emme, '2 matrices: "cars", "hgv_PM"; name those that hold the trips with --matrix'],
  [emme.slice(0, emme.indexOf("1.5e2")), "line 5: expected an origin"],
  [emme.slice(0, emme.indexOf(" 1 2:")), "has no values"],
  ["t matrices\na matrix=mf1 x 2\n1 2: 1\n", "does not list have the value 2"],
  ["t matrices\na matrix=mo1 x 0\n1 all: 1\n", "no full matrix"],
  ["t matrices\na matrix=mf1 x 0\n1 all: 1\n", "a group of zones"],
  ["t matrices\na matrix=mf1 x 0\n1 2: 1 2: 3\n", "given twice"],
  [sumo.slice(0, -10), "not well-formed XML"],
  [sumo.replace("7:0:0", "7:00"), "no time of SUMO's"],
  [sumo.replace(' count="10"', ""), "line 2: the attribute count is missing"],
  ['<routes><trip id="1"/></routes>', "only SUMO's <tazRelation>"],
])("refuses %j", (content, message) => {
  expect(() => load(content)).toThrow(message);
});

test.each([
  ["$ON\n", (from, to) => `${from} ${to} 5\n`],
  ["a matrix=mf1\n", (from, to) => `${from} ${to}: 5\n`],
])("a list after %j gets a notice if its last origins are missing", (head, line) => {
  const zones = [1, 2, 3, 4];
  const lines = zones.flatMap((from) => zones.map((to) => line(from, to)));
  const notice = (count) => noticesOf(load(head + lines.slice(0, count).join("")));
  expect(notice(7)).toContain('m ends with the origin "2", so no trips start in its last 2 zones');
  expect(notice(16)).not.toContain("cut short");
});

test("the names of the zones show that a list is whole", () => {
  expect(noticesOf(load("$ON\n1 2 5\n2 1 5\n2 3 5\n$NAMES\n"))).not.toContain("cut short");
});

test.each([list, square, emme, sumo])(
  "damaged, %j is read or refused, and nothing else",
  (text) => {
    fuzz(text, (content) => load(content, text === emme ? { matrix: ["cars"] } : {}), 100);
  },
);

describe("OMX", () => {
  // These were written with PyTables, on which the Python library of OMX builds, or with h5py.
  const bytes = (name) => fixture(`omx/${name}.omx.gz`).content;

  test.each([
    // The lookup taz is 3, 2, 1, and another gives districts.
    ["single-precision", { sink: "2" }, ["1>2 0-60 30", "3>2 0-60 1001/10"]],
    ["sparse", {}, ["2>1 0-60 1", "2>3 0-60 2"]],
    ["two-lookups", { lookup: "b", sink: "2" }, ["3>2 0-60 10", "4>2 0-60 20"]],
    // SOV_AM has a NaN, and a cell with its value for "not available".
    ["periods", { matrix: ["SOV_AM", "SOV_PM"], sink: "3" }, ["1>3 0-60 202", "2>3 0-60 301"]],
    [
      "periods",
      { matrix: ["sov_am"], period: { AM: "7:00-9:00" } },
      ["1>3 420-540 2", "2>3 420-540 1"],
    ],
  ])("reads %s with %j", (name, options, volumes) => {
    expect(volumesOf(load(bytes(name), options))).toEqual(volumes);
  });

  test.each([
    ["periods", {}, '3 matrices: "SOV_AM", "SOV_PM", "time"'],
    ["periods", { matrix: ["SOV_AM", "HOV"] }, 'has a matrix named "HOV"'],
    ["two-lookups", {}, '--lookup; those that could are "a", "b"'],
    ["huge", {}, "more zones than the limit of 5000"],
    ["lzf", {}, "write the file again with zlib"],
  ])("refuses %s with %j", (name, options, message) => {
    expect(() => load(bytes(name), options)).toThrow(message);
  });

  test("refuses a file that is cut short anywhere, and never fails otherwise on a damaged one", () => {
    const whole = gunzipSync(bytes("single-precision"));
    for (let length = 8; length < whole.length; length += 499)
      expect(() => load(whole.subarray(0, length))).toThrow("cut short");
    for (let position = 9; position < whole.length; position += 97) {
      try {
        load(whole.with(position, whole[position] ^ 0x10));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
  });

  test.skipIf(!hasData)("Sioux Falls is the same network from TNTP, OMX and PTV's O format", () => {
    const open = (...path) => file(path[1], readFileSync(dataPath(...path)));
    const textOf = (trips, options) => {
      const { network } = importNetwork(open("tntp", "SiouxFalls_net.tntp"), {
        trips,
        demandStart: "7:00",
        ...options,
      });
      return [...networkChunks(network)].join("");
    };
    const tntp = open("tntp", "SiouxFalls_trips.tntp");
    const rows = `${tntp.content}`
      .split("Origin")
      .slice(1)
      .flatMap((block) =>
        Array.from(
          block.matchAll(/(\d+) *: *([\d.]+)/g),
          ([, to, trips]) => `${Number.parseInt(block, 10)} ${to} ${trips / 4}\n`,
        ),
      );
    const expected = textOf(tntp);
    expect(textOf(open("omx", "sioux-falls.omx"), { matrix: ["car", "truck"] })).toBe(expected);
    expect(
      textOf(file("o.fma", `$O;D2\n7.00 8.00\n4.00\n${rows.join("")}`), { demandStart: undefined }),
    ).toBe(expected);
  });
});
