import { readFileSync } from "node:fs";
import { join } from "node:path";
import { flowChunks, parseFlow } from "@ideflow/network";
import { verify } from "@ideflow/verify";
import { expect, test } from "vitest";
import { root } from "../../../test/data.js";

const stored = (name) => readFileSync(join(root, "test/fixtures/version-2", name), "utf8");

test.each(["stepped-flow.json", "partial-stepped-totals.json"])("%s opens whole", (name) => {
  expect([...flowChunks(parseFlow(stored(name)))].join("")).toBe(stored(name));
});

test("a stored stepped flow has the gap that it states", () => {
  const flow = parseFlow(stored("stepped-flow.json"));
  const { violation, gap } = verify(flow, { tolerance: 1 });
  expect(violation).toBeNull();
  expect(gap).toBeCloseTo(flow.gap, 9);
});
