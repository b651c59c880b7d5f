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

describe("a network with many sinks", () => {
  const network = sketch("s t 1 1, s u 1 1, t u 1 1", "s 0 2 1 u, s 1 3 2, t 0 1 5 u");

  test("keeps their demand apart", () => {
    expect(network.sinks).toEqual(["u", "t"]);
    expect(stepsText(network.sources.get("s"))).toBe("0 1, 1 3, 2 2, 3 0");
    expect(stepsText(network.sourcesOf("t").get("s"))).toBe("1 2, 3 0");
    expect([...network.sourcesOf("u").keys()]).toEqual(["s", "t"]);
    expect([network.reachesSink("t", "u"), network.reachesSink("u", "t")]).toEqual([true, false]);
  });

  test("has no one sink", () => {
    expect(() => network.sink).toThrow('the network has 2 sinks ("u", "t")');
    expect(() => network.sourcesOf("s")).toThrow('"s" is not a sink');
  });

  test("is a spec for its own copy", () => {
    expect(new Network({ ...network }).inflows).toEqual(network.inflows);
  });

  test("refuses demand without a sink, and demand that would have to pass a zone", () => {
    expect(() => new Network({ edges: [edge], inflows: [inflow] })).toThrow(
      "inflows[0]: sink is missing",
    );
    expect(() => sketch("s z 1 1, z t 1 1", "s 0 1 1", { zones: ["z"] })).toThrow(
      "without passing through a zone",
    );
  });
});

test("with one sink, a network's parts can be given another", () => {
  const network = sketch("s t 1 1, s u 1 1", "s 0 1 1");
  expect(new Network({ ...network }).sink).toBe("t");
  expect(new Network({ ...network, sink: "u" }).sinks).toEqual(["u"]);
});

describe("an extra key", () => {
  const build = (change) => new Network({ sink: "t", edges: [edge], inflows: [inflow], ...change });
  const endless = { node: "s", start: 0, rate: 1 };

  test.each([
    [
      { inflows: [{ ...endless, to: 4 }] },
      'inflows[0]: the key "to" is not known; did you mean "end"?',
    ],
    [{ inflows: [{ ...endless, End: 4 }] }, 'did you mean "end"?'],
    [{ inflows: [{ ...endless, edn: 4 }] }, 'did you mean "end"?'],
    [{ inflows: [{ ...inflow, sinks: "t" }] }, 'did you mean "sink"?'],
    [{ nodes: [{ id: "s", trough: false }] }, 'did you mean "through"?'],
  ])("is refused in %j, as a slip for a missing one", (change, message) => {
    expect(() => build(change)).toThrow(message);
  });

  test("is otherwise allowed", () => {
    const network = build({
      notes: "mine",
      edges: [{ ...edge, name: "High Street", lanes: 2 }],
      inflows: [
        { ...inflow, to: "town" },
        { ...endless, id: 7, link: "a", size: 2, edge: "e", kind: "cars" },
      ],
    });
    expect(network.inflows.map(({ end }) => `${end}`)).toEqual(["1", "null"]);
  });
});
