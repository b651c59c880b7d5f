import { longTermOf, Network, solve } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { flowOn, sketch, smallNetworks } from "../../../test/networks.js";

const plain = (value) => JSON.parse(JSON.stringify(value));
const periodic = sketch("s v 9 1, s w 9 1, v t 1 1, w t 2 1", "s 0 - 2");

test("a flow that settles is complete, and steady from its last change of a queue", () => {
  const network = sketch("s t 1 1, s t 1 3 long", "s 0 - 2");
  const { status, flow, longTerm } = solve(network);
  expect(plain([status, flow.until, flow.terminationTime, longTerm])).toEqual([
    "complete",
    null,
    null,
    { kind: "steady", start: "2" },
  ]);
  expect(verify(flow).violation).toBeNull();
  expect(solve(network, { until: 50 }).longTerm.kind).toBe("steady");
  expect(solve(network, { until: 1 }).longTerm.kind).toBe("undecided");
});

test("a queue that grows forever is not steady", () => {
  expect(plain(solve(sketch("s t 1 1", "s 0 - 2")).longTerm)).toMatchObject({
    kind: "growing",
    edges: [{ id: "st" }],
  });
});

test("a flow that repeats is recognised, with or without a stopping point", () => {
  const { status, flow, longTerm } = solve(periodic);
  expect(plain([status, longTerm.kind, longTerm.period])).toEqual(["periodic", "periodic", "3"]);
  expect([0, 1, 3, 4].map((time) => `${flow.inflow("sv").at(time)}`)).toEqual(["2", "0", "2", "0"]);
  expect(plain(solve(periodic, { until: 20 }).longTerm)).toEqual(plain(longTerm));
});

test("queues that recur are not enough while the flow in transit, or the demand, differs", () => {
  const delayed = new Network({
    ...periodic,
    sink: "end",
    edges: [...periodic.edges, { from: "t", to: "end", capacity: 9, transitTime: 100 }],
  });
  expect(solve(delayed, { until: 60 }).longTerm.kind).toBe("undecided");
  expect(solve(delayed, { until: 130 }).longTerm.kind).toBe("periodic");
  const rising = new Network({
    ...periodic,
    inflows: [...periodic.inflows, { node: "s", start: 100, rate: 5 }],
  });
  expect(solve(rising, { until: 60 }).longTerm.kind).toBe("undecided");
});

test("the oscillator is never steady or periodic (Theorem 4.5), and its run still ends", () => {
  for (const until of [3, 10, 50, 1000])
    expect(solve(oscillator("forever"), { until }).longTerm.kind).toBe("undecided");
  const { status, flow, longTerm } = solve(oscillator("forever"));
  expect([status, longTerm.kind]).toEqual(["unsettled", "undecided"]);
  expect(verify(flow).violation).toBeNull();
});

test("what is claimed holds in a longer run", () => {
  const kinds = new Set();
  fc.assert(
    fc.property(smallNetworks(), (base) => {
      const inflows = base.inflows
        .slice(0, 1)
        .map((inflow) => ({ ...inflow, end: null, rate: inflow.rate.div(2) }));
      const network = new Network({ ...base, inflows });
      const { longTerm } = solve(network, { until: 30 });
      kinds.add(longTerm?.kind);
      if (longTerm?.kind !== "steady" && longTerm?.kind !== "periodic") return;
      const { flow } = solve(network, { until: 130 });
      for (const edge of network.edges) {
        const time = longTerm.start.add("1/7");
        expect(`${flow.queue(edge).at(time.add(longTerm.period?.mul(3) ?? 90))}`).toBe(
          `${flow.queue(edge).at(time)}`,
        );
      }
    }),
    { numRuns: 300 },
  );
  expect([...kinds]).toEqual(expect.arrayContaining(["steady", "periodic"]));
});

describe("after the demand has ended", () => {
  const ring = sketch("a b 9 1, b a 9 1, a t 9 5, b u 9 5", "a 0 1 1 t, b 0 1 2 u");
  /** Sends each sink's flow round the ring, a pulse at a time. It is no IDE, but it is a flow. */
  const laps = (first, rate, until) =>
    Array.from({ length: until - first }, (_, i) => `${first + i} ${i % 2 === 0 ? rate : 0}`).join(
      ", ",
    );

  test("the state is each sink's flow, and not their total", () => {
    const inflows = {
      "ab t": laps(0, 1, 9),
      "ba t": laps(1, 1, 9),
      "ba u": laps(0, 1, 9),
      "ab u": laps(1, 1, 9),
    };
    const even = sketch("a b 9 1, b a 9 1, a t 9 5, b u 9 5", "a 0 1 1 t, b 0 1 1 u");
    expect(plain(longTermOf(flowOn(even, inflows, { until: 9 })))).toEqual({
      kind: "periodic",
      start: "1",
      period: "2",
      volume: "2",
    });
  });

  test("a flow that is merely stopped is not taken to circle", () => {
    for (let until = 0; until < 8; until++) {
      expect(solve(ring, { solver: thinFlowSolver, until }).longTerm).toBeNull();
    }
  });
});
