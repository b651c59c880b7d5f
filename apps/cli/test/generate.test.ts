import { parseNetwork } from "@ideflow/network";
import { expect, test } from "vitest";
import { workspace } from "./run.js";

const { ideflow, write } = workspace();

test.each([
  ["non-terminating", 2],
  ["grid --sinks 4", 4],
  ["random --sinks 3", 3],
])("generate %s has %i sinks", (kind, sinks) => {
  expect(parseNetwork(ideflow(`generate ${kind}`).stdout).sinks).toHaveLength(sinks);
});

test("the witness for ever-terminate decodes", () => {
  ideflow(
    "generate 3sat figure-10 --problem ever-terminate --assignment 1,3 --witness w.json -o n.json",
  );
  expect(ideflow("decode w.json").stdout).toMatch(
    /ever terminate\?\nanswer +yes\nassignment +1 -2 3 -4/,
  );
});

test("a trace says for which sink", () => {
  const road = (from, to, transitTime) => ({ id: from + to, from, to, capacity: 1, transitTime });
  const inflow = (sink, rate) => ({ node: "s", sink, start: 0, end: 4, rate });
  const edges = [road("s", "v", 1), road("v", "t", 1), road("v", "u", 1), road("s", "u", 3)];
  const inflows = [inflow("t", 2), inflow("u", 1)];
  write("two.json", JSON.stringify({ format: "ideflow-network", version: 2, edges, inflows }));
  expect(ideflow("solve two.json --trace").stdout).toContain(
    [
      "Phase 2, from 0.5 to 1",
      "  event: edge su becomes active for sink u",
      "  active edges for sink t: sv, vt",
      "  active edges for sink u: sv, vu, su",
      "  split at node s for sink u: edge sv takes 0, edge su takes 1",
    ].join("\n"),
  );
});
