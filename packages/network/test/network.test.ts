import { Network, StepFunction } from "@ideflow/network";
import { describe, expect, test } from "vitest";
import { sketch, stepsText } from "../../../test/networks.js";

const edge = { from: "s", to: "t", capacity: 1, transitTime: 1 };
const inflow = { node: "s", start: 0, end: 1, rate: 1 };

describe("a network", () => {
  test("numbers its edges, collects its nodes and reads numbers as ids", () => {
    const network = new Network({
      sink: 2,
      edges: [
        { ...edge, from: 1, to: 2 },
        { ...edge, to: 2, id: "b" },
      ],
      inflows: [],
    });
    expect(network.edges.map(({ id }) => id)).toEqual(["1", "b"]);
    expect(network.nodes.map(({ id }) => id)).toEqual(["1", "2", "s"]);
    expect(network.incoming("2").map(({ from }) => from)).toEqual(["1", "s"]);
  });

  test("adds up overlapping inflows", () => {
    const network = sketch("s t 1 1", "s 0 4 2, s 1 2 1/2, s 4 - 2, s 7 9 0");
    expect(stepsText(network.sources.get("s"))).toBe("0 2, 1 5/2, 2 2");
    expect(network.hasLastingInflow).toBe(true);
  });

  test.each([
    [{ edges: [{ ...edge, capacity: 0 }] }, "edges[0]: capacity must be positive, but is 0"],
    [
      { edges: [{ ...edge, id: "a", transitTime: -1 }] },
      'edges[0] ("a"): transitTime must be positive',
    ],
    [{ edges: [{ ...edge, capacity: "wide" }] }, 'capacity: "wide" is not a number'],
    [{ edges: [edge, { ...edge, id: 1 }] }, 'the id "1" already belongs to edges[0]'],
    [{ nodes: [{ id: "s" }, { id: "s" }] }, 'the id "s" already belongs to nodes[0]'],
    [{ nodes: [{ id: "s", x: 1 }] }, "x and y must both be finite numbers"],
    [{ sink: "T" }, 'sink: there is no node "T"; did you mean "t"?'],
    [{ inflows: [{ ...inflow, node: "q" }] }, 'inflows[0]: there is no node "q"'],
    [{ inflows: [{ ...inflow, node: "t" }] }, 'node "t" is the sink'],
    [{ inflows: [{ ...inflow, start: 2 }] }, "end (1) must be after start (2)"],
    [{ inflows: [{ ...inflow, rate: -1 }] }, "rate must not be negative"],
    [
      { edges: [{ ...edge, from: "t", to: "s" }] },
      'node "s" has inflow but cannot reach the sink "t"',
    ],
  ])("refuses %j", (change, message) => {
    expect(() => new Network({ sink: "t", edges: [edge], inflows: [inflow], ...change })).toThrow(
      message,
    );
  });
});

describe("a step function", () => {
  const steps = new StepFunction([
    [0, 0],
    [1, 2],
    [2, 2],
    [3, "1/2"],
  ]);

  test("keeps only changes, and is continuous from the right", () => {
    expect(stepsText(steps)).toBe("1 2, 3 1/2");
    expect([0, 1, "2.99", 3].map((time) => `${steps.at(time)}`)).toEqual(["0", "2", "2", "1/2"]);
  });

  test("integrates and shifts", () => {
    expect(`${steps.integral(2, 5)}`).toBe("3");
    expect(stepsText(steps.shift("1/2"))).toBe("3/2 2, 7/2 1/2");
  });

  test("refuses times out of order", () => {
    expect(
      () =>
        new StepFunction([
          [2, 1],
          [2, 0],
        ]),
    ).toThrow("times must increase");
  });
});
