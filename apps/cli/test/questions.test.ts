import { beforeAll, expect, test } from "vitest";
import { fromRoot, workspace } from "./run.js";

const { ideflow, read, write } = workspace();
const json = (args) => JSON.parse(ideflow(`${args} --json`).stdout);

beforeAll(() => {
  const braess = ["solve", fromRoot("examples/braess.json"), "-o"];
  ideflow([...braess, "before.json"]);
  ideflow([...braess, "after.json", "--close", "shortcut"]);
  // Edges 1 and 2 are a path, and so are nodes 1 and 2.
  const edges = [
    [1, 2, 2, 1],
    [2, 3, 1, 1],
    [2, 4, 9, 3],
  ];
  const network = {
    edges: edges.map(([from, to, capacity, transitTime]) => ({ from, to, capacity, transitTime })),
    inflows: [
      [3, 3],
      [4, 1],
    ].map(([sink, rate]) => ({ node: 1, sink, start: 0, end: 2, rate })),
    meta: { units: { time: "min", volume: "veh" } },
  };
  write("two.json", JSON.stringify(network));
  ideflow("solve two.json -o sinks.json");
});

test("query follows a traveller", () => {
  expect(json("query sinks.json --from 1 --to 3 --time 1/3").route).toMatchObject({
    arrival: "3",
    travelTime: "8/3",
    legs: [
      { edge: "1", wait: "1/3" },
      { edge: "2", entry: "5/3", wait: "1/3", share: "1" },
    ],
  });
  expect(ideflow("query sinks.json --from 1 --time 0").stderr).toContain("--from needs --to");
});

test("a path is edges if it can be, and else nodes", () => {
  const both = ideflow("query sinks.json --time 0 --path 1,2");
  expect(both.stdout).toMatch(/travel time \(min\)\n1,2 +0 +2 +2\n/);
  expect(both.stderr).toContain("--node-path");
  expect(json("query sinks.json --time 0 --node-path 1,2").path.travelTime).toBe("1");
  expect(json("query sinks.json --time 0 --path 1,2,4").path).toMatchObject({
    edges: ["1", "3"],
    travelTime: "4",
  });
});

test("query shows all sinks, or one", () => {
  const question = "query sinks.json --time 1 --edge 1 --node 2";
  expect(json(question)).toMatchObject({
    units: { time: "min" },
    edges: [{ inflow: "4", queue: "2", activeFor: ["3", "4"] }],
    nodes: [
      { sink: "3", label: "1" },
      { sink: "4", label: "3" },
    ],
  });
  expect(json(`${question} --sink 4`)).toMatchObject({
    edges: [{ inflow: "1", outflow: "1/2", queue: "2", active: true }],
    nodes: [{ node: "2", label: "3" }],
  });
});

test("export takes its format from the output's name, or from --table", () => {
  ideflow("export before.json -o roads.GeoJSON");
  expect(JSON.parse(read("roads.GeoJSON")).features).toHaveLength(5);
  ideflow("export before.json -o roads.tex");
  expect(read("roads.tex")).toContain("\\begin{tikzpicture}");
  expect(ideflow("export sinks.json --table trips --interval 2 --sink 4")).toMatchObject({
    stdout: expect.stringMatching(/best_time\n1,4,0,2,2,4,5,5\n$/),
    stderr: "notice: times are in min, volumes are in veh\n",
  });
  expect(ideflow("export before.json -o roads.txt").stderr).toContain("say what to write");
});

test("compare shows Braess's paradox", () => {
  const { stdout } = ideflow("compare before.json after.json --report change.html");
  expect(stdout).toMatch(/mean travel time +27.218 +20.983 +-6.2\d* \(-22.9%\)/);
  expect(stdout).toMatch(/Trips that gain most\n.*\n +home → work +1800 +27.218 → 20.983/);
  expect(read("change.html")).toContain("From before.json to after.json");

  const { change, edges, trips } = json("compare before.json after.json");
  const sum = (items) => items.reduce((total, item) => total + item.change.totalTravelTime, 0);
  expect(sum(edges)).toBeCloseTo(change.totalTravelTime, 6);
  expect(sum(trips)).toBeCloseTo(change.totalTravelTime, 1);
  expect(edges.find(({ edge }) => edge === "shortcut").after).toBeNull();
});

test("ids may hold commas, and moments keep their digits in Unix time", () => {
  const edges = [
    { id: "a,b", from: "Main St, north", to: "v", capacity: 2, transitTime: 1 },
    { id: "a", from: "v", to: "t", capacity: 1, transitTime: 1 },
  ];
  const inflows = [{ node: "Main St, north", start: 1.7e9, end: 1.7e9 + 2.5, rate: 2 }];
  write("unix.json", JSON.stringify({ sink: "t", edges, inflows }));
  const trace = ideflow("solve unix.json -o late.json --trace").stdout;
  expect(trace).toContain("from 1700000001 to 1700000002");
  for (const path of ["a,b,a", "Main St, north, v, t"]) {
    const { stdout } = ideflow(["query", "late.json", "--time", "1700000000.5", "--path", path]);
    expect(stdout).toMatch(/1700000000\.5 +1700000003 +2\.5\n/);
  }
});
