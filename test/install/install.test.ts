// Follows the installation instructions, as written, in a clone of the last commit.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { root } from "../data.js";
import { codeBlocks, isInstallation, packageFolders, promisedOutput } from "../markdown.js";

const home = mkdtempSync(join(tmpdir(), "ideflow-"));
const clone = join(home, "ideflow");
const tool = (name) => join(root, "node_modules/.bin", name);
const [start, installCommand, installFromGit] = codeBlocks(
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
    "generate grid --rows 12 --sinks 20 --sources 20 -o g.json",
    "solve g.json --verify",
  ];
  expect(shell(commands.map((command) => `${ideflow} ${command}`).join("\n"), cwd)).toMatch(
    /phases +43\n.*checked exactly.*Verified as an approximate IDE/s,
  );
}

/** A guide's programs are plain JavaScript too. */
function expectProgramsToRun(page, project) {
  for (const program of codeBlocks(page, "ts")) {
    writeFileSync(join(project, "main.js"), program);
    expect(shell("node main.js", project)).toBe(promisedOutput(program));
  }
}

afterAll(() => rmSync(home, { recursive: true }), 120_000);

test("npm start works in a fresh clone", () => {
  shell(`mkdir -p global/lib && git clone --quiet "${root}" ideflow`, home);
  expect(shell(start)).toContain("Worst queues");
  expect(
    ["node_modules/.bin/turbo", "packages/core/dist"].filter((path) =>
      existsSync(join(clone, path)),
    ),
  ).toEqual([]);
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
  const [setUp, run] = codeBlocks("apps/docs/guide/core.md", "sh");
  const [program] = codeBlocks("apps/docs/guide/core.md", "ts");
  shell(setUp);
  expect(readdirSync(join(app, "node_modules")).filter((name) => name[0] !== ".")).toEqual([
    "@ideflow",
    "jsbi",
    "typescript",
    "zod",
  ]);
  writeFileSync(join(app, "main.ts"), program);
  expect(shell(run, app)).toBe(promisedOutput(program));

  const { buildSync } = createRequire(join(root, "packages/render/package.json"))("esbuild");
  buildSync({
    entryPoints: [join(app, "main.js")],
    outfile: join(app, "bundle.mjs"),
    bundle: true,
    minify: true,
    format: "esm",
  });
  const bytes = gzipSync(readFileSync(join(app, "bundle.mjs"))).length;
  console.log(`The core bundles to ${(bytes / 1000).toFixed(1)} kB, minified and gzipped.`);
  expect(shell("node bundle.mjs", app)).toBe(promisedOutput(program));
  expect(bytes).toBeLessThan(32_000);
});

test("the core alone names the package for many sinks, which then installs beside it", () => {
  const app = join(home, "app");
  const network = `new Network({
    edges: ["a", "b"].map((to) => ({ from: "s", to, capacity: 1, transitTime: 1 })),
    inflows: ["a", "b"].map((sink) => ({ node: "s", sink, start: 0, end: 1, rate: 2 })),
  })`;
  const output = (...lines) => {
    const imports = 'import { Network, solve } from "@ideflow/core";';
    writeFileSync(join(app, "sinks.js"), [imports, ...lines].join("\n"));
    return shell("node sinks.js", app);
  };
  expect(
    output(`try { solve(${network}); } catch (error) { console.log(error.message); }`),
  ).toContain("@ideflow/solver-thin-flow");

  shell("npm install ../ideflow/tarballs/ideflow-solver-{thin-flow,stepped}-*.tgz", app);
  expect(
    output(
      'import { steppedSolver } from "@ideflow/solver-stepped";',
      'import { thinFlowSolver } from "@ideflow/solver-thin-flow";',
      "for (const solver of [thinFlowSolver, steppedSolver({ step: 1 })])",
      `  console.log(String(solve(${network}, { solver }).flow.terminationTime));`,
    ),
  ).toBe("3\n3\n");
});

test("the solvers and their automatic choice install beside the core", () => {
  const page = "apps/docs/guide/core.md";
  shell(codeBlocks(page, "sh").at(-1), join(home, "app"));
  expectProgramsToRun(page, join(home, "app"));
});

test("the gadgets install, and serve the programs of their guide", () => {
  const page = "apps/docs/guide/reductions.md";
  shell(codeBlocks(page, "sh").find(isInstallation));
  expectProgramsToRun(page, join(home, "reductions"));
});

test("a variant outside the repository conforms, and runs in the command", () => {
  const variant = join(home, "variant");
  const [setUp, run] = codeBlocks("CONTRIBUTING.md", "sh").filter(isInstallation);
  const [check] = codeBlocks("CONTRIBUTING.md", "js");
  shell(setUp);
  writeFileSync(join(variant, "check.js"), check);
  const output = shell(run, variant);
  expect(output).toContain(promisedOutput(check));
  expect(output).toMatch(/Exact IDE.*Verified/s);
});

test("every tarball has its licence and README, and satisfies publint and attw", () => {
  const tarballs = readdirSync(join(clone, "tarballs")).map((name) => `tarballs/${name}`);
  expect(tarballs).toHaveLength(packageFolders.length + 1);
  for (const tarball of tarballs) {
    expect(shell(`tar -tf ${tarball}`).split("\n")).toEqual(
      expect.arrayContaining(["package/LICENSE", "package/README.md"]),
    );
    shell(`"${tool("publint")}" run --strict ${tarball}`);
    if (!tarball.includes("-cli-")) shell(`"${tool("attw")}" --profile esm-only ${tarball}`);
  }
});
