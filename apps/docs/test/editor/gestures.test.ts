import { expect, test } from "vitest";
import { Editor } from "../../src/editor/editor.js";
import { Gestures } from "../../src/editor/gestures.js";
import { edgeShapes } from "../../src/editor/shapes.js";

function drawing(text) {
  const written = [];
  const editor = new Editor((text) => written.push(text));
  const gestures = new Gestures(editor);
  editor.show(text);
  const drag = ([x, y], [toX, toY] = [x, y]) => {
    gestures.down({ x, y });
    gestures.move({ x: toX, y: toY });
    gestures.up({ x: toX, y: toY });
  };
  const edges = () => editor.draft.edges.map(({ id }) => id);
  return { editor, gestures, written, drag, edges };
}

test("edges are drawn by dragging or by two clicks, with new nodes on empty spots", () => {
  const { editor, gestures, drag, edges, written } = drawing();
  gestures.choose("edge");
  drag([100, 100], [200, 100]);
  expect(editor.pixelOf("a")).toEqual({ x: 100, y: 100 });
  drag([200, 100]);
  drag([103, 98]);
  expect(edges()).toEqual(["a-b", "b-a"]);
  drag([100, 100]);
  drag([100, 100]);
  expect([gestures.tail, written.length]).toEqual([undefined, 3]);
});

test("a dragged node follows the pointer, and is written once, when it is dropped", () => {
  const { editor, gestures, written } = drawing();
  gestures.doubleClick({ x: 100, y: 100 });
  gestures.down({ x: 100, y: 100 });
  for (const x of [120, 151]) gestures.move({ x, y: 60 });
  expect([gestures.pixelOf("a"), written.length]).toEqual([{ x: 150, y: 60 }, 1]);
  gestures.up({ x: 151, y: 60 });
  expect(editor.draft.nodes).toEqual([{ id: "a", x: -1.8, y: 2 }]);
  expect(written).toHaveLength(2);
});

test("the keyboard adds, joins, moves and deletes, and keeps its node in view", () => {
  const { editor, gestures, edges } = drawing();
  for (const key of "nenenenenen") gestures.key(key);
  expect(edges()).toEqual(["a-b", "b-c", "c-d", "d-e", "e-f"]);
  const { y } = editor.positions.get("f");
  gestures.key("ArrowUp");
  expect(editor.positions.get("f").y).toBeGreaterThan(y);
  expect(editor.camera.shows(editor.positions.get("f"))).toBe(true);
  gestures.key("e");
  editor.select({ kind: "node", id: "a" });
  gestures.key("Enter");
  editor.select({ kind: "node", id: "c" });
  gestures.key("Delete");
  expect([edges(), editor.selection]).toEqual([["a-b", "d-e", "e-f", "f-a"], undefined]);
  expect(gestures.key("Tab")).toBe(false);
});

const road = { capacity: 1, transitTime: 1 };
const fileOf = (...ends) =>
  JSON.stringify({ edges: ends.map(([from, to]) => ({ from, to, ...road })), inflows: [] });

test.each([
  ["without coordinates", []],
  ["that all lie on one spot", [..."stu"].map((id) => ({ id, x: 0, y: 0 }))],
])("nodes %s stay where they were drawn when the graph changes", (_, nodes) => {
  const { editor } = drawing(JSON.stringify({ ...JSON.parse(fileOf("st", "tu", "us")), nodes }));
  const before = editor.pixelOf("t");
  editor.remove({ kind: "node", id: "s" });
  expect(editor.pixelOf("t").x).toBeCloseTo(before.x);
  expect(editor.pixelOf("t").y).toBeCloseTo(before.y);
});

test("parallel edges, opposite ones and loops do not cover each other", () => {
  const { editor } = drawing(fileOf("st", "st", "ts", "ss", "ss"));
  const shapes = edgeShapes(editor.draft, (node) => editor.pixelOf(node), editor.nodeRadius);
  expect(
    new Set(shapes.map(({ middle }) => `${middle.x.toFixed()} ${middle.y.toFixed()}`)).size,
  ).toBe(5);
});

test("a text that cannot be drawn says why, and shows no other network", () => {
  const { editor } = drawing(fileOf("st"));
  editor.show("{ oops");
  expect([editor.obstacle, editor.draft.nodes]).toEqual([expect.stringContaining("line 1"), []]);
  editor.show(fileOf(...Array(401).fill("st")));
  expect(editor.obstacle).toContain("too large");
});
