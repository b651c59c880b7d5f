import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { dataPath, hasData } from "../../../test/data.js";
import { fromRoot, workspace } from "./run.js";

const { ideflow, start, read, write, files } = workspace();
const figures = { terminationTime: "24", phases: 43, volume: "40", totalTravelTime: "19147/128" };

beforeAll(() => {
  ideflow("generate oscillator --duration 20 -o net.json");
  ideflow("generate oscillator --duration forever -o forever.json");
  ideflow("solve net.json -o flow.json");
});

test("prints a summary for people, or as JSON", () => {
  expect(ideflow("solve net.json --verify").stdout).toMatch(
    /termination time {2}24\n.*mean delay +≈1.7396484.*vt +v → t +2.9375.*Verified/s,
  );
  const { stdout, stderr, status } = ideflow("solve net.json --json");
  expect([JSON.parse(stdout), stderr, status]).toEqual([
    { ...figures, solveSeconds: expect.any(Number) },
    "",
    0,
  ]);
});

test("every algorithm writes the same bytes, and so does a variant from a module", () => {
  for (const algorithm of [
    "extension",
    "acyclic",
    "general",
    fromRoot("examples/label-order/dist/solver.js"),
  ]) {
    expect(ideflow(["solve", "net.json", "--algorithm", algorithm, "-o", "-"]).stdout).toBe(
      read("flow.json"),
    );
  }
});

test("reads standard input, and reads and writes gzip", () => {
  ideflow("solve - -o flow.json.gz", gzipSync(Buffer.from(`\uFEFF${read("net.json")}`, "utf16le")));
  expect(read("flow.json.gz")).not.toContain("ideflow-flow");
  expect(ideflow("verify flow.json.gz").stdout).toBe(
    "Verified: the flow is an IDE, checked exactly.\n",
  );
});

test("verifies with the plain method", () => {
  expect(ideflow("verify flow.json --method plain").stdout).toMatch(/^Verified.*exactly/);
});

test("traces phases and changes of the edge set, and prints statistics", () => {
  const { stdout } = ideflow("solve net.json --algorithm general --trace --stats");
  expect(stdout).toContain("Phase 3, from 2 to 3\n");
  expect(stdout).toMatch(
    /event: edge sw becomes active.*split at node s: edge sv takes 0, edge sw takes 2\n {2}edge set Ẽ at 2: added sw; removed none/s,
  );
  expect(stdout).toMatch(/reorderings +1\n.*L of Claim 7 +7\n.*Proposition 3.8/s);
});

test("prints the paper's bounds only with --stats", () => {
  expect(ideflow("solve net.json --algorithm general --trace").stdout).not.toContain("10^");
});

test("marks a floating-point flow, which verify measures", () => {
  ideflow("solve net.json --arithmetic float -o float.json");
  expect(JSON.parse(read("float.json")).arithmetic).toBe("float");
  expect(JSON.parse(ideflow("verify float.json --json").stdout)).toEqual({
    isEquilibrium: true,
    violation: null,
    detour: 0,
    imbalance: 0,
    tolerance: 1e-6,
  });
});

test("the report on a reduction has the question, and the answer if the flow gives one", () => {
  ideflow("generate 3sat figure-10 --problem avoid-edge -o reduction.json");
  const report = (options) => ideflow(`solve reduction.json --report - ${options}`).stdout;
  expect(report("--verify")).toMatch(
    /"Does this IDE avoid edge[^"]*","answer":"no".*checked exactly/,
  );
  expect(report("--until 1")).toMatch(/"Does this IDE avoid edge[^"]*","answer":"none: /);
});

test("shows Unix times with the digits that tell them apart", () => {
  write("road.csv", "from,to,capacity,time\ns,t,1,1");
  expect(ideflow("solve road.csv --sink t --inflow s:1700000000:1700000002.5:2").stdout).toMatch(
    /termination time +1700000006\n.*1700000002.5\n/s,
  );
});

describe("a run that stops", () => {
  test.each([
    ["--until 7/2", 0, "7/2"],
    ["--max-phases 3", 3, "3"],
    ["--time-limit 0", 3, "0"],
  ])("at %s exits with %i and writes a flow that verifies", async (option, status, until) => {
    const { ended } = start(`solve forever.json ${option} -o part.json`, "stopped");
    expect((await ended).status).toBe(status);
    expect(JSON.parse(read("part.json"))).toMatchObject({
      until,
      summary: { terminationTime: null },
    });
    expect(JSON.parse(ideflow("verify part.json --json").stdout)).toMatchObject({
      isEquilibrium: true,
      isPartial: true,
      until,
    });
  });

  test("for want of a stopping point says so", () => {
    expect(ideflow("solve forever.json")).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("--until"),
    });
  });
});

test("verify exits with 1 and names the condition, the edge and the time", () => {
  const file = JSON.parse(read("flow.json"));
  file.network.edges.push({ id: "short", from: "s", to: "t", capacity: 1, transitTime: "5/2" });
  const { status, stdout } = ideflow("verify - --json", JSON.stringify(file));
  expect([status, JSON.parse(stdout).violation]).toMatchObject([
    1,
    { condition: "inactive-edge", edge: "sv", time: "3/2" },
  ]);
});

test.each([
  ["solve missing.json", "cannot read missing.json: there is no such file"],
  [
    "solve bad.json -o flow.json",
    'bad.json: edges[0] has the unknown key "capcity"; did you mean "capacity"?',
  ],
  ["solve net.json --until soon", '"soon" is not a number'],
  ["solve net.json --tiebreak last", "Did you mean --tie-break?"],
  ["solve net.json --algorithm best", "neither one of event"],
  ["solve net.json --algorithm acyclic --arithmetic float", "exact only"],
  ["solve net.json -o nowhere/flow.json", "cannot write nowhere/flow.json"],
  ["solve net.json -o net.json", "is one of the inputs"],
  ["solve roads.csv --sink t", "--inflows or --inflow"],
  ["solve roads.csv --sink t --inflow s:1", "node:start:end:rate"],
  ["solve net.json -o --verify", "-o needs a value, but is followed by --verify"],
  ["solve net.json --report --verfy", "--report needs a value"],
  ["solve net.json --sink --json", "--sink needs a value"],
  ["solve net.json -o new/", "it is a folder"],
  ["verify flow.json --method plain --tolerance 1e-3", "the plain method is exact"],
  ["solve flow.json", "not a network file"],
  ["verify net.json", "solve it first"],
])("ideflow %s exits with 2, and leaves earlier files whole", (args, message) => {
  write("bad.json", read("net.json").replace("capacity", "capcity"));
  write("roads.csv", "from,to,capacity,time\ns,t,1,1");
  const before = [files(), read("flow.json"), read("net.json")];
  const { status, stdout, stderr } = ideflow(args);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect([files(), read("flow.json"), read("net.json")]).toEqual(before);
});

test.skipIf(!hasData).each([
  ["Anaheim", "2", 1271],
  ["ChicagoSketch", "356", 7715],
])("%s is solved and verified", (name, sink, phases) => {
  const [net, trips] = ["net", "trips"].map((part) => dataPath("tntp", `${name}_${part}.tntp`));
  expect(
    ideflow(["solve", net, "--trips", trips, "--sink", sink, "-o", "roads.json"]).stdout,
  ).toMatch(new RegExp(`phases +${phases}\n`));
  expect(ideflow("verify roads.json").status).toBe(0);
});
