import { flowOverview, InputError, Network, Rational, solve } from "@ideflow/core";
import { flowChunks, parseFlow } from "@ideflow/network";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sketch, smallNetworks } from "../../../test/networks.js";

const UNIX = 1_700_000_000;
const inDoubles = (network) => solve(network, { arithmetic: "float" }).flow;

/** The flow verifies, also from its file, and its figures are the exact ones up to a share. */
function expectToFollow(flow, share) {
  const exact = solve(flow.network).flow;
  const [rounded, truth] = [flow, exact].map(flowOverview);
  const expectClose = (value, expected, scale = expected) =>
    expect(value.sub(expected).abs().toNumber()).toBeLessThanOrEqual(share * scale.toNumber());
  expect(verify(flow).violation).toBeNull();
  expect(verify(parseFlow([...flowChunks(flow)].join(""))).violation).toBeNull();
  expectClose(flow.volume, exact.volume);
  expectClose(flow.totalTravelTime, exact.totalTravelTime);
  expectClose(flow.terminationTime, exact.terminationTime, truth.meanTravelTime);
  expectClose(rounded.meanTravelTime, truth.meanTravelTime);
  expectClose(rounded.meanDelay, truth.meanDelay, truth.meanTravelTime);
  expect(rounded.meanDelay.sign).toBeGreaterThanOrEqual(0);
}

describe("floating point solves", () => {
  test("demand in Unix time", () => {
    const demand = `s ${UNIX + 2} ${UNIX + 5} 7, s ${UNIX + 2} ${UNIX + 3} 15`;
    expectToFollow(inDoubles(sketch("s t 9 0.2, s s 6 4, s t 2 0.01 short", demand)), 1e-6);
  });

  test("bursts far apart, with no delay where no queue forms", () => {
    const demand = `s 0 1 0.7, s ${UNIX} ${UNIX + 1} 0.7`;
    const means = (edges) => flowOverview(inDoubles(sketch(edges, demand)));
    expect(means("s t 1 1")).toEqual({
      meanTravelTime: Rational.ONE,
      meanDelay: Rational.ZERO,
      queues: [],
    });
    expect(means("s v 1 0.1, v t 1 0.7").meanDelay).toEqual(Rational.ZERO);
  });

  test("a short wait on a very long way", () => {
    const { meanDelay } = flowOverview(inDoubles(sketch("s v 1 1, v t 9 1e10", "s 0 1 1.001")));
    expect(meanDelay.toNumber()).toBeCloseTo(0.0005, 12);
  });

  test.each([
    ["a stand-in for no transit time", "s v 9 1e-10, v t 1 30, s t 1 40", "s 0 1 2"],
    ["a brief pulse at an early time", "s t 1 1", "s 0 1e-9 1e9"],
    [
      "a steep queue that takes less than an instant to fill",
      "s t 1 1, s t 1e12 2 wide",
      "s 1000 1001 2e8",
    ],
    ["a pulse into a narrow edge", "s v 3e-6 1, v t 1 4", "s 4 4.0000001 16"],
    [
      "ways that differ little beside a far sink",
      "s v 1 5 long, s v 1 4.999, v t 1 1e9",
      "s 0 1 1",
    ],
    ["a queue that builds up imperceptibly", "s t 1 1, s t 1 1.01 long", "s 0 4e9 1.000000000005"],
  ])("%s", (_, edges, inflows) => {
    expectToFollow(inDoubles(sketch(edges, inflows)), 1e-5);
  });

  test("flow that swings a thousand times in Unix time, after a brief inflow", () => {
    const network = sketch(
      "a t 1 6, b t 1 5, a b 7 0.003",
      `a ${UNIX} ${UNIX}.004 1, a ${UNIX + 1} ${UNIX + 9} 5`,
    );
    const flow = inDoubles(network);
    expect([flow.phases.length > 1000, verify(flow).violation]).toEqual([true, null]);
  });

  test("and gives the label of the empty network once a late queue has gone", () => {
    const flow = inDoubles(sketch("s t 0.3 1", `s ${UNIX}.1 ${UNIX + 1}.7 7`));
    expect(flow.label("s").at(UNIX + 100)).toEqual(Rational.ONE);
  });
});

test.each([
  [
    'the transit time 0.000001 of edge "ab"',
    "b t 5 4, a t 7 5, a b 9 0.000001, b a 4 2",
    `a ${UNIX} ${UNIX + 5} 10, b ${UNIX} ${UNIX + 4} 11`,
  ],
  ['the transit time 1e-14 of edge "sv"', "s v 1 1e-14, s v 1 2e-14 twin, v t 9 1", "s 0 1 1"],
  ['the moment at which edge "st" takes over', "s v 7 7e-10, v t 2e-11 5, s t 9 6", "s 3 12 20"],
  ['the inflow at node "s", which lasts 1e-9', "s t 1 1", "s 1000 1000.000000001 1e9"],
  ['the inflow at node "s", which lasts 1e-9', "s v 1e10 1e9, v t 1e10 1", "s 0 1e-9 1e9"],
  ['the inflow at node "s", which lasts 1e-9', "s t 1e-9 1, s t 1e10 1e9 far", "s 0 1e-9 2e9"],
  [
    'the moment at which edge "wide" takes over',
    "a t 6 90, b t 2e-3 2e-10, b t 4e12 5 wide",
    "b 1 2 2e10, a 3 7 2e-12",
  ],
])("floating point refuses %s", (cause, edges, inflows) => {
  expect(() => inDoubles(sketch(edges, inflows))).toThrow(cause);
});

test("shifted and scaled, the result follows the exact one or is refused", () => {
  const power = fc.integer({ min: -12, max: 12 }).map((exponent) => `3e${exponent}`);
  const shift = fc.constantFrom(0, 1e3, 1e6, UNIX, 1e11, 1e13, 1e17);
  const networks = smallNetworks().filter(({ sources }) => sources.size > 0);
  let refused = 0;
  fc.assert(
    fc.property(
      networks,
      power,
      power,
      shift,
      fc.boolean(),
      (network, time, rate, shift, apart) => {
        const edges = network.edges.map((edge) => ({
          ...edge,
          transitTime: edge.transitTime.mul(time),
          capacity: edge.capacity.mul(rate),
        }));
        const inflows = network.inflows.map((inflow, i) => {
          const moved = (moment) => moment.add(apart && i % 2 === 1 ? 0 : shift).mul(time);
          return {
            ...inflow,
            start: moved(inflow.start),
            end: moved(inflow.end),
            rate: inflow.rate.mul(rate),
          };
        });
        try {
          expectToFollow(
            inDoubles(new Network({ ...network, edges, inflows })),
            1e-9 + 1e-14 * Math.min(shift, 1e11),
          );
        } catch (error) {
          if (!(error instanceof InputError) || shift <= UNIX) throw error;
          expect(error.message).toContain("floating point cannot resolve");
          refused++;
        }
      },
    ),
    { numRuns: 300 },
  );
  expect(refused).toBeGreaterThan(20);
});
