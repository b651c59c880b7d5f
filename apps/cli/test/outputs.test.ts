import { lstatSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { workspace } from "./run.js";

const { ideflow, shell, read, write, files, cwd } = workspace();

describe.skipIf(process.platform === "win32")("outputs", () => {
  beforeAll(() => {
    ideflow("generate oscillator --duration 20 -o net.json");
    ideflow("solve net.json -o flow.json");
    write("variant.mjs", 'export default { name: "variant", extend() {} };');
    shell("ln -s target link; ln -s . here; ln -s loop loop; ln net.json twin.json");
  });

  test.each([
    ["solve - -o net.json < net.json", "net.json is one of the inputs"],
    ["convert net.json -o twin.json", "twin.json is one of the inputs"],
    ["convert net.json >> net.json", "standard output is one of the inputs"],
    ["solve net.json --algorithm ./variant.mjs -o variant.mjs", "is one of the inputs"],
    ["solve net.json -o link --report target", "name the same file"],
    ["solve net.json -o here/new --report new", "name the same file"],
    ["solve net.json -o - --report /dev/stdout", "name the same file"],
    ["solve net.json -o loop", "go round in a circle"],
    ["solve net.json -o /dev/fd/3 3< flow.json", "it is not open for that"],
    ["solve net.json > /dev/full", "cannot write to standard output"],
  ])("%s is refused, and changes nothing", (line, message) => {
    const state = () => [files(), ...["net.json", "flow.json", "variant.mjs"].map(read)];
    const before = state();
    expect(shell(`ideflow ${line}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(state()).toEqual(before);
  });

  test.each(["/dev/stdout >> log", "log >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log"])(
    "-o %s adds the flow, and only that, to the log",
    (redirection) => {
      write("log", "earlier\n");
      const { status, stdout, stderr } = shell(`ideflow solve net.json -o ${redirection}`);
      expect([status, read("log")]).toEqual([0, `earlier\n${read("flow.json")}`]);
      expect(stdout + stderr).toContain("Worst queues");
    },
  );

  test("follow a dangling link, and keep a file's mode whatever the umask", () => {
    shell(
      "ideflow convert net.json -o link; chmod 664 target; umask 077; ideflow solve net.json -o link",
    );
    expect(lstatSync(join(cwd, "link")).isSymbolicLink()).toBe(true);
    expect(read("target")).toBe(read("flow.json"));
    expect(statSync(join(cwd, "target")).mode & 0o777).toBe(0o664);
  });

  test("may all go to /dev/null", () => {
    const { stdout } = ideflow("solve net.json -o /dev/null --report /dev/null");
    expect(stdout).toContain("Worst queues");
  });

  test("a write that fails halfway leaves the earlier file and no draft", () => {
    const before = [files(), read("flow.json")];
    expect(shell("ulimit -f 1; ideflow solve net.json --until 19 -o flow.json").status).toBe(2);
    expect([files(), read("flow.json")]).toEqual(before);
  });

  test("a reader that has left changes neither the status nor the files", () => {
    // The loop ends when the pipe has lost its reader.
    const unread = (args) => shell(`{ (while echo; do :; done); ideflow ${args}; } 2>&1 | true`);
    const { status } = unread("solve net.json --trace --json -o late.json");
    expect([status, read("late.json")]).toEqual([0, read("flow.json")]);
    expect(unread("verify missing.json").status).toBe(2);
  });
});
