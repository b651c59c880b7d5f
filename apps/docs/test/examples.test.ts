// The code, commands, files and pictures in the docs are the real thing.
import { execFileSync, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { solve } from "@ideflow/core";
import { importNetwork } from "@ideflow/formats";
import { oscillator } from "@ideflow/gadgets";
import { flowSummary, parseFlow, parseNetwork } from "@ideflow/network";
import { networkSvg, plotSvg } from "@ideflow/render";
import { describe, expect, onTestFinished, test } from "vitest";
import { dataPath, hasData, root } from "../../../test/data.js";
import {
  codeBlocks,
  isInstallation,
  pages,
  promisedOutput,
  readPage,
} from "../../../test/markdown.js";

const withBlocks = (language) => pages.filter((page) => codeBlocks(page, language).length > 0);

test("each program compiles against the built packages, and prints what it says", () => {
  const folder = join(root, "apps/docs/.snippets");
  mkdirSync(folder, { recursive: true });
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const programs = withBlocks("ts").flatMap((page) =>
    codeBlocks(page, "ts").map((code, i) => ({
      code,
      path: join(folder, `${page.replace(/\W/g, "-")}-${i}`),
    })),
  );
  for (const { code, path } of programs) writeFileSync(`${path}.ts`, code);
  const options = "--strict --module nodenext --target es2022 --skipDefaultLibCheck".split(" ");
  const tsc = [
    join(root, "node_modules/typescript/bin/tsc"),
    ...options,
    ...programs.map(({ path }) => `${path}.ts`),
  ];
  expect(spawnSync(process.execPath, tsc, { encoding: "utf8" }).stdout).toBe("");
  for (const { code, path } of programs) {
    expect(execFileSync(process.execPath, [`${path}.js`], { encoding: "utf8" }), path).toBe(
      promisedOutput(code),
    );
  }
});

test.each(withBlocks("sh"))("the commands of %s succeed", (page) => {
  const cwd = mkdtempSync(join(tmpdir(), "ideflow-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  symlinkSync(join(root, "apps/cli/dist/ideflow.js"), join(cwd, "ideflow"));
  symlinkSync(join(root, "examples"), join(cwd, "examples"));
  for (const folder of hasData ? ["tntp", "matsim"] : []) {
    for (const name of readdirSync(dataPath(folder)))
      symlinkSync(dataPath(folder, name), join(cwd, name));
  }
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH };
  for (const code of codeBlocks(page, "sh")) {
    if (isInstallation(code)) continue;
    // Later blocks may need what this one writes.
    if (!hasData && /\.tntp|\.xml/.test(code)) return;
    const { status, stderr } = spawnSync("bash", ["-eo", "pipefail", "-c", code], {
      cwd,
      env,
      encoding: "utf8",
    });
    expect(status, code + stderr).toBe(0);
  }
});

test("the sample files are a network and its flow", () => {
  const [network, flow] = codeBlocks("apps/docs/reference/formats.md", "json");
  expect(flowSummary(solve(parseNetwork(network)).flow)).toEqual(JSON.parse(flow).summary);
  expect(flowSummary(parseFlow(flow))).toEqual(JSON.parse(flow).summary);
});

test("links between pages lead somewhere", () => {
  const targets = pages.flatMap((page) =>
    Array.from(readPage(page).matchAll(/\]\((?!https:|\/)([^)#]+)/g), ([, link]) =>
      join(dirname(page), link),
    ),
  );
  expect(targets.length).toBeGreaterThan(30);
  expect(targets.filter((target) => !existsSync(join(root, target)))).toEqual([]);
});

function blockedTown() {
  const file = (name) => ({ name, content: readPage(`examples/town/${name}.csv`) });
  const options = { trips: file("trips"), incident: ["bridge:7:30:8:00:0"] };
  return solve(importNetwork(file("roads"), options).network).flow;
}

describe("the pictures are what ideflow draws", () => {
  const swinging = solve(oscillator(20)).flow;
  test.each([
    [
      "public/rush-hour",
      () =>
        networkSvg(solve(parseNetwork(readPage("examples/rush-hour.json"))).flow, {
          time: 26,
          width: 660,
        }),
    ],
    ["guide/incident-queues", () => plotSvg(blockedTown(), { plot: "queues", width: 640 })],
    ["guide/oscillator", () => networkSvg(swinging, { time: "5/2", width: 640 })],
    ["guide/oscillator-queues", () => plotSvg(swinging, { plot: "queues", width: 640 })],
  ])("%s", async (name, draw) => {
    await expect(draw()).toMatchFileSnapshot(`../${name}.svg`);
  });
});
