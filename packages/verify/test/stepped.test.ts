import { Rational } from "@ideflow/rational";
import { StepVerifier } from "@ideflow/verify";
import { describe, expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

/** Rates by "edge" or "edge sink", one for each step from `first` on. */
function measure(network, table, { step = "1", first = 0, until, gap = null, tolerance } = {}) {
  const verifier = new StepVerifier(network);
  verifier.observe({ kind: "begin", step });
  const series = Object.entries(table).map(([key, rates]) => {
    const [edge, sink = "t"] = key.split(" ");
    return { edge: network.edge(edge).index, sink: network.sinks.indexOf(sink), rates };
  });
  for (let k = 0; series.some(({ rates }) => k < rates.length); k++) {
    const used = series
      .filter(({ rates }) => (rates[k] ?? 0) !== 0)
      .sort((a, b) => a.sink - b.sink);
    if (used.length === 0) continue;
    verifier.observe({
      kind: "rates",
      index: first + k,
      starts: Int32Array.from(
        [...network.sinks, "end"],
        (_, i) => used.filter(({ sink }) => sink < i).length,
      ),
      edges: Int32Array.from(used, ({ edge }) => edge),
      rates: Float64Array.from(used, ({ rates }) => rates[k]),
    });
  }
  return verifier.verdict(
    { until: until === undefined ? null : Rational.from(until), gap },
    tolerance,
  );
}

function finding(...input) {
  const { condition, edge, node, time } = measure(...input).violation ?? {};
  return condition ? `${condition} ${edge ?? node} ${time}` : null;
}

describe("the gap", () => {
  const network = sketch("s t 1 1, s t 1 2 long", "s 0 3 2");

  test("of an IDE whose phases are steps is 0", () => {
    expect(measure(network, { st: [2, 1, 1], long: [0, 1, 1] })).toMatchObject({
      isEquilibrium: true,
      gap: 0,
      deviation: { largestSlack: 0, largestImbalance: 0 },
    });
  });

  test("of a flow that ignores a queue is as worked out by hand", () => {
    // The slack is θ − 1 from time 1 on, and the travel time 1 + θ, both at rate 2.
    const { gap, deviation, violation } = measure(network, { st: [2, 2, 2] });
    expect(gap).toBeCloseTo(4 / 15, 14);
    expect(deviation.largestSlack).toBe(2);
    expect(violation).toMatchObject({ condition: "inactive-edge", edge: "st" });
  });

  test("of a partial flow counts only the travel time so far", () => {
    // 4 have entered by time 2, and 1 has left: the area between the curves is 4 − 1/2.
    expect(measure(network, { st: [2, 2] }, { until: 2 }).gap).toBeCloseTo(1 / 3.5, 14);
  });

  test("may be as large as the flow states, but not without bound", () => {
    const slightlyOff = { st: [2, 1.2, 1], long: [0, 0.8, 1] };
    const { gap, isEquilibrium } = measure(network, slightlyOff);
    expect([isEquilibrium, measure(network, slightlyOff, { gap }).isEquilibrium]).toEqual([
      false,
      true,
    ]);
    expect(measure(network, { st: [2, 2, 2] }, { gap: 1 }).isEquilibrium).toBe(false);
    expect(measure(network, { st: [2, 2, 2] }, { tolerance: 0.3 }).isEquilibrium).toBe(true);
  });
});

describe("the balance", () => {
  const path = sketch("s v 2 1, v t 2 1, v s 2 1, v v 2 1, v d 2 1, t v 2 1", "s 0 2 1");

  test.each([
    [{ sv: [1, 1], vt: [0, 1, 1] }, null],
    [{}, "conservation s 1"],
    [{ sv: [1, 1], vt: [0, 1] }, "conservation v 3"],
    [{ sv: [1, 1], vt: [0, 0, 1, 1] }, "conservation v 2"],
    [{ sv: [1, 1], vt: [1, 1] }, "conservation v 1"],
    [{ sv: [1, 1], vt: [0, 1, 1 - 1e-7] }, "conservation v 3"],
    [{ sv: [1, Number.NaN], vt: [0, 1, 1] }, "conservation s 2"],
    [{ sv: [1, 1], vt: [0, 2, 1], vs: [0, -1] }, "negative-rate vs 1"],
    [{ sv: [1, 1], vd: [0, 1, 1] }, "inactive-edge vd 1"],
    [{ sv: [1, 1], vv: [0, 1], vt: [0, 0, 2] }, "inactive-edge vv 1"],
    [{ sv: [1, 1], vt: [0, 1, 1, 1], tv: [0, 0, 1] }, "inactive-edge tv 2"],
  ])("of %j gives %s", (table, expected) => {
    expect(finding(path, table, { tolerance: 1 })).toBe(expected);
  });

  test("finds a small source that is lost beside a large one", () => {
    const network = sketch("a t 1e12 1, b t 1 1", "a 0 1 1e12, b 0 1 1e-6");
    expect(finding(network, { at: [1e12] })).toBe("conservation b 1");
  });

  test("forgives a sliver that rounding puts into the step before, and no more", () => {
    const network = sketch("s v 9 1, v t 9 1, b t 1 1", "s 0 1 1, b 0 1 1e-9");
    const early = (sliver) => finding(network, { sv: [1], bt: [1e-9], vt: [sliver, 1 - sliver] });
    expect([early(1e-16), early(1e-11), early(1e-8)]).toEqual([null, null, "conservation v 1"]);
  });

  test("forgives a trickle the rounding of the queue that it stands behind, but not its loss", () => {
    const network = sketch("s v 1 1, v t 9 1, v u 9 1", "s 0 1 2 t, s 1 2 1e-8 u");
    const others = { "sv t": [2], "sv u": [0, 1e-8], "vt t": [0, 1, 1] };
    const leaving = (early, rest) => finding(network, { ...others, "vu u": [0, 0, early, rest] });
    expect(leaving(1e-15, 1e-8 - 1e-15)).toBeNull();
    expect(leaving(1e-11, 1e-8 - 1e-11)).toBe("conservation v 3");
    expect(leaving(0, 1e-8 - 1e-15)).toMatch(/^conservation v/);
  });

  test("finds demand that begins after the last step, or long before the first", () => {
    const late = sketch("s t 1 1", "s 1.7e9 1700000001 1");
    expect(finding(late, { st: [1] }, { first: 1.7e9 })).toBeNull();
    expect(finding(sketch("s t 1 1", "s 0 1 1, s 90 91 1"), { st: [1] })).toMatch(
      /^conservation s/,
    );
    expect(finding(sketch("s t 1 1", "s 5 6 1"), { st: [1] }, { first: 1e9 })).toMatch(
      /^conservation s/,
    );
  });

  test("finds one sink's flow overtaking another's in a queue", () => {
    const network = sketch("s v 1 1, v t 9 1, v u 9 1", "s 0 1 2 t, s 1 2 2 u");
    const entering = { "sv t": [2], "sv u": [0, 2] };
    expect(
      finding(network, { ...entering, "vt t": [0, 1, 1], "vu u": [0, 0, 0, 1, 1] }),
    ).toBeNull();
    expect(finding(network, { ...entering, "vt t": [0, 1, 0, 1], "vu u": [0, 0, 1, 0, 1] })).toBe(
      "conservation v 3",
    );
  });

  test("finds flow through a zone", () => {
    const network = sketch("s z 9 1, z t 9 1, s t 9 5", "s 0 1 1", { zones: ["z"] });
    expect(finding(network, { st: [1] })).toBeNull();
    expect(finding(network, { sz: [1], zt: [0, 1] }, { tolerance: 1 })).toBe("inactive-edge sz 0");
  });
});

describe("behind an edge that is shorter than a step", () => {
  const free = sketch("s v 9 1/4, v t 9 1", "s 0 2 1");

  test("flow may go on within the step or in the next", () => {
    for (const vt of [
      [0.75, 1, 0.25],
      [1, 1],
      [0, 1, 1],
    ])
      expect(finding(free, { sv: [1, 1], vt })).toBeNull();
  });

  test("but no later, and none may be lost or made up", () => {
    for (const vt of [
      [0, 0, 1, 1],
      [0.75, 1, 0.2],
      [0.75, 1, 0.3],
    ]) {
      expect(finding(free, { sv: [1, 1], vt })).toMatch(/^conservation v/);
    }
  });

  test("and it may not skip the edge's queue", () => {
    const narrow = sketch("s v 1 1/4, v t 9 1", "s 0 4 2");
    expect(finding(narrow, { sv: [2, 2, 2, 2], vt: [1.5, 2, 2, 2, 0.5] })).toBe("conservation v 2");
  });
});

test("a verifier that has seen no flow gives no verdict", () => {
  expect(() => new StepVerifier(sketch("s t 1 1")).verdict({ until: null, gap: 0 })).toThrow(
    "no flow has begun",
  );
});
