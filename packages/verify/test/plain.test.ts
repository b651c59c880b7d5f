import { readdirSync, readFileSync } from "node:fs";
import { solve } from "@ideflow/core";
import { Flow, Network, StepFunction } from "@ideflow/network";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { expect, test } from "vitest";
import { zonedNetworks } from "../../../test/networks.js";

const entriesOf = (flow) =>
  flow.network.edges.flatMap(({ id }) =>
    flow.network.sinks.map((sink) => [id, flow.inflow(id, sink), sink]),
  );

const pulse = (start, rate) =>
  new StepFunction([
    [start, rate],
    [start + 0.5, 0],
  ]);

/** Each takes a true flow and two numbers to choose by. */
const damages = {
  none: (flow) => flow,
  "a shortcut that nobody knows of": (flow, a, b) => {
    const edges = [
      ...flow.network.edges,
      { from: a % 7, to: b % 3, capacity: 1, transitTime: 1 + (b % 4) },
    ];
    return new Flow(new Network({ ...flow.network, edges }), entriesOf(flow), flow);
  },
  "a zone that nobody knows of": (flow, a) => {
    const passed = entriesOf(flow).flatMap(([id, { steps }]) =>
      steps.length > 0 ? flow.network.edge(id).to : [],
    );
    const nodes = flow.network.nodes.map((node) =>
      node.id === passed[a % passed.length] ? { ...node, through: false } : node,
    );
    try {
      return new Flow(new Network({ ...flow.network, nodes }), entriesOf(flow), flow);
    } catch {
      return flow; // It has cut a source off.
    }
  },
  "another capacity": (flow, a) => {
    const { edges } = flow.network;
    const changed = edges.map((edge, i) =>
      i === a % edges.length ? { ...edge, capacity: "5/4" } : edge,
    );
    return new Flow(new Network({ ...flow.network, edges: changed }), entriesOf(flow), flow);
  },
  "some flow moved": (flow, a, b) => {
    const entries = entriesOf(flow);
    for (const [i, rate] of [
      [a, "1/4"],
      [b, "-1/4"],
    ]) {
      const entry = entries[i % entries.length];
      entry[1] = StepFunction.sum([entry[1], pulse(a % 5, rate)]);
    }
    return new Flow(flow.network, entries, flow);
  },
};

test.each(Object.keys(damages))("both methods say the same after this damage: %s", (name) => {
  let rejected = 0;
  const until = fc.option(fc.nat(12), { freq: 2, nil: undefined });
  fc.assert(
    fc.property(zonedNetworks(), until, fc.nat(99), fc.nat(99), (network, until, a, b) => {
      const { flow } = solve(network, { solver: thinFlowSolver, until });
      const damaged = damages[name](flow, a, b);
      const [sweep, plain] = ["sweep", "plain"].map(
        (method) => verify(damaged, { method }).violation,
      );
      expect(`${plain?.condition === "inactive-edge"} ${plain?.time}`).toBe(
        `${sweep?.condition === "inactive-edge"} ${sweep?.time}`,
      );
      if (plain) rejected++;
    }),
    { numRuns: 200 },
  );
  if (name === "none") expect(rejected).toBe(0);
  else expect(rejected).toBeGreaterThan(2);
});

test("the plain checker takes no code from the solvers or their engine", () => {
  const folder = new URL("../src/plain/", import.meta.url);
  const imports = readdirSync(folder).flatMap((name) =>
    Array.from(
      readFileSync(new URL(name, folder), "utf8").matchAll(/^import (?!type).*?"(.*?)";/gms),
      ([, source]) => source,
    ),
  );
  expect(new Set(imports.filter((source) => !source.startsWith("./")))).toEqual(
    new Set(["@ideflow/rational", "../violations.js"]),
  );
});
