import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Network, solve } from "@ideflow/core";
import { networkTikz, plotTikz } from "@ideflow/render";
import { expect, onTestFinished, test } from "vitest";
import { street } from "./examples.js";

const has = (program, ...flags) => spawnSync(program, flags).status === 0;
const hasTex = has("kpsewhich", "tikz.sty") && has("pdflatex", "-v") && has("pdftotext", "-v");

const NAMES = [
  "\\input{x}}",
  "50% #1 a_b^c",
  '$&~<|>"--!`',
  "Straße Łódź",
  "Жук νέο",
  "東京\n\u0001",
];
const { flow } = solve(
  new Network({
    sink: "t",
    nodes: [...NAMES.map((id, i) => ({ id, x: 0, y: i })), { id: "t", x: 6, y: 2 }],
    edges: NAMES.map((from) => ({ from, to: "t", capacity: 1, transitTime: 1 })),
    inflows: NAMES.map((node, i) => ({ node, start: 0, end: 1 + i, rate: 2 })),
  }),
);

function compile(files) {
  const cwd = mkdtempSync(join(tmpdir(), "ideflow-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  execFileSync("pdflatex", ["-halt-on-error", "-no-shell-escape", "main.tex"], { cwd });
  expect(readFileSync(join(cwd, "main.log"), "latin1")).not.toMatch(/Missing character|Overfull/);
  return execFileSync("pdftotext", ["-raw", "main.pdf", "-"], { cwd, encoding: "utf8" });
}

test("TeX's special characters are escaped", () => {
  const tikz = networkTikz(flow);
  expect(tikz).toContain(String.raw`{50\% \#1 a\texttt{\char95}b\texttt{\char94}c}`);
  expect(tikz).toContain(String.raw`{Stra\ss{}e \L{}\'{o}d\'{z}}`);
  expect(tikz).not.toContain("\\input{x}");
  expect(tikz).toContain("{京} ?}");
});

test.skipIf(!hasTex)("a picture compiles by itself to one page, and names stay text", () => {
  const text = compile({ "main.tex": networkTikz(flow) });
  expect(text.split("\f")).toHaveLength(2);
  for (const name of ["\\input{x}}", "50% #1 a_b^c", '$&~<|>"--!', "Straße", "[U+6771]"])
    expect(text).toContain(name);
});

test.skipIf(!hasTex)("plots and maps go into a paper, and fit its width", () => {
  const text = compile({
    "main.tex": String.raw`\documentclass{article}\usepackage{tikz}\begin{document}
      \begin{figure}\centering\input{plot}\caption{Labels}\end{figure}
      \noindent\input{map}\par The end.\end{document}`,
    "plot.tex": plotTikz(flow, { plot: "labels" }),
    "map.tex": networkTikz(solve(street()).flow),
  });
  for (const words of ["Current travel time", "50% #1", "wait (min)", "The end."])
    expect(text).toContain(words);
});

test("a network that TeX's memory cannot hold is refused", () => {
  const edges = Array.from({ length: 5001 }, (_, from) => ({
    from,
    to: "t",
    capacity: 1,
    transitTime: 1,
  }));
  const large = solve(new Network({ sink: "t", edges, inflows: [] })).flow;
  expect(() => networkTikz(large)).toThrow("at most 5000 edges, and this has 5001");
});
