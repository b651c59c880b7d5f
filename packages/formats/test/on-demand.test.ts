import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test("Node loads the reader of HDF5 only when a file is opened", () => {
  const script = `
    const isLoaded = () => Object.keys(require.cache).some((path) => /jsfive.dist/.test(path));
    const { File } = require("#jsfive");
    const before = isLoaded();
    try { new File(new ArrayBuffer(0)); } catch {}
    console.log(before, isLoaded());`;
  const cwd = new URL("..", import.meta.url);
  expect(`${execFileSync(process.execPath, ["-e", script], { cwd })}`).toBe("false true\n");
});
