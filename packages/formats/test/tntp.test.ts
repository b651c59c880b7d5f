import { expect, test } from "vitest";
import { fuzz } from "../../../test/fuzz.js";
import { edgesOf, inflowsOf, read } from "./helpers.js";

const links = `<NUMBER OF ZONES> 3
<FIRST THRU NODE> 4
<NUMBER OF LINKS> 6
<END OF METADATA>

~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower\tspeed\ttoll\tlink_type\t;
\t1\t4\t6000\t9\t0\t0.15\t4\t0\t0\t1\t;
\t4\t1\t6000\t9\t1\t0.15\t4\t0\t0\t1\t;
\t3\t4\t1.2E+003\t9\t2.50\t0.15\t4\t0\t0\t1;
\t4\t5\t0\t9\t\t0.15\t4\t0\t0\t1\t;
\t4\t2\t90\t9\t3\t0.15\t4\t0\t0\t1\t;
\t4\t2\t30\t9\t4\t0.15\t4\t0\t0\t1\t;
`;
const trips =
  "<TOTAL OD FLOW> 165\n<END OF METADATA>\nOrigin 1\n2 : 120.0; 3 : 5;\nOrigin\t2\n2 : 10;\nOrigin 3\n2:3e1;";
const load = (content, options, table = trips) =>
  read("x_net.tntp", content, {
    sink: "2",
    trips: { name: "x_trips.tntp", content: table },
    ...options,
  });
const expected = ["1 1 4 100 1/100", "3 3 4 20 5/2", "5 4 2 3/2 3", "6 4 2 1/2 4"];

test("follows the import rules, and accounts for them in one notice", () => {
  const imported = load(links);
  expect(edgesOf(imported)).toEqual(expected);
  expect(inflowsOf(imported)).toEqual(["1 0 60 2", "3 0 60 1/2"]);
  expect(imported.notices).toEqual([
    "times without a unit taken as minutes (--time-unit corrects that); capacities taken per hour; trips enter evenly on [0, 60); " +
      "1 time of 0 replaced by 0.01; 1 link into zones other than the sink dropped; 1 link of capacity 0 dropped;\n" +
      "5 trips to other destinations (--sink) left out; 10 trips within a zone left out",
  ]);
});

test("takes all destinations or those picked, and closes the zones", () => {
  const table = trips.replace("3 : 5", "3 : 0").replace("2:3e1;", "2:3e1; 1:6;");
  for (const sink of [undefined, ["1", "2"]]) {
    const { network } = load(links, { sink }, table);
    expect(network.inflows.map(({ node, sink, rate }) => `${node} ${sink} ${rate}`)).toEqual([
      "1 2 2",
      "3 2 1/2",
      "3 1 1/10",
    ]);
    expect(network.nodes.filter(({ through }) => through === false).map(({ id }) => id)).toEqual([
      "1",
      "3",
      "2",
    ]);
  }
});

test.each([
  ["CRLF", links.replaceAll("\n", "\r\n")],
  ["spaces for tabs", links.replace("\t\t", "\t1\t").replaceAll("\t", "  ")],
  ["padding with tabs", links.replace("\t\t", "\t1\t").replaceAll("\t", "\t\t")],
  ["a title, and no semicolons", `My town\n${links.replaceAll(";", "")}`],
  [
    "columns in another order",
    links.replace("\t\t", "\t1\t").replace(/^(~?\t\w+\t\w+)\t(\S+)\t(\S+)/gm, "$1\t$3\t$2"),
  ],
])("reads a file with %s", (_, content) => {
  expect(edgesOf(load(content))).toEqual(expected);
});

test("takes its units and coordinates from options", () => {
  const nodes = { name: "x_node.tntp", content: "Node\tX\tY\t;\n1\t-96.5\t43\t;" };
  const imported = load(links, {
    capacityPeriod: 1,
    demandDuration: 10,
    demandScale: "1/2",
    zeroTime: 2,
    nodes,
  });
  expect([edgesOf(imported)[0], inflowsOf(imported)[0]]).toEqual(["1 1 4 6000 2", "1 0 10 6"]);
  expect(imported.network.node("1")).toEqual({ id: "1", x: -96.5, y: 43 });
});

test("leaves an infinite time to the user", () => {
  const content = links.replace("2.50", "inf");
  expect(() => load(content)).toThrow(/line 9: the free-flow time is inf.*--infinite-time/);
  expect(edgesOf(load(content, { infiniteTime: 5 }))[1]).toBe("3 3 4 20 5");
  expect(inflowsOf(load(content, { infiniteTime: "drop" }))).toEqual(["1 0 60 2"]);
});

test("warns of a file that is cut short, and of demand far beyond the capacity", () => {
  expect(load(links.replace(/.*\n$/, "")).notices[1]).toContain("announces 6 links but has 5");
  expect(load(links, {}, trips.replace(/Origin 3.*/s, "")).notices[1]).toContain(
    "announces 165 trips but has 135",
  );
  expect(load(links, { demandScale: 100 }).notices[1]).toContain("The units are probably wrong");
});

test("names what is wrong", () => {
  expect(() => load(links.replace("\t90\t", "\t\t"))).toThrow("line 11: the capacity is missing");
  expect(() => load(`${links}4 2 30`)).toThrow("line 13: there are 3 fields");
  expect(() => load(links, {}, trips.replace("120.0;", "120.0"))).toThrow("x_trips.tntp: line 4");
  expect(() => load(links, {}, links)).toThrow("is this a trip table?");
  expect(() => load(trips)).toThrow("this is a trip table");
  expect(() => load(links.replace("\t1\t4\t6000", "\t1\t4\t0"))).toThrow(
    'node "1" has inflow but cannot reach',
  );
});

test("damaged files are read or refused, and nothing else", () => {
  fuzz(links, (content) => load(content));
  fuzz(trips, (content) => load(links, {}, content));
});

test("finds the heading among other comments, and warns of columns that it does not use", () => {
  const below = (comments, row) => read("x_net.tntp", `${comments}\n${row} ;`);
  const sentence = "~ roads from north to south with capacity and time";
  for (const imported of [
    below("~ tail head time capacity length ;\n~ motorways", "1 2 3 600 5"),
    below(sentence, "1 2 600 5 3"),
  ]) {
    expect(edgesOf(imported)).toEqual(["1 1 2 10 3"]);
  }
  expect(
    below("~ tail head capacity time lanes two_way", "1 2 600 3 2 1").notices.slice(1),
  ).toEqual([
    expect.stringContaining("every link is one-way"),
    expect.stringContaining("that of a whole link"),
  ]);
  expect(below("~ tail head capacity length speed", "1 2 600 3 60").notices[1]).toContain(
    "not understood",
  );
});
