import { Flow, findCycle, Rational, solve } from "@ideflow/core";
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
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  sketch,
  smallNetworks,
  stepsText,
  TIE_BREAKS,
  zonedNetworks,
} from "../../../test/networks.js";
import { tiedNetworks } from "../../../test/tied-networks.js";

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

  test("with many sinks and zones, gives an IDE of the original, shifted", () => {
    const nearSinks = sketch("s t 1 1, t u 1 1e-6, u t 1 1e-6", "s 0 1 1, s 0 9 50 u");
    const property = fc.property(tiedNetworks(), (network) => {
      const single = singleSource(network);
      const { flow } = solve(single, { solver: thinFlowSolver });
      const back = Rational.from(single.meta.shift).neg();
      const inflows = network.edges.flatMap(({ id }) =>
        network.sinks.map((sink) => [id, flow.inflow(id, sink).shift(back), sink]),
      );
      expect(verify(new Flow(network, inflows)).violation).toBeNull();
      expect([single.sources.size, single.inflows.length]).toEqual([1, network.sinks.length]);
    });
    fc.assert(property, { numRuns: 60, examples: [[nearSinks], [singleSource(nearSinks)]] });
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
    const zoneToZone = sketch("s z 1 1, z t 1 1, s t 1 3, s v 1 1, v s 1 1", "s 0 2 3", {
      zones: ["s", "z", "t"],
    });
    fc.assert(
      fc.property(
        zonedNetworks({ sinks: 1 }).map(singleSource),
        fc.boolean(),
        (inner, isConsistent) => {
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
        },
      ),
      { numRuns: 40, examples: [[zoneToZone, false]] },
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

  test("the indicator refuses a network with two sinks", () => {
    const network = sketch("s t 1 1, s u 1 1", "s 0 1 1, s 0 1 1 u");
    expect(() => addIndicator(new Construction(), network, origin, { sink: "t" })).toThrow(
      "one sink, not 2",
    );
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

test.each([gridNetwork, randomNetwork])(
  "synthetic network %# has the sinks asked for",
  (generate) => {
    for (let sinks = 1; sinks <= 11; sinks++) {
      const network = generate({ sinks, seed: sinks, edges: 11, sources: 13 });
      expect([network.sinks.length, network.inflows.length]).toEqual([sinks, 13]);
      expect(generate({ sinks }).sinks).toHaveLength(sinks);
    }
    expect(() => generate({ sinks: 0 })).toThrow("sinks must be a whole number from 1");
    expect(() => generate({ sinks: 101 })).toThrow("sinks must be a whole number from 1");
    expect(() => generate({ sinks: 3, sources: 2 })).toThrow(
      "sources must be a whole number from 3",
    );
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
