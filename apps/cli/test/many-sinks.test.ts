import { beforeAll, expect, test } from "vitest";
import { workspace } from "./run.js";

const { ideflow, read, write } = workspace();
const json = (args) => JSON.parse(ideflow(`${args} --json`).stdout);

/** Two sinks share a bridge of capacity 1, so the last of 8 units leaves it at 9 and arrives at 10. */
const bridge = {
  format: "ideflow-network",
  version: 2,
  edges: [
    { id: "bridge", from: "s", to: "v", capacity: 1, transitTime: 1 },
    ...["a", "b"].map((to) => ({ id: to, from: "v", to, capacity: 1, transitTime: 1 })),
  ],
  inflows: ["a", "b"].map((sink) => ({ node: "s", sink, start: 0, end: 4, rate: 1 })),
  meta: { units: { time: "min", volume: "veh" } },
};

beforeAll(() => write("bridge.json", JSON.stringify(bridge)));

test("a few sinks are solved exactly, with a notice, units and a trace", () => {
  const { stdout, stderr, status } = ideflow("solve bridge.json --verify --trace");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/exactly.*--algorithm stepped/)]);
  expect(stdout).toMatch(
    /Phase 1.*Exact IDE.*with 2 sinks.*termination time +10 min.*volume +8 veh.*checked exactly/s,
  );
});

test("a flow in steps says that it is approximate, and so do its verdict and its report", () => {
  const { stdout } = ideflow("solve bridge.json --step 1/2 --verify -o flow.json --report r.html");
  expect(stdout).toMatch(
    /^Approximate IDE.*step +0.5 min.*instantaneous gap.*as an approximate IDE/s,
  );
  expect(stdout).not.toMatch(/remainder|not arrived|trace/);
  expect(read("r.html")).toMatch(/"solver":"stepped".*as an approximate IDE/);
  expect(json("verify flow.json")).toMatchObject({ isEquilibrium: true, gap: 0 });
});

test("verify cannot decide from totals, and says what to run", () => {
  const file = JSON.parse(read("flow.json"));
  for (const edge of file.edges) edge.sinks = undefined;
  expect(ideflow("verify -", JSON.stringify(file))).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/cannot decide.*--verify.*--by-sink/),
  });
});

test("the verifier on the second core finds the solver's gap, also of a partial flow", () => {
  ideflow("generate grid --rows 12 --sinks 20 --sources 60 -o grid.json");
  const { gap, step, verdict } = json("solve grid.json --step 1/2 --until 6.2 --verify");
  expect([step, verdict.isEquilibrium, verdict.until]).toEqual([0.5, true, "6.2"]);
  expect(gap).toBeGreaterThan(0);
  expect(verdict.gap / gap).toBeCloseTo(1, 6);
});

test("a step far too long is not verified, and the second core says why", () => {
  const { status, stdout } = ideflow("solve grid.json --step 64 --verify");
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(
      /Not verified: the step is too long.*gap.*taken from the gap that the flow/s,
    ),
  ]);
});

test("a flow that circles is periodic, with the volume that stays", () => {
  const { stdout, status } = ideflow("solve -", ideflow("generate non-terminating").stdout);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/period 5 .*540 never arrives/)]);
});

test("a trip table far beyond the roads is refused, unless the run is bounded", () => {
  const zones = [..."abcdefghi"];
  write("star.csv", `from,to,capacity,time\n${zones.map((zone) => `s,${zone},1,1\n`).join("")}`);
  write("od.csv", `origin,destination,volume\n${zones.map((zone) => `s,${zone},1e6\n`).join("")}`);
  expect(ideflow("solve star.csv --trips od.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("correct the units"),
  });
  expect(ideflow("solve star.csv --trips od.csv --until 5").status).toBe(0);
});

test.each([
  ["--algorithm thin-flow --step 1", "--step needs --algorithm stepped"],
  ["--arithmetic exact --by-sink", "--by-sink needs --algorithm stepped"],
  ["--gap 1e-3 --arithmetic exact", "--arithmetic exact does not apply"],
  ["--gap 1e-3 --step 1", "give one of them"],
  ["--step 1 --trace", "--trace does not apply"],
  ["--algorithm general", "pick one with --sink"],
])("%s is refused", (options, message) => {
  expect(ideflow(`solve bridge.json ${options}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
