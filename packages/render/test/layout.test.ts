import { Network } from "@ideflow/core";
import { randomNetwork } from "@ideflow/gadgets";
import { layout } from "@ideflow/render";
import { expect, test } from "vitest";

test("a layout keeps given coordinates, and spreads the other nodes the same way each time", () => {
  const { edges, inflows } = randomNetwork({ nodes: 30 });
  const bare = new Network({ sink: "t", edges, inflows });
  const partly = new Network({
    sink: "t",
    edges,
    inflows,
    nodes: [
      { id: "t", x: 7, y: 8 },
      { id: "v1", x: 500, y: 8 },
    ],
  });
  expect(layout(bare)).toEqual(layout(bare));
  expect(layout(partly).get("t")).toEqual({ x: 7, y: 8 });
  for (const network of [bare, partly]) {
    expect(
      new Set([...layout(network).values()].map(({ x, y }) => `${x.toFixed()} ${y.toFixed()}`))
        .size,
    ).toBe(30);
  }
});
