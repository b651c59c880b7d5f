import { beforeAll, describe, expect, test } from "vitest";
import { workspace } from "./run.js";

const { ideflow, shell, start, read, write, files } = workspace();

/** Waits, without a turn of the event loop, until its thread is stopped. */
const HANG = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)";
const EXTENSION = "{ start, end, inflows: [], outflowsChange: false, localPhases: 0 }";

function writeSolver(name, body) {
  const extend = `*extend(network) { let start = network.inflows[0].start.mul(0), end; ${body} }`;
  write(`${name}.mjs`, `export default { name: "${name}", ${extend} };`);
}

/** Hangs in the first work that calls `method` of the network's `part`, once the solving is done. */
function writeTrap(name, part, method) {
  const trap = `${part}.${method} = () => { console.error("stuck"); ${HANG}; };`;
  writeSolver(name, `end = start.add(2); ${trap} yield ${EXTENSION};`);
}

beforeAll(() => {
  const edges = [{ id: "st", from: "s", to: "t", capacity: 1, transitTime: 1 }];
  const inflows = [{ node: "s", start: 19, end: 20, rate: 2 }];
  const network = { format: "ideflow-network", version: 1, sink: "t", edges, inflows };
  write("later.json", JSON.stringify(network));
  writeSolver(
    "endless",
    `console.error("at work"); for (; ; start = end) { end = start.add("1e-9"); yield ${EXTENSION}; }`,
  );
  writeSolver("stuck", `console.error("stuck"); ${HANG};`);
  writeSolver("greedy", "for (const kept = []; ; ) kept.push(new Array(1e4).fill(0.5));");
  writeSolver("faulty", 'throw new TypeError("a slip")');
  writeTrap("unwritable", "network.edges[0].capacity", "toString");
});

describe.skipIf(process.platform === "win32")("Ctrl-C", () => {
  test("stops the solver, writes a flow that verifies, and skips the verification", async () => {
    const { child, ended, says } = start(
      "solve later.json --algorithm ./endless.mjs -o cut.json --verify --json",
      "stopped",
    );
    await says("at work");
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    const result = JSON.parse(stdout);
    expect([status, result.status, result.skipped]).toEqual([130, "cancelled", ["verify"]]);
    expect(result.verdict).toBeUndefined();
    expect(ideflow("verify cut.json").stdout).toContain("a partial IDE");
  });

  test("gives up on work that does not come to an end, if no file is at stake", async () => {
    const { child, ended, says } = start("solve later.json --algorithm ./stuck.mjs", "running");
    await says("stuck");
    child.kill("SIGTERM");
    expect(await ended).toMatchObject({
      status: 143,
      stderr: expect.stringContaining("interrupted while solving"),
    });
  });

  test("waits for a report that is the only file, and says what it is waiting for", async () => {
    const { child, ended, says } = start(
      "solve later.json --algorithm ./unwritable.mjs --until 1 --report r.html",
      "running",
    );
    for (const text of ["stuck", "still writing"]) {
      await says(text);
      child.kill("SIGINT");
    }
    expect(await ended).toMatchObject({
      status: 130,
      stderr: expect.stringMatching(/still writing the report.*skipped the report/s),
    });
  });

  test("pressed again ends the writing, and leaves the earlier file and no draft", async () => {
    write("kept.json", "earlier");
    const before = files();
    const { child, ended, says } = start(
      "solve later.json --algorithm ./unwritable.mjs --until 1 -o kept.json --verify",
      "stopped",
    );
    await says("stuck");
    expect(files()).toHaveLength(before.length + 1);
    const presses = setInterval(() => child.kill("SIGINT"), 100);
    child.stdout.once("data", () => clearInterval(presses));
    child.once("exit", () => clearInterval(presses));
    const { stdout, stderr } = await ended;
    expect([files(), read("kept.json")]).toEqual([before, "earlier"]);
    expect(stdout).toContain("The flow was not checked.");
    expect(stderr).toContain("skipped the flow file, the summary's figures, the verification");
  });
});

describe.concurrent("--time-limit", () => {
  test("bounds the wait for input", async () => {
    expect(await start("solve - --time-limit 0 -o none.json", "running").ended).toEqual({
      status: 3,
      stdout: "",
      stderr: "notice: the time limit ran out while reading; nothing was solved\n",
    });
    expect(files()).not.toContain("none.json");
  });

  test("bounds a solver that never yields", async () => {
    const { ended } = start("solve later.json --algorithm ./stuck.mjs --time-limit 1", "running");
    expect((await ended).status).toBe(3);
  });
});

test("running out of memory names the remedy", () => {
  expect(
    shell("NODE_OPTIONS=--max-old-space-size=64 ideflow solve later.json --algorithm ./greedy.mjs"),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: out of memory while solving.*--max-old-space-size=128/),
  });
});

test("a solver that throws does not pass for a flow that is no IDE", () => {
  expect(ideflow("solve later.json --algorithm ./faulty.mjs")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("error: a slip"),
  });
});
