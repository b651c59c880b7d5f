import { Network } from "@ideflow/core";
import { expect, test } from "vitest";
import { find } from "../../src/viewer/search.js";

const edge = (id, from, to) => ({ id, from, to, capacity: 1, transitTime: 1 });
const network = new Network({
  edges: [edge("10", "110", "10"), edge("a", "10", "Ring"), edge("b", "ring", "Node 7")],
  inflows: [],
  meta: { edgeNames: { a: "Große Brücke", b: "Ringstraße" } },
});

test.each([
  ["10", "node 10, edge 10, node 110"],
  ["EDGE 10", "edge 10"],
  ["ring", "node ring, node Ring, edge b"],
  ["brucke", "edge a"],
  ["strasse", "edge b"],
  ["node 7", "node Node 7"],
  ["tunnel", ""],
  ["", ""],
])("“%s” finds %s", (text, found) => {
  const names = find(network, text).map(({ kind, node, edge }) => `${kind} ${node ?? edge.id}`);
  expect(names.join(", ")).toBe(found);
});
