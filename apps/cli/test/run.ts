import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const fromRoot = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
export const command = fromRoot("apps/cli/dist/ideflow.js");

/** A scratch folder, and the built command running in it. */
export function workspace() {
  const cwd = mkdtempSync(join(tmpdir(), "ideflow-"));
  afterAll(() => rmSync(cwd, { recursive: true }));
  return {
    cwd,
    ideflow(args, input) {
      const list = typeof args === "string" ? args.split(" ") : args;
      return spawnSync(process.execPath, [command, ...list], { cwd, input, encoding: "utf8" });
    },
    /** A line for bash, which knows the command as `ideflow`. */
    shell(line) {
      const script = `ideflow() { "${process.execPath}" "${command}" "$@"; }; ${line}`;
      return spawnSync("bash", ["-o", "pipefail", "-c", script], { cwd, encoding: "utf8" });
    },
    /** Starts the command, whose standard input stays open. clock.cjs explains the `clock`. */
    start(args, clock: "running" | "stopped") {
      const words = ["--require", fromRoot("apps/cli/test/clock.cjs"), command, ...args.split(" ")];
      const env = { ...process.env, TEST_CLOCK: clock };
      const child = spawn(process.execPath, words, { cwd, env });
      const printed = { stdout: "", stderr: "" };
      for (const name of ["stdout", "stderr"])
        child[name].on("data", (text) => (printed[name] += text));
      const ended = once(child, "close").then(([status]) => ({ status, ...printed }));
      const says = async (text) => {
        while (!printed.stderr.includes(text)) await once(child.stderr, "data");
      };
      return { child, ended, says };
    },
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, content) => writeFileSync(join(cwd, name), content),
    files: () => readdirSync(cwd),
  };
}
