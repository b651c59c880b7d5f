import { beforeAll, expect, test } from "vitest";
import { workspace } from "./run.js";

const { ideflow, read, write, files } = workspace();
const json = (args, input) => JSON.parse(ideflow(args, input).stdout);

beforeAll(() => {
  write("roads.csv", "id;from;to;capacity;time\nst;s:1;t;1;1,5\n");
  ideflow("solve roads.csv --sink t --inflow s:1:0:4:2 -o flow.json");
});

test("convert writes a network file, and its notice elsewhere", () => {
  const { stdout, stderr } = ideflow("convert roads.csv --sink t --inflow s:1:0::2");
  expect(JSON.parse(stdout)).toMatchObject({
    edges: [{ id: "st", transitTime: "3/2" }],
    inflows: [{ node: "s:1", start: "0", rate: "2" }],
  });
  expect(stderr).toMatch(/^notice: capacities taken/);
  expect(ideflow("convert -", stdout).stdout).toBe(stdout);
});

test("query answers as a table and as JSON", () => {
  expect(ideflow("query flow.json --time 7/3").stdout).toMatch(
    /st +s:1 +t +2 +1 +≈2.3333333 +≈3.8333333 +yes\n\nnode +label\ns:1/,
  );
  expect(json("query flow.json --time 7/3 --node s:1 --path st --json")).toEqual({
    time: "7/3",
    edges: [],
    nodes: [{ node: "s:1", label: "23/6" }],
    path: { path: "st", departure: "7/3", arrival: "37/6", travelTime: "23/6" },
  });
  expect(ideflow("query flow.json --time 1 --edge ts")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no edge "ts"'),
  });
});

test.each([
  ["csv --table totals --exact", "st,s:1,t,1,3/2,8,4,4,4,16"],
  ["viewer", '"transitTime":1.5'],
  ["svg --time 2", "time 2</text>"],
  ["svg --plot labels --node s:1", "Current travel time"],
  ["html", "<title>flow.json</title>"],
])("export --format %s", (options, part) => {
  expect(ideflow(`export flow.json --format ${options}`).stdout).toContain(part);
});

test("export refuses an option without effect", () => {
  expect(ideflow("export flow.json --format csv --time 2").stderr).toContain(
    "--time needs --format svg",
  );
});

test("a formula goes in, and an assignment comes back out", () => {
  write("f.cnf", "p cnf 2 9\r\n-1 2 0\r\n-2 0\r\n");
  const reduction =
    "generate 3sat f.cnf --problem phases --single-source -o net.json --witness witness.json --assignment".split(
      " ",
    );
  expect(ideflow([...reduction, "1 2"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("clause 2 (-2)"),
  });
  expect(files()).not.toContain("net.json");
  expect(ideflow([...reduction, "-1 -2"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("announces 9 clauses"),
  });
  expect(JSON.parse(read("net.json")).meta.question).toEqual({ problem: "phases", phases: 32 });
  expect(ideflow("decode witness.json").stdout).toMatch(/answer +yes\nassignment +-1 -2\n/);
  expect(ideflow("decode -", read("witness.json").replace('"12"]', '"11"]')).status).toBe(1);
  expect(
    json(
      "decode - --json",
      ideflow("solve - -o -", ideflow("generate 3sat figure-10 --problem avoid-edge").stdout)
        .stdout,
    ).answer,
  ).toBe(false);
});

test("generates the other networks", () => {
  expect(json("generate single-source roads.csv --sink t --inflow s:1:0:4:2").inflows).toHaveLength(
    1,
  );
  expect(json("generate grid --rows 2 --columns 3 --seed 5").nodes).toHaveLength(6);
  expect(json("generate random --nodes 5 --edges 9 --acyclic").edges).toHaveLength(9);
});

test.each(["", "solve ", "verify ", "convert ", "generate ", "decode ", "query ", "export "])(
  "ideflow %s--help has examples",
  (name) => {
    expect(ideflow(`${name}--help`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Examples:"),
    });
  },
);
