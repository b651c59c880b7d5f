import { solve } from "@ideflow/core";
import { Flow, Network, StepFunction } from "@ideflow/network";
import { steppedSolver } from "@ideflow/solver-stepped";
import { StepVerifier, verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { flowOn, sketch } from "../../../test/networks.js";
import { averaged, steppedFile } from "./helpers.js";

/** Edges e0, e1, … from v0 to t. The last one has a capacity of its own. */
function road(transitTimes, inflows, lastCapacity = 100) {
  const last = transitTimes.length - 1;
  const edges = transitTimes.map((transitTime, i) => ({
    id: `e${i}`,
    from: `v${i}`,
    to: i < last ? `v${i + 1}` : "t",
    capacity: i < last ? 100 : lastCapacity,
    transitTime,
  }));
  return new Network({ sink: "t", edges, inflows });
}

const corridor = (rate, end = 15) =>
  road(Array(41).fill(1), [{ node: "v0", start: 0, end, rate }], 30);

/** What a road takes if each edge averages its outflow over steps. Its edges are shorter than one. */
function diffused(network, step) {
  const [{ end, rate }] = network.inflows;
  let rates = Array.from({ length: end / step + 42 }, (_, k) => (k < end / step ? +rate : 0));
  const edges = network.edges.map(({ id, transitTime }) => {
    const inflow = rates.map((value, k) => [k * step, value]);
    const late = transitTime / step;
    rates = rates.map((value, k) => (1 - late) * value + late * (rates[k - 1] ?? 0));
    return { id, inflow };
  });
  return steppedFile(network, step, edges);
}

test("flow cannot be 40 minutes down the road at time 0", () => {
  const network = corridor(30);
  const pulse = [
    [0, 30],
    [15, 0],
  ];
  const edges = network.edges.map(({ id }) => ({ id, inflow: pulse }));
  const { violation, deviation, gap } = verify(steppedFile(network, 2.5, edges));
  expect([gap, violation.cause, violation.node]).toEqual([0, "displacement", "v40"]);
  expect(deviation.displacement).toBeCloseTo(40, 6);
});

test("a step of 1,000 cannot judge an hour of tenfold overload", () => {
  const network = sketch("s t 1 1 a, s t 10 2 b", "s 0 60 10");
  const inflow = [
    [0, 0.6],
    [1000, 0],
  ];
  const { violation, gap } = verify(steppedFile(network, 1000, [{ id: "a", inflow }], { gap: 1 }));
  expect([gap, violation.cause]).toEqual([0, "step"]);
});

describe("numerical diffusion", () => {
  test("that flattens a peak, and loses its queue of 150, is not verified", () => {
    const flow = diffused(corridor(40), 2.5);
    expect(flow.queue("e40").at(45).sign).toBe(0);
    expect(verify(flow).violation).toMatchObject({ cause: "displacement" });
    expect(verify(flow).violation.message).toMatch(/spread out/);
  });

  test("that loses the queue of a brief peak on a short road is not verified", () => {
    const network = road(Array(8).fill(1.25), [{ node: "v0", start: 0, end: 5, rate: 40 }], 30);
    expect(verify(diffused(network, 2.5)).violation).toMatchObject({ cause: "displacement" });
  });

  test("is tolerated where the demand is even for an hour, or far below all capacities", () => {
    expect(verify(diffused(corridor(40, 60), 2.5)).violation).toBeNull();
    expect(verify(diffused(corridor(4), 2.5)).violation).toBeNull();
  });

  test("does not trouble the stepped solver's flow", () => {
    const { flow } = solve(corridor(40), { solver: steppedSolver({ step: 2.5 }) });
    expect(verify(flow).violation).toBeNull();
  });
});

test("a small trip cannot run ahead in the shadow of a large one", () => {
  const { edges } = road(Array(21).fill("1/4"), []);
  const inflows = [
    { node: "v0", start: 0, end: 20, rate: 0.001 },
    { node: "v20", start: 0, end: 20, rate: 90 },
  ];
  const rates = Object.fromEntries(edges.map(({ id }) => [id, "0 0.001, 20 0"]));
  const network = new Network({ sink: "t", edges, inflows });
  const flow = flowOn(network, { ...rates, e20: "0 90.001, 20 0" });
  expect(verify(averaged(flow, 1)).violation).toMatchObject({ cause: "displacement", node: "v19" });
});

/** By how much of the whole shift flow has moved, at a share of its route and in its k-th peak. */
const patterns = {
  "all along the route": (share) => share,
  "and back again before the sink": (share) => 1 - Math.abs(2 * share - 1),
  "one way in the morning and the other in the evening": (share, peak) => (peak ? -share : share),
};

test.each(Object.entries(patterns))("no flow verifies that is shifted %s", (_, pattern) => {
  const transitTimes = fc.array(fc.constantFrom(0.25, 0.5, 0.5, 0.75), {
    minLength: 32,
    maxLength: 40,
  });
  const shifts = fc.constantFrom(-6, -4, -3, 3, 4, 6);
  const peaks = fc.record({ duration: fc.integer({ min: 5, max: 30 }), rate: fc.nat(50) });
  let alongRoutes = 0;
  fc.assert(
    fc.property(transitTimes, shifts, peaks, (times, shift, { duration, rate }) => {
      const inflowAt = (start) => ({ node: "v0", start, end: start + duration, rate: rate + 1 });
      const network = road(times, [inflowAt(0), inflowAt(60)], 30);
      const { flow } = solve(network);
      const distances = times.map((_, i) => times.slice(0, i).reduce((a, b) => a + b, 0));
      const shiftedBy = (steps) => {
        const rates = network.edges.map(({ id, index }) => {
          const moved = flow.inflow(id).steps.map(({ time, value }, i) => {
            const by = steps * pattern(distances[index] / distances.at(-1), i >> 1);
            return [time.add(by.toFixed(3)), value];
          });
          return [id, new StepFunction(moved)];
        });
        return verify(averaged(new Flow(network, rates), 1, { gap: 0.05 }));
      };
      expect(shiftedBy(0).violation).toBeNull();
      const { isEquilibrium, violation } = shiftedBy(shift);
      expect(isEquilibrium).toBe(false);
      if (violation.cause === "displacement") alongRoutes++;
    }),
    { numRuns: 12 },
  );
  // The balance of no single node shows these.
  expect(alongRoutes).toBeGreaterThan(8);
});

test("the verdict says where its tolerance came from", () => {
  const flow = flowOn(sketch("s t 1 1", "s 0 1 1"), { st: "0 1, 1 0" });
  const source = (gap, options) =>
    verify(averaged(flow, 1, { gap }), options).deviation.toleranceSource;
  expect([source(1e-4), source(0.02), source(0.02, { tolerance: 0.1 })]).toEqual([
    "default",
    "flow",
    "given",
  ]);
});

test("a route that is too long for doubles is named as the cause", () => {
  const verifier = new StepVerifier(
    road([1, "1e400"], [{ node: "v0", start: 0, end: 1, rate: 1 }]),
  );
  const [starts, edges, rates] = [Int32Array.of(0, 1), Int32Array.of(0), Float64Array.of(1)];
  verifier.observe({ kind: "begin", step: 1 });
  verifier.observe({ kind: "rates", index: 0, starts, edges, rates });
  expect(verifier.verdict({ until: null, gap: 0 }).violation.message).toMatch(/no double holds$/);
});
