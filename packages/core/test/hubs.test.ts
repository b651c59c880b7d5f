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

test("a hub's label follows each of its routes in turn, as they become the shortest", () => {
  const count = 100;
  const spokes = Array.from({ length: count }, (_, i) => i);
  // The route over node i takes 2 + i² + (2·count − 2i)·θ, and is the shortest around θ = i.
  const edges = spokes.flatMap((i) => [
    { from: "h", to: i, capacity: 1, transitTime: 1 },
    { from: i, to: "t", capacity: 1, transitTime: 1 + i * i },
  ]);
  const inflows = spokes.map((i) => ({ node: i, start: 0, end: count, rate: 2 * (count - i) + 1 }));
  inflows.push({ node: "h", start: 77, end: 77.25, rate: 0.5 });
  for (const options of [{}, { arithmetic: "float" }, { solver: thinFlowSolver }]) {
    const { flow } = solve(new Network({ sink: "t", edges, inflows }), { ...options, until: 99 });
    const turns = flow.label("h").breakpoints.map(({ time }) => time.toNumber());
    expect(turns.slice(1, 78)).toEqual(spokes.slice(0, 77).map((i) => expect.closeTo(i + 0.5, 6)));
    const used = flow.network.outgoing("h").filter((edge) => flow.inflow(edge).steps.length > 0);
    expect(used.map(({ to }) => to)).toEqual(["77"]);
  }
});
