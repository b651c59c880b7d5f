import { networkChunks } from "@ideflow/network";
import { expect, test } from "vitest";
import { fuzz } from "../../../test/fuzz.js";
import { file, read } from "./helpers.js";

const roads =
  "id,from,to,capacity (veh/h),time (min)\na,s,t,600,1\nA1:7,s,t,1200,2\nb,s,u,600,1\nc,u,t,inf,1";
const load = (options) =>
  read("r.csv", roads, { sink: "t", inflow: ["s:7:00:9:00:1"], ...options });
const changesOf = ({ network }) =>
  network.edges.flatMap(({ id, changes = [] }) =>
    changes.map(({ start, end, capacity }) => `${id} ${start} ${end} ${capacity}`),
  );
const table = (content) => ({ incidents: file("i.csv", content) });

test.each([
  [{ incident: ["a:450:480:0"] }, ["a 450 480 0"]],
  [{ incident: ["a:7:30:8:00:300"] }, ["a 450 480 5"]],
  [{ incident: ["a:7:30:00:08:00:30:50%"] }, ["a 450 961/2 5"]],
  [{ incident: ["a:7:30::150%"] }, ["a 450 null 15"]],
  [{ incident: ["a:8am:5 pm:closed"] }, ["a 480 1020 0"]],
  [{ incident: ["A1:7:7:30:8:00:25%", "A1:7:480:490:0"] }, ["A1:7 450 480 5", "A1:7 480 490 0"]],
  [{ incident: ["a:480:490:0", "a:450:480:60"] }, ["a 450 480 1", "a 480 490 0"]],
  [{ incident: ["a:450:480:50%"], capacity: { a: 1200 } }, ["a 450 480 10"]],
  [{ incident: ["a:7:30:8:00:3600"], timeUnit: "s" }, ["a 27000 28800 1"]],
  [{ incident: [{ edge: "a", start: "7:30", end: 480, capacity: 60 }] }, ["a 450 480 1"]],
  [table("edge,start,end,capacity\na,7:30,8:00,50%\nb,450,,60"), ["a 450 480 5", "b 450 null 1"]],
  [table("id;link_id;from;to;capacity (%)\n1;a;7:30;8:00;12,5"), ["a 450 480 5/4"]],
  [table("edge,start (h),duration (min),capacity (veh/min)\na,7.5,30,2"), ["a 450 480 2"]],
])("%j", (options, changes) => {
  const imported = load(options);
  expect([changesOf(imported), imported.warnings]).toEqual([changes, []]);
});

test.each([
  [
    { incident: ["a:7:00:8:00:0", "a:7:30:9:00:0"] },
    'edge "a": the change from 07:30 to 09:00 overlaps the one from 07:00 to 08:00',
  ],
  [{ incident: ["a:8:00:7:30:0"] }, 'edge "a": end (7:30) must be after start (8:00)'],
  [{ incident: ["a:1:2:-5%"] }, 'edge "a": the capacity must not be negative'],
  [{ incident: ["a:7:30::0"] }, 'edge "a": a closure needs an end'],
  [{ incident: ["x:7:30:8:00:0"] }, 'there is no edge "x"'],
  [{ incident: ["b:1:2:0"], close: ["b"] }, 'there is no edge "b" among those that are kept'],
  [{ incident: ["c:1:2:50%"] }, 'edge "c": its capacity is infinite'],
  [{ incident: ["a:7:30:500:0"] }, "write edge:start:end:capacity"],
  [{ incident: ["a:7:10:15:10:00:0"] }, "are ambiguous"],
  [
    table("edge,start,end,capacity\na,8:00,7:30,0"),
    'i.csv: line 2: edge "a": end (7:30) must be after',
  ],
  [table("edge,start,end,capacity\na,1,2,"), 'line 2: edge "a": the capacity is missing'],
  [table("edge,start,end,capacity\n#N/A,7:30,8:00,5%\na,1,2,0"), "line 2: a row behind #"],
  [table("edge,start,capacity\na,1,1"), "needs the columns edge, start, end and capacity"],
])("%j is refused", (options, message) => {
  expect(() => load(options)).toThrow(message);
});

test("an incident that misses the traffic gets a warning", () => {
  expect(load({ incident: ["a:7:8:0"] }).warnings[0]).toContain(
    "lasts from 00:07 to 00:08, but the trips enter from 07:00",
  );
  expect(load({ incident: ["a:7:30:8:00:0"], inflow: ["s:0:60:1"] }).warnings[0]).toContain(
    "--demand-start",
  );
});

test.each([
  ["n.tntp", "<END OF METADATA>\n1 2 600 1 1;", "1 450 480 5"],
  [
    "n.xml",
    '<network><nodes><node id="1" x="0" y="0"/><node id="2" x="0" y="9"/></nodes><links><link id="1" from="1" to="2" length="9" freespeed="9" capacity="600"/></links></network>',
    "1 27000 28800 1/12",
  ],
])("takes the capacity in the unit of %s", (name, content, change) => {
  expect(changesOf(read(name, content, { incident: ["1:7:30:8:00:300"] }))).toEqual([change]);
});

test("the changes and the clock of a network file survive other options", () => {
  const text = [...networkChunks(load({ incident: ["a:7:30:8:00:300"] }).network)].join("");
  const again = (options) => read("n.json", text, options);
  for (const options of [{ sink: "u" }, { close: ["b"] }, { capacity: { a: 20 } }]) {
    expect(changesOf(again(options))).toEqual(["a 450 480 5"]);
    expect(again(options).network.meta.units.clock).toBe(true);
  }
  expect(changesOf(again({ timeUnit: "h", incident: ["a:8:9:1"] }))).toEqual([
    "a 15/2 8 300",
    "a 8 9 60",
  ]);
  expect(() => again({ incident: ["a:7:45:9:00:0"] })).toThrow("overlaps");
});

test("a damaged incident is read or refused, and nothing else", () => {
  fuzz("A1:7:7:30:8:00:25%", (text) => load({ incident: [text] }), 100);
  fuzz("edge,start,end,capacity\na,7:30,8:00,50%", (text) => load(table(text)), 100);
});

test.each([{ incident: ["a:7:30:8:00:300"] }, { capacity: { a: 300 } }])(
  "%j on a network file in minutes gets a warning, since it is meant per hour",
  (options) => {
    const text = [...networkChunks(load({}).network)].join("");
    expect(read("n.json", text, options).warnings).toEqual([
      'the new capacity of edge "a" was read as 18,000 vehicles an hour, which is too high for a road; ' +
        "in the unit of this file, 300 an hour is 5",
    ]);
    expect(load(options).warnings).toEqual([]);
  },
);
