// The two promises to users: their programs keep working, and their files keep opening.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Rational, solve } from "@ideflow/core";
import { flowChunks, flowSummary, networkChunks, parseFlow, parseNetwork } from "@ideflow/network";
import { verify } from "@ideflow/verify";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { root } from "./data.js";
import { packageFolders } from "./markdown.js";

describe("the public API", () => {
  const entryOf = (folder) => join(root, folder, "dist/index.d.ts");
  const program = ts.createProgram(packageFolders.map(entryOf), {
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });

  test.each(packageFolders)("of %s is as recorded", async (folder) => {
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(entryOf(folder))),
    );
    const declarations = exported
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map((symbol) => {
        const [node] = checker.getAliasedSymbol(symbol).declarations;
        const file = node.getSourceFile();
        if (!file.fileName.includes(`${folder}/dist/`)) return `re-exported ${symbol.name}`;
        return printer
          .printNode(ts.EmitHint.Unspecified, node, file)
          .replace(/^export /, "")
          .replace(/\n +private .*/g, "");
      });
    await expect(`${declarations.join("\n\n")}\n`).toMatchFileSnapshot(`../${folder}/api.snap`);
  });
});

describe("files of format version 1", () => {
  const stored = (name) => readFileSync(join(root, "test/fixtures/version-1", name), "utf8");
  const content = (chunks) => ({ ...JSON.parse([...chunks].join("")), version: 1 });

  test("a network opens whole", () => {
    expect(content(networkChunks(parseNetwork(stored("network.json"))))).toEqual(
      JSON.parse(stored("network.json")),
    );
  });

  test.each(["flow.json", "partial-float-flow.json"])("%s opens whole, and verifies", (name) => {
    const flow = parseFlow(stored(name));
    const { summary, ...rest } = JSON.parse(stored(name));
    expect(content(flowChunks(flow))).toMatchObject(rest);
    expect(Number(flowSummary(flow).phases)).toBe(summary.phases);
    expect(verify(flow).violation).toBeNull();
  });
});

describe("exact files", () => {
  const stored = (name) => readFileSync(join(root, "test/fixtures", name), "utf8");
  const textOf = (chunks) => [...chunks].join("");

  test("of a run with one sink keep their bytes", () => {
    const { network } = parseFlow(stored("version-1/flow.json"));
    expect(textOf(flowChunks(solve(network).flow))).toBe(stored("version-1/flow.json"));
  });

  test("of format version 2 open whole, and verify", () => {
    const network = stored("version-2/network.json");
    expect(textOf(networkChunks(parseNetwork(network)))).toBe(network);
    for (const text of [stored("version-2/flow.json"), stored("version-2/partial-flow.json")]) {
      expect(textOf(flowChunks(parseFlow(text)))).toBe(text);
      expect(verify(parseFlow(text), { method: "plain" }).violation).toBeNull();
    }
  });
});

describe("files of format version 3", () => {
  const stored = (name) => readFileSync(join(root, "test/fixtures/version-3", name), "utf8");
  const textOf = (chunks) => [...chunks].join("");

  test("a network with capacity changes opens whole", () => {
    const network = parseNetwork(stored("network.json"));
    expect(textOf(networkChunks(network))).toBe(stored("network.json"));
    expect(network.edge("bridge").changes.map(({ capacity }) => `${capacity}`)).toEqual([
      "0",
      "3/2",
    ]);
  });

  test("a network with a profile opens whole", () => {
    const network = parseNetwork(stored("profile-network.json"));
    expect(textOf(networkChunks(network))).toBe(stored("profile-network.json"));
    expect(network.inflows).toHaveLength(10_101);
    expect(JSON.stringify(network.inflows[102])).toBe(
      '{"node":"1","sink":"t","start":"1","end":"2","rate":"4/7"}',
    );
  });

  test.each([
    ["flow.json", "instantaneous", false],
    ["dynamic-flow.json", "dynamic", false],
    ["stepped-flow.json", "instantaneous", true],
  ])("%s opens whole, and verifies", (name, equilibrium, hasError) => {
    const flow = parseFlow(stored(name));
    const [{ summary, ...written }, { summary: stated, ...file }] = [
      textOf(flowChunks(flow)),
      stored(name),
    ].map((text) => JSON.parse(text));
    expect(written).toEqual(file);
    expect(Rational.from(summary.totalTravelTime).toNumber()).toBeCloseTo(
      Rational.from(stated.totalTravelTime).toNumber(),
      9,
    );
    expect([flow.equilibrium, flow.delayError > 0]).toEqual([equilibrium, hasError]);
    expect(verify(flow).violation).toBeNull();
  });
});

test("the jsbi condition picks the JSBI build, which gives the same flow", () => {
  const script = `
    import { solve, Rational } from "@ideflow/core";
    import { gridNetwork } from "@ideflow/gadgets";
    import { flowChunks } from "@ideflow/network";
    console.log(Object.values(Rational.ONE).some((field) => typeof field === "bigint"));
    console.log([...flowChunks(solve(gridNetwork({ rows: 6, sources: 20 })).flow)].join(""));`;
  const [native, jsbi] = [[], ["--conditions=jsbi"]].map((flags) =>
    execFileSync(process.execPath, [...flags, "--input-type=module", "-e", script], {
      cwd: join(root, "apps/docs"),
      encoding: "utf8",
    }),
  );
  expect(native).toMatch(/^true\n.*"terminationTime"/s);
  expect(jsbi).toBe(native.replace("true", "false"));
});
