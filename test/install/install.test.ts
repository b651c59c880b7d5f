// Follows the installation instructions, as written, in a clone of the last commit.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { root } from "../data.js";
import { codeBlocks, isInstallation, promisedOutput } from "../markdown.js";

const home = mkdtempSync(join(tmpdir(), "ideflow-"));
const clone = join(home, "ideflow");
const tool = (name) => join(root, "node_modules/.bin", name);
const [start, installCommand, installFromGit, installCore] = codeBlocks(
  "apps/docs/guide/getting-started.md",
  "sh",
).filter(isInstallation);

// A newcomer has none of this checkout's tools, and no npm script around them.
const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(?!config_)|npm_config_(user_agent|.*prefix)|INIT_CWD|NODE_(PATH|ENV))/.test(name),
    ),
  ),
  PATH: [join(home, "global/bin"), ...path].join(delimiter),
  npm_config_prefix: join(home, "global"),
};

function shell(commands, cwd = clone) {
  const { status, stdout, stderr } = spawnSync("bash", ["-eo", "pipefail", "-c", commands], {
    cwd,
    env,
    encoding: "utf8",
    timeout: 300_000,
  });
  expect(status, `${commands}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

function expectWorkingCommand(ideflow, cwd) {
  const commands = [
    "generate oscillator --duration 20 -o n.json",
    "solve n.json -o f.json --report r.html",
    "verify f.json",
  ];
  expect(shell(commands.map((command) => `${ideflow} ${command}`).join("\n"), cwd)).toMatch(
    /phases +43\n.*Verified/s,
  );
}

afterAll(() => rmSync(home, { recursive: true }), 120_000);

test("npm start works in a fresh clone", () => {
  shell(`mkdir -p global/lib && git clone --quiet "${root}" ideflow`, home);
  expect(shell(start)).toContain("Worst queues");
});

test("the command installs from its tarball", () => {
  shell(installCommand);
  expectWorkingCommand("ideflow", home);
});

test("the command installs from a git URL", () => {
  shell(installFromGit);
  expectWorkingCommand("node_modules/.bin/ideflow", join(home, "study"));
});

test("the core installs alone, serves a NodeNext program and is small", () => {
  const app = join(home, "app");
  const [program] = codeBlocks("apps/docs/guide/core.md", "ts");
  shell(installCore);
  expect(readdirSync(join(app, "node_modules")).filter((name) => name[0] !== ".")).toEqual([
    "@ideflow",
    "jsbi",
    "zod",
  ]);
  writeFileSync(join(app, "main.mts"), program);
  expect(
    shell(
      `"${tool("tsc")}" --strict --module nodenext --target es2022 main.mts && node main.mjs`,
      app,
    ),
  ).toBe(promisedOutput(program));

  const { buildSync } = createRequire(join(root, "packages/render/package.json"))("esbuild");
  buildSync({
    entryPoints: [join(app, "main.mjs")],
    outfile: join(app, "bundle.mjs"),
    bundle: true,
    minify: true,
    format: "esm",
  });
  const bytes = gzipSync(readFileSync(join(app, "bundle.mjs"))).length;
  console.log(`The core bundles to ${(bytes / 1000).toFixed(1)} kB, minified and gzipped.`);
  expect(shell("node bundle.mjs", app)).toBe(promisedOutput(program));
  expect(bytes).toBeLessThan(25_000);
});

test("every tarball has its licence and README, and satisfies publint and attw", () => {
  const tarballs = readdirSync(join(clone, "tarballs")).map((name) => `tarballs/${name}`);
  expect(tarballs).toHaveLength(12);
  for (const tarball of tarballs) {
    expect(shell(`tar -tf ${tarball}`).split("\n")).toEqual(
      expect.arrayContaining(["package/LICENSE", "package/README.md"]),
    );
    shell(`"${tool("publint")}" run --strict ${tarball}`);
    if (!tarball.includes("-cli-")) shell(`"${tool("attw")}" --profile esm-only ${tarball}`);
  }
});
