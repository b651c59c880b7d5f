// The options for dynamic equilibria, errors, falling back, warnings and times of day, end to end.
import { beforeAll, expect, test } from "vitest";
import { workspace } from "./run.js";

const { ideflow, shell, read, write } = workspace();
const json = (args) => JSON.parse(ideflow(`${args} --json`).stdout);

beforeAll(() => {
  ideflow("generate oscillator --duration 20 -o net.json");
  ideflow("generate grid --rows 3 --sinks 2 --sources 6 -o grid.json");
});

test("the two kinds of equilibrium are told apart, and compared", () => {
  ideflow("solve net.json -o ide.json");
  expect(json("solve net.json --equilibrium dynamic --verify -o dynamic.json")).toMatchObject({
    equilibrium: "dynamic",
    totalTravelTime: "119",
    verdict: { isEquilibrium: true, equilibrium: "dynamic" },
  });
  expect(ideflow("verify ide.json --equilibrium dynamic")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Not a dynamic equilibrium.*relative gap/s),
  });
  expect(ideflow("query dynamic.json --time 2").stdout).toMatch(/^Exact dynamic equilibrium/);
  // (19147/128 − 119) / 40
  expect(ideflow("compare ide.json dynamic.json").stdout).toContain("only the present costs 0.765");
});

test("a dynamic equilibrium in steps iterates, and a limit leaves the best flow", () => {
  const solved = json("solve grid.json --equilibrium dynamic --step 1/4 --verify");
  expect(solved).toMatchObject({ equilibrium: "dynamic", verdict: { isEquilibrium: true } });
  expect([solved.gap <= 1e-3, solved.iterations > 1, solved.status]).toEqual([
    true,
    true,
    undefined,
  ]);
  expect(
    ideflow("solve grid.json --equilibrium dynamic --step 1/4 --gap 1e-9 --max-phases 2"),
  ).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/iterations +2, stopped by --max-phases.*relative gap/s),
  });
});

test("--delay-error bounds the estimate, which a comparison heeds", () => {
  const { delayError } = json("solve grid.json --delay-error 1% -o fine.json");
  expect([delayError > 0, delayError <= 0.01]).toEqual([true, true]);
  expect(ideflow("solve grid.json --algorithm stepped -o coarse.json").stdout).toMatch(
    /mean delay .*, with an estimated error of .*%/,
  );
  expect(ideflow("compare coarse.json fine.json").stdout).toContain("smaller than the two flows'");
});

test("falling back is reported, and the trace of the exact flow is not missed silently", () => {
  const network = ideflow("generate oscillator --duration 100").stdout;
  const { status, stdout, stderr } = ideflow("solve - --exact-work 0 --trace --json", network);
  expect([status, JSON.parse(stdout).fallback]).toMatchObject([
    0,
    { from: "event", to: "stepped" },
  ]);
  expect(stderr).toMatch(/given up.*--arithmetic exact.*has no trace/s);
});

test("a warning has its own line, is in the JSON and the report, and --strict refuses it", () => {
  write("bare.csv", "from,to,capacity,time (min)\n1,2,1800,5\n2,3,1800,5\n");
  write("od.csv", "origin,destination,trips\n1,3,3600\n");
  const { stdout, stderr } = ideflow("solve bare.csv --trips od.csv --json --report r.html");
  const { warnings } = JSON.parse(stdout);
  expect(warnings).toEqual([expect.stringContaining("108,000")]);
  expect(stderr.split("\n")).toContain(`warning: ${warnings[0]}`);
  expect(read("r.html")).toContain(warnings[0]);
  expect(ideflow("solve bare.csv --trips od.csv --strict").status).toBe(2);
});

test("options take times of day, and results show them", () => {
  write("road.csv", "from,to,capacity (veh/h),time (min)\ns,t,600,5\n");
  write("peak.csv", "origin,destination,start,end,trips\ns,t,7:00,7:30,600\n");
  // Twice the capacity enters, so whoever leaves at 7:10 waits for ten minutes.
  const solved = ideflow("solve road.csv --trips peak.csv --until 8:00 --step 0:00:30 -o day.json");
  expect(solved.stdout).toMatch(/up to time +08:00, .*step +0.5 min.*300 veh +30 min +07:30/s);
  expect(ideflow("query day.json --time 7:10 --from s").stdout).toMatch(/s +t +07:10 +07:25 +15\n/);
  const table = ideflow("export day.json --table intervals --interval 0:30").stdout;
  expect(table).toMatch(/,420,450,/);
  expect(ideflow("export day.json --time 7:10 --format svg").stdout).toContain("07:10");
  expect(ideflow("solve net.json --until 7:30").stderr).toContain("is a time of day, but");
});

test("export draws a network without a flow, and a flow's whole period", () => {
  expect(ideflow("export - --format tikz", read("net.json")).stdout).toContain("{tikzpicture}");
  const map = ideflow("export - --format svg --whole-period total-delay", read("ide.json"));
  expect(map.stdout).toMatch(/<svg.*whole period/s);
  expect(ideflow("export net.json --format svg --time 1")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("solve it first"),
  });
});

test.skipIf(process.platform !== "linux")("a limited address space is no crash", () => {
  // This many sinks and edges would otherwise be verified in a further thread.
  ideflow("generate grid --rows 12 --sinks 20 --sources 60 -o large.json");
  const solve = "ideflow solve large.json --step 1/2 --until 3 --verify";
  expect(shell(`ulimit -v 2000000; ${solve}`).status).toBe(0);
  expect(shell(`ulimit -v 1300000; ${solve}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("ulimit -v raises that"),
  });
});
