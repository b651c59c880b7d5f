import fc from "fast-check";
import { expect, test } from "vitest";
import { tiedNetworks } from "../../../../test/tied-networks.js";
import { createCycles } from "../../src/dynamic/cycles.js";
import { layoutOf } from "../../src/dynamic/layout.js";
import { projectOntoSimplex } from "../../src/dynamic/simplex.js";
import { graphOf } from "../../src/graph.js";

test("the projection lowers all shares that stay positive by one amount, which the others are below", () => {
  const numbers = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 8 });
  const property = (tenths) => {
    const values = tenths.map((value) => value / 10);
    const shares = Float64Array.from(values);
    projectOntoSimplex(shares, shares.length);
    const level = Math.max(...values) - Math.max(...shares);
    expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(1, 9);
    for (const [i, value] of values.entries()) {
      expect(shares[i]).toBeCloseTo(Math.max(0, value - level), 9);
    }
  };
  fc.assert(fc.property(numbers, property));
});

test("cancelling cycles leaves none, and changes no node's balance", () => {
  const property = (network, amounts) => {
    const layout = layoutOf(graphOf(network), ArrayBuffer);
    const { nodeCount, tail, head } = layout;
    const { volumes, cancel } = createCycles(layout);
    const before = volumes.map((_, edge) => amounts[edge % amounts.length]);
    volumes.set(before);
    cancel(Int32Array.from(network.nodes.keys()), nodeCount);

    const change = new Float64Array(nodeCount);
    volumes.forEach((volume, edge) => {
      expect(volume >= 0 && volume <= before[edge]).toBe(true);
      change[tail[edge]] += volume - before[edge];
      change[head[edge]] -= volume - before[edge];
    });
    expect(change.every((value) => value === 0)).toBe(true);
    // Without a cycle, no walk has as many edges as there are nodes.
    let ends = new Set(network.nodes.keys());
    for (let i = 0; i < nodeCount; i++) {
      ends = new Set(head.filter((_, edge) => volumes[edge] > 0 && ends.has(tail[edge])));
    }
    expect(ends.size).toBe(0);
  };
  fc.assert(fc.property(tiedNetworks(), fc.array(fc.nat(4), { minLength: 7 }), property));
});
