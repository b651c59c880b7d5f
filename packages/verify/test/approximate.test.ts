import { solve } from "@ideflow/core";
import { Flow, flowChunks, Network, parseFlow, StepFunction } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { flowOn, sketch, smallNetworks, zonedNetworks } from "../../../test/networks.js";

const UNIX = 1_700_000_000;
const TWO_WAYS = "s t 5 1 short, s t 5 100 long";

const float = (network, inflows, until) => flowOn(network, inflows, { arithmetic: "float", until });
const reread = (flow) => parseFlow([...flowChunks(flow)].join(""));

function finding(flow, options) {
  const { violation } = verify(flow, options);
  return violation && `${violation.condition} ${violation.edge ?? violation.node}`;
}

/** A flow's rates as an approximate flow, each edge's after an edit of its steps. */
function edited(flow, edit, { network = flow.network, until } = {}) {
  const inflows = flow.network.edges.flatMap(({ id }) =>
    flow.network.sinks.map((sink) => {
      const steps = flow.inflow(id, sink).steps.map(({ time, value }) => [time, value]);
      return [id, new StepFunction(edit(steps, id, sink)), sink];
    }),
  );
  return new Flow(network, inflows, { arithmetic: "float", until });
}

describe("the figures", () => {
  test("a detour is a share of the shortest way", () => {
    const flow = float(sketch("s t 1 100, s t 1 101 long", "s 0 1 1"), { long: "0 1, 1 0" });
    expect(verify(flow, { tolerance: 0.02 })).toEqual({
      isEquilibrium: true,
      violation: null,
      deviation: { detour: 0.01, imbalance: 0, tolerance: 0.02 },
    });
    expect(finding(flow, { tolerance: 0.005 })).toBe("inactive-edge long");
  });

  test("an imbalance is a share of the rate, or of the way if it is briefer than that", () => {
    const imbalance = (st) =>
      verify(float(sketch("s t 1 2", "s 0 8 1"), { st })).deviation.imbalance;
    expect(imbalance("0 0.9, 8 0")).toBeCloseTo(0.1, 12);
    expect(imbalance("0 1, 7.5 0")).toBeCloseTo(0.25, 12);
  });

  test("one that is not finite fails under any tolerance", () => {
    const flow = float(sketch("s t 1 1, s t 1 2 long", "s 0 - 1"), { st: "0 1" });
    expect(finding(flow)).toBeNull();
    const queue = float(sketch("s t 1 1, s t 1 2 long", "s 0 - 2"), { st: "0 2" });
    expect(verify(queue, { tolerance: Infinity })).toMatchObject({
      isEquilibrium: false,
      deviation: { detour: Infinity },
    });
  });
});

describe("finds", () => {
  const roads = sketch("s v 2 1, v t 2 1, s t 2 3, t s 1 1, s s 1 1, s d 1 1", "s 0 2 1");
  const right = { sv: "0 1, 2 0", vt: "1 1, 3 0" };
  const chopped = (from, count, period, gap) =>
    Array.from({ length: count }, (_, i) => from + i * period)
      .map((time) => `${time} 1, ${time + period - gap} 0`)
      .join(", ");

  test.each([
    ["lost flow", { ...right, vt: "1 1, 2 0" }, "conservation v"],
    ["flow from nowhere", { ...right, vt: "1/2 1, 3 0" }, "conservation v"],
    ["flow that never stops", { ...right, vt: "1 1" }, "conservation v"],
    ["flow out of the sink", { ...right, ts: "9 1, 10 0" }, "sink t"],
    ["a negative rate", { sv: "0 2, 2 0", vt: "1 2, 3 0", st: "0 -1, 2 0" }, "negative-rate st"],
    ["a loop", { ss: "0 1, 1 0", sv: "1 2, 2 0", vt: "2 2, 3 0" }, "inactive-edge ss"],
    ["a dead end", { sd: "0 1, 2 0" }, "inactive-edge sd"],
  ])("%s", (_, inflows, expected) => {
    expect(finding(float(roads, inflows))).toBe(expected);
  });

  test.each([
    [
      "a long way beside a far node",
      [`${TWO_WAYS}, s far 1 1, far t 1 1e9`, "s 0 10 1"],
      { long: "0 1, 10 0" },
      "inactive-edge long",
    ],
    [
      "a lost source beside a large one",
      [`${TWO_WAYS}, b t 1e7 1`, "s 0 10 1, b 0 10 1e7"],
      { bt: "0 1e7, 10 0" },
      "conservation s",
    ],
    [
      "a late start before a far later step",
      [TWO_WAYS, "s 0 - 1"],
      { short: "1000 1, 1e12 1.0000001" },
      "conservation s",
    ],
    ["no flow up to a very early time", [TWO_WAYS, "s 0 - 2"], {}, "conservation s", "1e-9"],
    [
      "a pulse on the long way",
      ["s t 1e10 1 short, s t 1e10 100 long", "s 1000 1000.000000001 1e9"],
      { long: "1000 1e9, 1000.000000001 0" },
      "inactive-edge long",
    ],
    [
      "a lost pulse between two doubles",
      [TWO_WAYS, `s ${UNIX} ${UNIX}.00000001 1`],
      {},
      "conservation s",
    ],
    [
      "a lost pulse that arrives between two doubles",
      ["s v 1e10 1e9, v t 1e10 1", "s 0 1e-9 1e9"],
      { sv: "0 1e9, 1e-9 0" },
      "conservation v",
    ],
    [
      "a lost pulse soon after a flood at the same node",
      ["s t 1e12 100", "s 0 1 1e12, s 2 2.000001 1"],
      { st: "0 1e12, 1 0" },
      "conservation s",
    ],
    [
      "a trickle that is lost after a flood",
      ["a v 1e12 1, b v 1 1, v t 1e12 1", "a 0 1 1e12, b 0 9 1e-12"],
      { av: "0 1e12, 1 0", bv: "0 1e-12, 9 0", vt: "1 1e12, 2 0" },
      "conservation v",
    ],
    [
      "a gap in a long stream",
      ["s v 1 1, v t 1 1e12", "s 0 1e12 1"],
      { sv: "0 1, 5 0, 6 1, 1e12 0", vt: "1 1, 6 0, 7 1, 1000000000001 0" },
      "conservation s",
    ],
    [
      "many gaps, each as brief as a rounding",
      ["s t 1 1", `s ${UNIX} ${UNIX + 2 ** -10} 1`],
      { st: chopped(UNIX, 256, 2 ** -18, 2 ** -21) },
      "conservation s",
    ],
    [
      "a long way before a far sink",
      ["s v 5 1, s v 5 100 long, v t 5 1e18", "s 0 1 1"],
      { long: "0 1, 1 0", vt: "100 1, 101 0" },
      "inactive-edge long",
    ],
    [
      "flow that circles far from the sink",
      ["a b 1 1, b a 1 1, b t 1 1e12", "a 0 2 1"],
      { ab: "0 1", ba: "1 1" },
      "inactive-edge ba",
    ],
    [
      "a queue that builds up imperceptibly",
      ["s t 1 1, s t 1 2 long", "s 0 1e12 1.000000000005"],
      { st: "0 1.000000000005, 1e12 0" },
      "inactive-edge st",
    ],
    [
      "a small detour in Unix time, which no rounding causes without a queue",
      ["s t 1 1, s t 1 1.000002 long", `s ${UNIX} ${UNIX + 1} 1`],
      { long: `${UNIX} 1, ${UNIX + 1} 0` },
      "inactive-edge long",
    ],
    [
      "a small detour long after a steep queue",
      ["s t 1 1, s t 9 1.5 long", "s 0 4e-10 1e9, s 1000 1000.501 2"],
      { st: "0 1e9, 4e-10 0, 1000 2, 1000.501 0" },
      "inactive-edge st",
    ],
  ])("%s", (_, network, inflows, expected, until = null) => {
    const flow = float(sketch(...network), inflows, until);
    expect([finding(flow), finding(reread(flow))]).toEqual([expected, expected]);
  });

  test("no flow up to a time at which the volume overflows", () => {
    const { isEquilibrium, deviation } = verify(float(sketch(TWO_WAYS, "s 0 - 2"), {}, "1e308"));
    expect([isEquilibrium, deviation.imbalance]).toEqual([false, expect.closeTo(1, 9)]);
  });

  test("a detour in numbers that no double holds", () => {
    const network = sketch("s t 1 1e-400, s t 1 2e-400 long", "s 0 1 1");
    const flow = flowOn(network, { long: "0 1, 1 0" });
    expect(finding(flow, { tolerance: 1e-6 })).toBe("inactive-edge long");
  });

  test("one sink's flow that is squeezed to nothing in a shared queue, and then lost", () => {
    const network = sketch("s v 1 1, v t 1 1, v u 1 1", "s 0 1 9, s 2 3 1e-20 u");
    const inflows = { "sv t": "0 9, 1 0", "sv u": "2 1e-20, 3 0", "vt t": "1 1, 10 0" };
    expect(verify(float(network, inflows)).violation).toMatchObject({ node: "v", sink: "u" });
  });

  test("flows that swap their sinks, though every total is right", () => {
    const network = sketch("a v 1 1, b v 1 1, v t 1 1, v u 1 1", "a 0 1 1, b 1 2 1 u");
    const arrivals = { "av t": "0 1, 1 0", "bv u": "1 1, 2 0" };
    expect(
      finding(float(network, { ...arrivals, "vt t": "1 1, 2 0", "vu u": "2 1, 3 0" })),
    ).toBeNull();
    expect(finding(float(network, { ...arrivals, "vt t": "2 1, 3 0", "vu u": "1 1, 2 0" }))).toBe(
      "conservation v",
    );
  });
});

describe("on random networks", () => {
  const busy = (networks) => networks.filter(({ sources }) => sources.size > 0);
  const later = (network, by) => {
    const inflows = network.inflows.map((inflow) => ({
      ...inflow,
      start: inflow.start.add(by),
      end: inflow.end.add(by),
    }));
    return new Network({ ...network, inflows });
  };

  /** Each takes a true flow and the edge that it uses first. */
  const DAMAGES = {
    drop: (flow, victim, options) =>
      edited(flow, (steps, id) => (id === victim.id ? [] : steps), options),
    thin: (flow, victim, options) =>
      editFirst(flow, victim, ([time, rate]) => [time, rate.mul(0.999)], options),
    delay: (flow, victim, options) =>
      editFirst(flow, victim, ([time, rate]) => [time.add(1e-3), rate], options),
    bypass: (flow, { from, to, transitTime }, options) => {
      const shortcut = {
        id: "shortcut",
        from,
        to,
        capacity: 1,
        transitTime: transitTime.mul(0.999),
      };
      const network = new Network({ ...flow.network, edges: [...flow.network.edges, shortcut] });
      return edited(flow, (steps) => steps, { ...options, network });
    },
  };
  const editFirst = (flow, victim, edit, options) =>
    edited(
      flow,
      (steps, id) => (id === victim.id ? [edit(steps[0]), ...steps.slice(1)] : steps),
      options,
    );

  /** Adds a far node, a large source, and a late flood at the first source. */
  function withUnrelatedParts(network, { far, large, late }) {
    const [node] = network.sources.keys();
    const edges = [
      { id: "out", from: node, to: "far", capacity: 1, transitTime: 1 },
      { id: "back", from: "far", to: 0, capacity: 1, transitTime: far },
      { id: "wide", from: "large", to: 0, capacity: large / 2, transitTime: 1 },
    ];
    const inflows = [
      { node: "large", start: 0, end: 10, rate: large },
      { node, start: late, end: late + 5, rate: 12 },
    ];
    return new Network({
      ...network,
      edges: [...network.edges, ...edges],
      inflows: [...network.inflows, ...inflows],
    });
  }

  test("no far, large or late part hides a damage, or makes it look smaller", () => {
    const parts = fc.record({
      far: fc.constantFrom(1e4, 1e9, 1e30),
      large: fc.constantFrom(1e3, 1e7, 1e30),
      late: fc.constantFrom(1e4, 1e6, UNIX),
    });
    const until = fc.constantFrom(undefined, 1e12, "1e308");
    const damages = fc.constantFrom(...Object.values(DAMAGES));
    fc.assert(
      fc.property(busy(smallNetworks()), damages, parts, until, (network, damage, parts, until) => {
        const [small, grown] = [network, withUnrelatedParts(network, parts)].map(
          (roads) => solve(roads, { arithmetic: "float" }).flow,
        );
        const victim = network.edges.find((edge) => small.inflow(edge).steps.length > 0);
        const [before, after] = [damage(small, victim), damage(grown, victim, { until })].map(
          (flow) => verify(flow),
        );
        expect([verify(small).violation, verify(grown).violation]).toEqual([null, null]);
        expect([before.isEquilibrium, after.isEquilibrium]).toEqual([false, false]);
        const error = ({ deviation }) => Math.max(deviation.detour, deviation.imbalance);
        expect(error(after)).toBeGreaterThan(0.999 * error(before));
      }),
      { numRuns: 150 },
    );
  });

  test("doubles read the same figures as exact arithmetic", () => {
    const damages = fc.constantFrom(...Object.values(DAMAGES));
    fc.assert(
      fc.property(busy(smallNetworks()), damages, (network, damage) => {
        const { flow } = solve(network, { arithmetic: "float" });
        const damaged = damage(
          flow,
          network.edges.find((edge) => flow.inflow(edge).steps.length > 0),
        );
        const inflows = damaged.network.edges.map(({ id }) => [id, damaged.inflow(id)]);
        const exactly = verify(new Flow(damaged.network, inflows), { tolerance: 1e-6 }).deviation;
        const { detour, imbalance } = verify(damaged).deviation;
        expect(detour).toBeCloseTo(exactly.detour, 9);
        expect(imbalance).toBeCloseTo(exactly.imbalance, 9);
      }),
      { numRuns: 100 },
    );
  });

  test("an exact flow with many sinks has no error, passes when rounded, and fails when thinned", () => {
    const round = (value) => Rational.fromDouble(value.toNumber());
    fc.assert(
      fc.property(busy(zonedNetworks()), fc.constantFrom(0, UNIX), (network, start) => {
        const { flow } = solve(later(network, start), { solver: thinFlowSolver });
        expect(verify(flow, { tolerance: 1e-300 }).deviation).toMatchObject({
          detour: 0,
          imbalance: 0,
        });
        const rounded = edited(flow, (steps) => steps.map((step) => step.map(round)));
        expect(verify(rounded).violation).toBeNull();
        const [victim] = network.sinks.filter((sink) => network.sourcesOf(sink).size > 0);
        const thinned = edited(flow, (steps, _, sink) =>
          steps.map(([time, rate]) => [time, sink === victim ? rate.mul(0.999) : rate]),
        );
        expect(verify(thinned).isEquilibrium).toBe(false);
      }),
      { numRuns: 100 },
    );
  });
});
