import { expect, test } from "vitest";
import { readDraft, sinksOf } from "../../src/editor/draft.js";
import * as edits from "../../src/editor/edits.js";

const road = { capacity: 1, transitTime: 1 };
const line = (...ends) => ends.map((x) => [x, 0]);
const draft = readDraft(
  JSON.stringify({
    sink: "t",
    edges: [
      { from: "s", to: "v", ...road },
      { from: "v", to: "t", ...road },
      { from: "v", to: "u", ...road },
    ],
    inflows: [
      { node: "s", start: 0, end: 1, rate: 1 },
      { node: "v", sink: "u", start: 0, end: 1, rate: 1 },
    ],
    meta: {
      note: "kept",
      edgeNames: { 1: "High St", 2: "Low St" },
      geometry: { 2: line(1, 2, 3) },
    },
  }),
);

test("removing an edge leaves the others their ids and their notes", () => {
  const { edges, meta } = edits.removeEdge(draft, "1");
  expect(edges.map(({ id }) => id)).toEqual(["2", "3"]);
  expect(meta).toEqual({ ...draft.meta, edgeNames: { 2: "Low St" } });
});

test("an edge's notes follow its name, and its geometry its ends", () => {
  expect(edits.moveNode(edits.renameEdge(draft, "2", "low"), "t", { x: 9, y: 0 }).meta).toEqual({
    note: "kept",
    edgeNames: { 1: "High St", low: "Low St" },
    geometry: { low: line(1, 2, 9) },
  });
});

test.each(["s", "t", "u", "v"])("renaming %s leaves no mention of the old name", (id) => {
  const renamed = edits.renameNode(draft, id, "new");
  expect(JSON.stringify(renamed)).toBe(JSON.stringify(draft).replaceAll(`"${id}"`, '"new"'));
});

test("removing a sink removes its edges and the inflows bound for it", () => {
  const rest = edits.removeNode(draft, "t");
  expect(JSON.stringify(rest)).not.toContain('"t"');
  expect([rest.edges.length, sinksOf(rest)]).toEqual([2, ["u"]]);
});

test("a new inflow is bound for a sink that it can reach", () => {
  expect(edits.addInflow(draft, "v").inflows[2].sink).toBeUndefined();
  expect(edits.addInflow(edits.removeEdge(draft, "2"), "s").inflows[2].sink).toBe("u");
  expect(() => edits.addInflow(draft, "t")).toThrow('draw an edge out of "t" first');
  expect(sinksOf(edits.makeOnlySink(draft, "v"))).toEqual(["v"]);
});

test("new items get names that are free", () => {
  const twice = edits.addEdge(edits.addEdge(draft, "s", "t"), "s", "t");
  expect(twice.edges.slice(3).map(({ id }) => id)).toEqual(["s-t", "s-t-2"]);
  const many = Array.from({ length: 60 }).reduce((d) => edits.addNode(d, { x: 0, y: 0 }), draft);
  expect(new Set(many.nodes.map(({ id }) => id)).size).toBe(64);
});

test("numbers are kept as typed, and wrong ones are refused", () => {
  const capacity = (text) => edits.setEdgeNumber(draft, "1", "capacity", text).edges[0].capacity;
  const long = "0.30000000000000000001";
  expect(["2.5", "1/3", long].map(capacity)).toEqual([2.5, "1/3", long]);
  for (const text of ["0", "-1", "", "wide", "NaN", "Infinity"]) {
    expect(() => capacity(text), text).toThrow("the capacity");
  }
  expect(edits.setInflow(draft, 0, "end", "").inflows[0].end).toBeUndefined();
  expect(() => edits.setInflow(draft, 0, "rate", "")).toThrow("the rate");
  expect(() => edits.renameNode(draft, "s", "t")).toThrow('another node is named "t"');
});
