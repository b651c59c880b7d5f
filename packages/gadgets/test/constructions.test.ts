import { findCycle, Rational, solve } from "@ideflow/core";
import {
  addClause,
  addIndicator,
  addVariable,
  Construction,
  gridNetwork,
  oscillator,
  randomNetwork,
  reduce,
  singleSource,
} from "@ideflow/gadgets";
import { networkChunks } from "@ideflow/network";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sketch, smallNetworks, stepsText, TIE_BREAKS } from "../../../test/networks.js";

const origin = { x: 0, y: 0 };

describe("the single-source transform", () => {
  test("gives the original flow, shifted, on a network of linear size", () => {
    fc.assert(
      fc.property(smallNetworks(), fc.constantFrom(...TIE_BREAKS), (network, tieBreak) => {
        const single = singleSource(network);
        const [original, moved] = [network, single].map((each) => solve(each, { tieBreak }).flow);
        for (const { id } of network.edges) {
          expect(stepsText(moved.inflow(id))).toBe(
            stepsText(original.inflow(id).shift(single.meta.shift)),
          );
        }
        expect(single.inflows).toHaveLength(1);
        expect(single.edges.length).toBeLessThanOrEqual(
          network.edges.length + 3 * network.inflows.length + 2,
        );
        expect(!findCycle(single, single.edges)).toBe(!findCycle(network, network.edges));
      }),
      { numRuns: 200 },
    );
  });

  test("copes with short pieces, long ways and its own names", () => {
    const network = singleSource(
      sketch("S Z 1/9 5000, Z t 1 1/1000, m1 t 1 1", "S 0 1/100 7, m1 900 2000 1/3"),
    );
    const twice = singleSource(network);
    expect(stepsText(solve(twice).flow.inflow("SZ"))).toBe(
      stepsText(solve(network).flow.inflow("SZ").shift(twice.meta.shift)),
    );
    expect(`${solve(network).flow.inflow("SZ").at(network.meta.shift)}`).toBe("7");
  });

  test("refuses lasting inflow, and drops a question that no longer holds", () => {
    expect(() => singleSource(oscillator("forever"))).toThrow("lasts forever");
    const questionOf = (problem) => singleSource(reduce([[1]], { problem })).meta.question;
    expect([questionOf("phases"), questionOf("use-edge").edge]).toEqual([undefined, "s1-s2"]);
  });
});

describe("gadgets", () => {
  test("the indicator runs any single-source network, or none of it", () => {
    fc.assert(
      fc.property(smallNetworks().map(singleSource), fc.boolean(), (inner, isConsistent) => {
        const construction = new Construction();
        const indicator = addIndicator(construction, inner, origin, { sink: "t" });
        const { positive, negative } = addVariable(construction, "a", origin, indicator);
        for (const [name, entry] of [
          ["A", positive],
          ["B", isConsistent ? positive : negative],
        ]) {
          for (const literal of addClause(construction, name, origin).literals)
            construction.connect(literal, entry, "infinite", 1);
        }
        const [{ flow }, alone] = [solve(construction.build("t")), solve(inner).flow];
        const delay = inner.inflows[0].end.add(7);
        expect(flow.inflow(indicator.indicatorEdge).steps.length > 0).toBe(isConsistent);
        for (const { id } of inner.edges) {
          expect(stepsText(flow.inflow(`N.${id}`))).toBe(
            isConsistent ? "" : stepsText(alone.inflow(id).shift(delay)),
          );
        }
      }),
      { numRuns: 40 },
    );
  });

  test("an infinite edge gets all that can reach its tail", () => {
    const construction = new Construction();
    construction.connect("b", "t", "infinite", 1);
    construction.connect("a", "b", "infinite", 1);
    construction.connect("c", "b", "1/2", 1);
    construction.addInflow({ node: "a", start: 0, end: 1, rate: 5 });
    expect(construction.build("t").edge("b-t").capacity).toEqual(Rational.from("11/2"));
    construction.connect("b", "a", "infinite", 1);
    expect(() => construction.build("t")).toThrow("cycle of infinite edges");
  });

  test("the indicator refuses a network with two sources", () => {
    expect(() =>
      addIndicator(new Construction(), sketch("a t 1 1, b t 1 1", "a 0 1 1, b 0 1 1"), origin, {
        sink: "t",
      }),
    ).toThrow("one source");
  });

  test("no two nodes of a reduction share a place", () => {
    const { nodes } = reduce([[1, 2, 3, 4, 5], [-1]], { problem: "phases", singleSource: true });
    expect(new Set(nodes.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`)).size).toBe(
      nodes.length,
    );
  });
});

test.each([gridNetwork, randomNetwork])(
  "synthetic network %# follows its seed and has coordinates",
  (generate) => {
    const text = (seed) => [...networkChunks(generate({ seed }))].join("");
    expect(text(7)).toBe(text(7));
    expect(text(7)).not.toBe(text(8));
    expect(generate().nodes.every(({ x, y }) => Number.isFinite(x + y))).toBe(true);
    expect(() => generate({ sources: -1 })).toThrow("sources must be a whole number");
  },
);

test("synthetic networks have the size and shape asked for", () => {
  expect(gridNetwork({ rows: 3, columns: 4 }).edges).toHaveLength(2 * (3 * 3 + 2 * 4));
  const network = randomNetwork({ nodes: 30, edges: 90, deadEnds: 4, acyclic: true });
  expect([
    network.edges.length,
    network.nodes.filter(({ id }) => !network.reachesSink(id)).length,
  ]).toEqual([90, 4]);
  expect(findCycle(network, network.edges)).toBeUndefined();
});
