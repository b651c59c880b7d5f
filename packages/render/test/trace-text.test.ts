import { solve } from "@ideflow/core";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";
import { traceChunks } from "../src/text/trace.js";

const traceOf = (network, options) => [...traceChunks(solve(network, options))].join("");

test("the trace explains capacity changes, and when a queue reaches them", () => {
  const text = traceOf(sketch("s t 1 1", "s 0 4 2", { changes: { st: "3 5 0, 7 8 1/2" } }));
  expect(text).toContain(
    "later, at 1.5: the queue on edge st now lasts until 3, when the edge closes, so the wait jumps",
  );
  expect(text).toContain("lasts until 7, so flow that joins it is served at the new capacity 0.5");
  expect(text).toContain("later, at 3: edge st closes");
  expect(text).toContain("the capacity of edge st becomes 1");
});

test("the trace of a dynamic equilibrium says when a cause lies in the future", () => {
  const network = sketch("s v 9 2, v t 1 1, s t 9 4", "s 0 9 1, v 0 1 2, v 1 6 1/2, v 6 7 3/4");
  const text = traceOf(network, { solver: dynamicSolver, until: 8 });
  expect(text).toMatch(/^The flow is known up to 8\. .* a forecast\./);
  expect(
    traceOf(sketch("s v 9 5/2, v t 1 1, s t 9 4", "s 0 20 2, v 8 9 1/2"), {
      solver: dynamicSolver,
    }),
  ).toContain(
    "from 5.5 to 6.5\n  event: drivers react to a change in a queue that they will meet later\n",
  );
});
