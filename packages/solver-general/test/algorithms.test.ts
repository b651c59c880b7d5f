import { checkSolver } from "@ideflow/conformance";
import { findCycle, solve } from "@ideflow/core";
import { gridNetwork } from "@ideflow/gadgets";
import { extensionSolver, generalSolver } from "@ideflow/solver-general";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inflowsOf, sketch, smallNetworks, TIE_BREAKS } from "../../../test/networks.js";

describe.each([extensionSolver, generalSolver])("$name", (solver) => {
  test("conforms", () => {
    expect(checkSolver(solver).failure).toBeNull();
  });

  test("constructs the same flow as the default solver", () => {
    fc.assert(
      fc.property(smallNetworks(), fc.constantFrom(...TIE_BREAKS), (network, tieBreak) => {
        expect(inflowsOf(solve(network, { solver, tieBreak }).flow)).toEqual(
          inflowsOf(solve(network, { tieBreak }).flow),
        );
      }),
      { numRuns: 200 },
    );
  });

  test("is exact only", () => {
    expect(() => solve(sketch("s t 1 1"), { solver, arithmetic: "float" })).toThrow(
      "is exact only",
    );
  });
});

/** Replays Ẽ, checks Claim 6 and E_θ ⊆ Ẽ against the flow's own labels, and counts the removals. */
function checkEdgeSet({ flow, edgeSetChanges }) {
  const edgeSet = new Set();
  // The active edges change only where a label or a queue bends.
  const bends = [
    ...flow.network.nodes.map(({ id }) => flow.label(id)),
    ...flow.network.edges.map((edge) => flow.queue(edge)),
  ]
    .flatMap((curve) => curve?.breakpoints ?? [])
    .map(({ time }) => time);
  edgeSetChanges.forEach(({ time, added, removed }, i) => {
    const labels = flow.labelsAt(time);
    expect(
      added.filter((edge) => edgeSet.has(edge) || !flow.activeEdgesAt(time).includes(edge)),
    ).toEqual([]);
    for (const edge of added) edgeSet.add(edge);
    for (const edge of removed) {
      expect(edgeSet.delete(edge)).toBe(true);
      expect(labels.get(edge.from).lt(labels.get(edge.to))).toBe(true);
    }
    expect(findCycle(flow.network, edgeSet)).toBeUndefined();
    const next = edgeSetChanges[i + 1]?.time;
    for (const moment of [time, ...bends.filter((bend) => bend.gt(time) && !next?.le(bend))]) {
      expect(flow.activeEdgesAt(moment).filter((edge) => !edgeSet.has(edge))).toEqual([]);
    }
  });
  return edgeSetChanges.flatMap(({ removed }) => removed).length;
}

describe("the edge set of Algorithm 3", () => {
  test("loses an edge when flow goes round a cycle", () => {
    const network = sketch("a b 9 1, b a 9 1, a t 1 1, b t 1 1", "a 0 1 6, b 1 2 40");
    const solution = solve(network, { solver: generalSolver });
    const { flow } = solution;
    // What a sends to b at time 1/2 arrives when b sends everything back.
    expect(
      [flow.inflow("ab").at("1/2"), flow.outflow("ab").at("3/2"), flow.inflow("ba").at("3/2")].map(
        ({ sign }) => sign,
      ),
    ).toEqual([1, 1, 1]);
    expect(solution.edgeSetChanges.flatMap(({ removed }) => removed.map(({ id }) => id))).toContain(
      "ab",
    );
    expect(checkEdgeSet(solution)).toBeGreaterThan(0);
  });

  test("holds the active edges throughout, and loses only ascending edges (Claim 6)", () => {
    let removals = 0;
    const streets = fc
      .nat()
      .map((seed) => gridNetwork({ seed, rows: 2, columns: 3, maxCapacity: 2 }));
    fc.assert(
      fc.property(fc.oneof(smallNetworks(), streets), (network) => {
        removals += checkEdgeSet(solve(network, { solver: generalSolver }));
      }),
      { numRuns: 300 },
    );
    expect(removals).toBeGreaterThan(10);
  });

  test("is sorted anew only when it changes, unlike the order of Algorithm 1", () => {
    const network = sketch("s t 1 1, s t 1 2 long", "s 0 4 2, s 9 13 2");
    expect(solve(network, { solver: generalSolver }).statistics.reorderings).toBe(1);
    expect(solve(network, { solver: extensionSolver }).statistics.reorderings).toBeGreaterThan(5);
  });
});
