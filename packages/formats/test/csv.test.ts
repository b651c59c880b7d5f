import { describe, expect, test } from "vitest";
import { fuzz } from "../../../test/fuzz.js";
import { edgesOf, inflowsOf, read } from "./helpers.js";

const sink = "t";
const clean =
  "from,to,capacity,transitTime\n007,__proto__,1234.5,2\n__proto__,Zürich,3,0.25\nZürich,t,1,7/3\n";
const expected = ["1 007 __proto__ 2469/2 2", "2 __proto__ Zürich 3 1/4", "3 Zürich t 1 7/3"];

describe("an edge list", () => {
  test.each([
    ["clean", clean],
    ["with old Mac line ends", clean.replaceAll("\n", "\r")],
    ["with semicolons and decimal commas", clean.replaceAll(",", ";").replaceAll(".", ",")],
    ["with tabs", clean.replaceAll(",", "\t")],
    ["with spaces", clean.replaceAll(",", "   ")],
    ["with padded and quoted cells", clean.replace(/[^,\n]+/g, ' "$&" ')],
    [
      "with a title and empty rows",
      `"Roads, from A to B",,,\n\n${clean.replaceAll("\n", "\n,,,\n")}`,
    ],
    ["with a separator line", `sep=;\n${clean.replaceAll(",", ";")}`],
    ["with its header behind #", `# it's "roads\n# ${clean}# the end, "really\n`],
    ["with groups of thousands", clean.replace("1234.5", '"1,234.5"')],
    [
      "with German groups",
      clean.replaceAll(",", ";").replace("1234.5", "1.234,5").replace("0.25", "0,25"),
    ],
    [
      "with other names",
      clean.replace(/.*/, "Source,TARGET,Capacity (veh/min),Free-flow time [min]"),
    ],
    ["in another order, with an index", clean.replace(/(.+),(.+),(.+),(.+)/g, ",$4,$2,$3,$1")],
  ])("%s", (_, content) => {
    expect(edgesOf(read("roads.CSV", content, { sink }))).toEqual(expected);
  });

  test("is read by names with units, and converts them once", () => {
    const content = "from,to,capacity_veh_h,travel_time_min\ns,t,60,2";
    expect(edgesOf(read("a", content, { sink }))).toEqual(["1 s t 1 2"]);
    expect(edgesOf(read("a", content, { sink, capacityPeriod: 60 }))).toEqual(["1 s t 1 2"]);
  });

  test("takes the names, the period and the decimal mark from options", () => {
    const content = "Nr;Von;Nach;Spuren;Dauer;time\nA1;s;t;1.200;2;9";
    const column = { id: "nr", from: "Von", to: "Nach", capacity: "Spuren", transitTime: "Dauer" };
    const imported = read("a", content, { sink, column, capacityPeriod: 60, decimalMark: "comma" });
    expect(edgesOf(imported)).toEqual(["A1 s t 20 2"]);
    expect(imported.notices[0]).toContain('ignored in a: "time"');
  });

  test.each([
    ["from;to;cap;time\ns;t;1,234;1", 'line 2: "1,234" may mean 1234 or 1.234'],
    ["from;to;cap;time\ns;t;1.234;1", '"1.234" may mean'],
    ["from,to,cap,time\n\ns,t,1,5,2", 'line 3: "2" lies beyond the 4 columns'],
    ["from,to,cap,time\ns,t,1", "line 2: the transit time is missing"],
    ["from,to,cap,time\ns,t,1,0", "--zero-time"],
    ["from,to,cap,time\ns,t,1,2-Mar", '"2-Mar" is not a number'],
    ['from,to,cap,time\ns,t,1,1\n"s,t,1,1', "line 3: a quote is not closed"],
    ["from,to,cap,time\ns,t,1,1\n#s,t,2,2", "line 3: a row behind # may be a comment or data"],
    ["id,from,to,cap,time\na,s,t,1,1\na,s,t,1,1", "already belongs to a.csv: line 2"],
    ['from,to,cap,time\n"a,t,1,1\nb",t,1,1', "line 2: a quote is not closed"],
    ["from,to,cap,time\ns,t,1,1\n#1,t,1/2,7/3", "line 3: a row behind #"],
    ["from to cap time lanes\ns t 1 2", "4 cells for 5 columns"],
    ["from,to,cap,length\ns,t,1,1", "--column transitTime=NAME"],
    ["from,to,cap,time,duration\ns,t,1,1,2", 'could be any of "time", "duration"'],
    ["s,t,1,1", "no column for from, nor for to, nor for capacity, nor for transitTime"],
    ["from,to,cap,time\ns,u,1,1", '--sink: there is no node "t"'],
    ["from,to,cap,time\n", "no rows"],
    ["\n", "empty"],
  ])("refuses %j", (content, message) => {
    expect(() => read("a.csv", content, { sink })).toThrow(message);
  });

  test("that is damaged is read or refused, and nothing else", () => {
    fuzz(clean, (content) => read("a.csv", content, { sink }));
  });
});

describe("inflows and coordinates", () => {
  const withInflows = (content, options) =>
    read("a.csv", clean, { sink, inflows: { name: "b.csv", content }, ...options });

  test("come from tables and from options", () => {
    const nodes = { name: "c.csv", content: "id,lat,lon\n007,2,1" };
    const inflow = [{ node: "Zürich", start: 1, end: 2, rate: 1 }];
    const imported = withInflows("Rate;Node;Start;End\n1,5;007;0;4\n2;Zürich;1;", {
      inflow,
      nodes,
      demandScale: 2,
    });
    expect(inflowsOf(imported)).toEqual(["007 0 4 3", "Zürich 1 - 4", "Zürich 1 2 2"]);
    expect(imported.network.node("007")).toEqual({ id: "007", x: 1, y: 2 });
  });

  test.each([
    ["node,start,end,rate\n7,0,1,1", 'b.csv: line 2: there is no node "7"'],
    ["node,start,end,rate\n007,2,1,1", "b.csv: line 2: end (1) must be after start (2)"],
    ["node,start,finish,rate\n007,0,1,1", "--column end=NAME"],
  ])("refuses %j", (content, message) => {
    expect(() => withInflows(content)).toThrow(message);
  });

  test("find a node however its accents are encoded, and add none", () => {
    const nodes = { name: "c.csv", content: "node,x,y\nZu\u0308rich,1,2\nTotal,1,2" };
    const { network, notices } = withInflows("node,start,end,rate\nZu\u0308rich,0,1,1", { nodes });
    expect([network.inflows[0].node, network.node("Zürich").x, network.nodes.length]).toEqual([
      "Zürich",
      1,
      4,
    ]);
    expect(notices[0]).toContain("1 row of coordinates");
  });

  test("that cannot reach the sink are refused, or dropped on request", () => {
    const content = "node,start,end,rate\n007,0,1,1\nt,0,1,1";
    expect(() => withInflows(content, { sink: "Zürich" })).toThrow(
      'line 3: node "t" has inflow but cannot reach',
    );
    expect(withInflows(content, { sink: "Zürich", dropUnreachable: true }).notices[1]).toContain(
      "1 of 2 trips dropped",
    );
  });
});

test("a column that is named in vain is refused, or gets a warning if no table could have it", () => {
  expect(() => read("a.csv", clean, { column: { capacity: "x" } })).toThrow('no column "x" among');
  const column = { rate: "x" };
  const inflows = { name: "d.csv", content: "o,d,rate\ns,t,1" };
  expect(() => read("a.csv", clean, { column, inflows })).toThrow('no table has a column "x"');
  expect(read("a.csv", clean, { column }).notices[1]).toContain('no table has a column "x"');
});

test.each([
  ["hourly_capacity,minutes", "1800,2"],
  ["capacity (pc/h/ln),lanes,time_min", "900,2,2"],
  ["capacity [Kfz/h],time_min", "1800,2"],
  ["capacity (veh h⁻¹),time_min", "1800,2"],
  ["capacity,daily_capacity,capacity_per_day,time", "30,1,1,2"],
  ["capacity,time,id,name (en),name (de),wkt,geom", "30,2,1,a,b,,"],
])("reads the headings %s", (headings, cells) => {
  expect(edgesOf(read("a.csv", `from,to,${headings}\ns,t,${cells}`))).toEqual(["1 s t 30 2"]);
});

describe("directions", () => {
  const load = (heading, ...rows) =>
    read("a.csv", [`cap,time,from,to,${heading}`, ...rows].join("\n1,1,"));
  const ways = (...table) => load(...table).network.edges.map(({ from, to }) => from + to);

  test("may be letters, or say which links are two-way", () => {
    expect(ways("oneway", "a,b,F", "c,d,T", "e,f,B")).toEqual(["ab", "dc", "ef", "fe"]);
    expect(ways("is_two_way", "a,b,T", "c,d,F")).toEqual(["ab", "cd", "ba"]);
    expect(load("oneway", "a,b,yes", "c,d,").notices[1]).toContain(
      "is empty were taken as one-way",
    );
  });

  test("do not take a one-way road for the way back of a two-way one", () => {
    expect(ways("oneway", "a,b,no", "b,a,no")).toEqual(["ab", "ba"]);
    expect(ways("oneway", "a,b,no", "b,a,yes")).toEqual(["ab", "ba", "ba"]);
  });
});

test("an option for another format is refused", () => {
  expect(() => read("a.csv", clean, { sink, modes: ["bus"] })).toThrow(
    "--modes does not apply to csv",
  );
});
