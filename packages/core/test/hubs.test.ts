import { Network, solve } from "@ideflow/core";
import { extensionSolver } from "@ideflow/solver-general";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inflowsOf, TIE_BREAKS } from "../../../test/networks.js";
import { hubNetworks } from "../../../test/tied-networks.js";

test("a node with many outgoing edges gets the flow of Algorithm 1", () => {
  fc.assert(
    fc.property(hubNetworks(), fc.constantFrom(...TIE_BREAKS), (network, tieBreak) => {
      const expected = inflowsOf(solve(network, { solver: extensionSolver, tieBreak }).flow);
      const { flow } = solve(network, { tieBreak });
      expect(inflowsOf(flow)).toEqual(expected);
      expect(inflowsOf(solve(network, { solver: thinFlowSolver, tieBreak }).flow)).toEqual(
        expected,
      );
      expect(verify(flow).violation).toBeNull();
    }),
    { numRuns: 2 },
  );
});

test("an edge that was far from active for a long time is still taken when its time comes", () => {
  const edges = Array.from({ length: 100 }, (_, i) => ({
    from: "s",
    to: "t",
    capacity: 1,
    transitTime: 1 + 2 * i,
  }));
  const pulses = Array.from({ length: 40 }, (_, i) => ({
    start: 2 * i,
    end: 2 * i + 1,
    rate: 1.5,
  }));
  const inflows = [...pulses, { start: 100, end: 101, rate: 2500 }].map((x) => ({
    node: "s",
    ...x,
  }));
  for (const options of [{}, { arithmetic: "float" }, { solver: thinFlowSolver }]) {
    const { flow } = solve(new Network({ sink: "t", edges, inflows }), options);
    // The waits grow at 2500/k − 1 while k edges are in use, and the next needs 2 more.
    let [used, time] = [0, 0];
    while (time < 1) time += 2 / (2500 / ++used - 1);
    expect(flow.network.edges.filter((edge) => flow.inflow(edge).steps.length)).toHaveLength(used);
    expect(verify(flow).violation).toBeNull();
  }
});
