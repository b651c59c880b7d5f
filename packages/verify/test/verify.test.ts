import { solve } from "@ideflow/core";
import { Flow, Network } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { flowOn, inflowsOf, sketch, smallNetworks } from "../../../test/networks.js";

/** What both methods find. */
function finding(flow) {
  const [sweep, plain] = ["sweep", "plain"].map((method) => {
    const { condition, edge, node, sink, time } = verify(flow, { method }).violation ?? {};
    return condition ? [condition, edge ?? node, sink ?? [], `${time}`].flat().join(" ") : null;
  });
  expect(plain).toBe(sweep);
  return sweep;
}

const roads = sketch("s v 2 1, v t 2 1, s t 2 3, t s 1 1, s s 1 1, s d 1 1", "s 0 2 1");
const right = { sv: "0 1, 2 0", vt: "1 1, 3 0" };
const broken = [
  ["lost flow", { ...right, vt: "1 1, 2 0" }, "conservation v 2"],
  ["flow from nowhere", { ...right, vt: "1/2 1, 3 0" }, "conservation v 1/2"],
  ["no flow at all", {}, "conservation s 0"],
  ["flow that never stops", { ...right, vt: "1 1" }, "conservation v 3"],
  ["flow out of the sink", { ...right, ts: "9 1, 10 0" }, "sink t 9"],
  ["a negative rate", { sv: "0 2, 2 0", vt: "1 2, 3 0", st: "0 -1, 2 0" }, "negative-rate st 0"],
  ["a longer way", { sv: "0 1, 1 0", vt: "1 1, 2 0", st: "1 1, 2 0" }, "inactive-edge st 1"],
  ["a loop", { ss: "0 1, 1 0", sv: "1 2, 2 0", vt: "2 2, 3 0" }, "inactive-edge ss 0"],
  ["a dead end", { sd: "0 1, 2 0" }, "inactive-edge sd 0"],
  [
    "a second lap",
    { sv: "0 1, 2 0, 3 1, 4 0", vt: "1 1, 3 0, 4 1, 5 0", ts: "2 1, 3 0" },
    "inactive-edge ts 2",
  ],
];

describe("exactly", () => {
  test("accepts an IDE", () => {
    expect(verify(flowOn(roads, right))).toEqual({
      isEquilibrium: true,
      violation: null,
      deviation: null,
    });
  });

  test.each(broken)("finds %s", (_, inflows, expected) => {
    expect(finding(flowOn(roads, inflows))).toBe(expected);
  });

  test("finds a flow that is wrong only between two of its own breakpoints", () => {
    // The label of v rises until its second edge takes over, and then falls with that one's queue.
    // So sv is active at the breakpoints 2 and 6, with no rate changing between, but not at 4.
    const network = sketch(
      "s v 1 50, s t 1 203/2, v a 1 25, v b 1 25, a t 1 25, b t 1 25",
      "s 2 6 1, a 2 6 2, b 0 2 3",
    );
    const inflows = { sv: "2 1, 6 0", at: "2 2, 6 0", bt: "0 3, 2 0" };
    const flow = flowOn(network, inflows, { until: 7 });
    const isActive = (time) => flow.activeEdgesAt(time).some(({ id }) => id === "sv");
    expect(flow.phases.map(({ start }) => `${start}`)).toEqual(["0", "2", "6"]);
    expect([2, 4, 6].map(isActive)).toEqual([true, false, true]);
    expect(finding(flow)).toBe("inactive-edge sv 7/2");
  });

  test("looks only as far as a partial flow goes", () => {
    const network = sketch("s t 1 1, s t 1 2 long", "s 0 9 2");
    expect(finding(flowOn(network, { st: "0 2" }, { until: 1 }))).toBeNull();
    expect(finding(flowOn(network, { st: "0 2" }, { until: "1.000000000000000000001" }))).toBe(
      "inactive-edge st 1",
    );
  });

  test("finds flow that has only just entered a side street", () => {
    const flow = flowOn(
      sketch("s t 1 1, s a 1 5, a s 1 5", "s 0 1 1"),
      { sa: "0 1" },
      { until: 1 },
    );
    expect(finding(flow)).toBe("inactive-edge sa 0");
  });

  test("sees a difference that no double holds", () => {
    const network = sketch(`s t 1 1, s t 1 1.${"0".repeat(400)}1 long`, "s 0 1 1");
    expect(finding(flowOn(network, { long: "0 1, 1 0" }))).toBe("inactive-edge long 0");
  });

  test("agrees with Bellman and Ford on flows that were routed for other transit times", () => {
    const isWrongAt = (flow, time) => {
      const { edges, nodes, sink } = flow.network;
      const labels = new Map([[sink, Rational.ZERO]]);
      const over = (edge) => labels.get(edge.to)?.add(flow.travelTime(edge).at(time));
      for (const _ of nodes) {
        for (const edge of edges)
          if (over(edge) && !labels.get(edge.from)?.le(over(edge)))
            labels.set(edge.from, over(edge));
      }
      return edges.some(
        (edge) => flow.inflow(edge).at(time).sign > 0 && !over(edge).equals(labels.get(edge.from)),
      );
    };
    let rejected = 0;
    fc.assert(
      fc.property(
        smallNetworks(),
        fc.nat(6),
        fc.nat(6),
        fc.integer({ min: 1, max: 4 }),
        (known, from, to, transitTime) => {
          // The flow is feasible, but knows nothing of one more edge.
          const { flow: routed } = solve(known);
          const network = new Network({
            ...known,
            edges: [...known.edges, { from, to: to % 2, capacity: 1, transitTime }],
          });
          const flow = new Flow(
            network,
            known.edges.map(({ id }) => [id, routed.inflow(id)]),
          );
          const time = verify(flow).violation?.time;
          const samples = flow.phases.flatMap(({ start, end }) => [start, end.sub("1e-9")]);
          expect(
            samples.filter((sample) => !time?.le(sample)).some((sample) => isWrongAt(flow, sample)),
          ).toBe(false);
          if (time) expect(isWrongAt(flow, time.add("1e-9"))).toBe(true);
          if (time) rejected++;
        },
      ),
      { numRuns: 200 },
    );
    expect(rejected).toBeGreaterThan(15);
  });
});

describe("with many sinks", () => {
  test("finds sinks that are swapped on two routes, though the totals are an IDE's", () => {
    const network = sketch(
      "s a 9 1, s b 9 1, a t 9 1, a u 9 2, b t 9 2, b u 9 1, t u 9 1, u t 9 1",
      "s 0 1 1 t, s 0 1 1 u",
    );
    const [first, second] = ["0 1, 1 0", "1 1, 2 0"];
    const ide = flowOn(network, { "sa t": first, "at t": second, "sb u": first, "bu u": second });
    const swapped = flowOn(network, {
      "sa u": first,
      "at u": second,
      "sb t": first,
      "bu t": second,
    });
    expect(inflowsOf(swapped)).toEqual(inflowsOf(ide));
    expect([finding(ide), finding(swapped)]).toEqual([null, "inactive-edge sb t 0"]);
  });

  test("finds flow that overtakes in a queue", () => {
    const network = sketch("s v 1 1, v t 9 1, v u 9 1", "s 0 1 2 t, s 1 2 2 u");
    const entering = { "sv t": "0 2, 1 0", "sv u": "1 2, 2 0" };
    const leaving = (t, u) => flowOn(network, { ...entering, "vt t": t, "vu u": u });
    expect(finding(leaving("1 1, 3 0", "3 1, 5 0"))).toBeNull();
    expect(finding(leaving("1 1, 2 0, 4 1, 5 0", "2 1, 4 0"))).toBe("conservation v t 2");
  });

  test("finds flow that passes through a zone, and needs none to", () => {
    const [edges, demand] = ["s u 9 1, u t 9 1, s t 9 5", "s 0 1 1 t, s 0 1 1 u"];
    const through = { "su t": "0 1, 1 0", "ut t": "1 1, 2 0", "su u": "0 1, 1 0" };
    const around = { "st t": "0 1, 1 0", "su u": "0 1, 1 0" };
    const findings = (zones) =>
      [through, around].map((inflows) =>
        finding(flowOn(sketch(edges, demand, { zones }), inflows)),
      );
    expect(findings([])).toEqual([null, "inactive-edge st t 0"]);
    expect(findings(["u"])).toEqual(["inactive-edge su t 0", null]);
  });

  test("finds flow that stops at another sink, and a negative part of a positive total", () => {
    const network = sketch("s u 9 1, u t 9 1", "s 0 1 1 t, s 0 1 1 u");
    const entering = (t, u) => flowOn(network, { "su t": `0 ${t}, 1 0`, "su u": `0 ${u}, 1 0` });
    expect(finding(entering(1, 1))).toBe("conservation u t 1");
    expect(finding(entering(3, -1))).toBe("negative-rate su u 0");
  });

  test("finds a sink that joins a longer way while the edge's total stays the same", () => {
    const network = sketch("s u 9 1, u t 9 1, s t 9 1", "s 0 1 1 u, s 1 2 1 t");
    const inflows = { "su u": "0 1, 1 0", "su t": "1 1, 2 0", "ut t": "2 1, 3 0" };
    expect(finding(flowOn(network, inflows))).toBe("inactive-edge su t 1");
  });
});

test.each([
  [{ method: "quick" }, 'the method must be "sweep" or "plain"'],
  [{ method: "plain", tolerance: 1e-6 }, "the plain method is exact"],
  [{ tolerence: 1 }, 'did you mean "tolerance"?'],
  [{ tolerance: Number.NaN }, "the tolerance must be 0 or more"],
])("refuses the options %j", (options, message) => {
  expect(() => verify(flowOn(roads, right), options)).toThrow(message);
});

test("refuses a solution in place of its flow", () => {
  expect(() => verify(solve(roads))).toThrow("this is not a Flow");
});
