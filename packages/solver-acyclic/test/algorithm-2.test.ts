import { checkSolver } from "@ideflow/conformance";
import { Network, solve } from "@ideflow/core";
import { acyclicSolver } from "@ideflow/solver-acyclic";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inflowsOf, sketch, smallNetworks, TIE_BREAKS } from "../../../test/networks.js";

const solver = acyclicSolver;

test("conforms on acyclic networks", () => {
  expect(checkSolver(solver, { acyclic: true }).failure).toBeNull();
});

test("constructs the same flow as the default solver (Observation 3.1)", () => {
  fc.assert(
    fc.property(
      smallNetworks({ acyclic: true }),
      fc.constantFrom(...TIE_BREAKS),
      (network, tieBreak) => {
        expect(inflowsOf(solve(network, { solver, tieBreak }).flow)).toEqual(
          inflowsOf(solve(network, { tieBreak }).flow),
        );
      },
    ),
    { numRuns: 200 },
  );
});

test("skips the windows in which nothing happens", () => {
  let extensions = 0;
  const { flow } = solve(sketch("s v 2 1e-8, v t 1 1", "s 1000 1004 2"), {
    solver,
    onProgress: () => extensions++,
  });
  expect(`${flow.terminationTime.sub("1e-8")}`).toBe("1009");
  expect(extensions).toBeLessThan(10);
});

test("shows a cycle, and names the solver for it", () => {
  expect(() => solve(sketch("s a 1 1, a b 1 1, b c 1 1, c a 1 1, c t 1 1"), { solver })).toThrow(
    /"a" → "b" → "c" → "a"; use the solver "general"/,
  );
  expect(() => solve(sketch("s s 1 1, s t 1 1"), { solver })).toThrow('"s" → "s"');
});

test("on parallel paths every used path is quickest in hindsight too (Corollary 3.10)", () => {
  const small = fc.integer({ min: 1, max: 4 });
  // A path acts as one edge if its first edge is its narrowest; a queue further on is seen too late.
  const path = fc.record({
    capacity: small,
    times: fc.array(small, { minLength: 1, maxLength: 3 }),
    spare: fc.nat(2),
  });
  fc.assert(
    fc.property(
      fc.array(path, { minLength: 2, maxLength: 4 }),
      fc.array(fc.nat(12), { minLength: 1, maxLength: 3 }),
      (paths, rates) => {
        const routes = paths.map(({ capacity, times, spare }, p) =>
          times.map((transitTime, i) => ({
            id: `${p}.${i}`,
            from: i === 0 ? "s" : `${p}-${i}`,
            to: i + 1 === times.length ? "t" : `${p}-${i + 1}`,
            capacity: capacity + (i === 0 ? 0 : spare),
            transitTime,
          })),
        );
        const inflows = rates.map((rate, i) => ({ node: "s", start: 3 * i, end: 3 * i + 3, rate }));
        const { flow } = solve(new Network({ sink: "t", edges: routes.flat(), inflows }), {
          solver,
        });
        for (const time of flow.phases.flatMap(({ start, end }) => [
          start,
          start.add(end).div(2),
        ])) {
          const durations = routes.map((route) =>
            flow.pathTravelTime(
              route.map(({ id }) => id),
              time,
            ),
          );
          const quickest = durations.reduce((least, duration) => least.min(duration));
          routes.forEach(([first], p) => {
            if (flow.inflow(first.id).at(time).sign > 0)
              expect(`${durations[p]}`).toBe(`${quickest}`);
          });
        }
      },
    ),
  );
});

test("but not if a path narrows further on, as in Figure 4 (Remark 4.6)", () => {
  const { flow } = solve(sketch("s v 2 1, v t 1 1, s t 2 3", "s 0 9 2"), { solver });
  expect(`${flow.inflow("sv").at("3/2")}`).toBe("2");
  expect([["sv", "vt"], ["st"]].map((path) => `${flow.pathTravelTime(path, "3/2")}`)).toEqual([
    "7/2",
    "3",
  ]);
});
