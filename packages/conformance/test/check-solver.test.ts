import { checkSolver } from "@ideflow/conformance";
import { eventSolver, Network, solve, TieBreakError } from "@ideflow/core";
import { parseNetwork } from "@ideflow/network";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import { expect, test } from "vitest";

const variant = (extend) => ({ name: "wrong", extend });

test("a solver that overlooks the last edge fails, on a network that has been shrunk", () => {
  const solver = variant((network, settings) => {
    const kept = network.edges.filter((edge) => network.outgoing(edge.from).indexOf(edge) < 2);
    return eventSolver.extend(new Network({ ...network, edges: kept }), settings);
  });
  const { failure } = checkSolver(solver);
  const network = parseNetwork(failure.networkFile);
  expect(failure.cause).toContain("not an IDE");
  expect([network.edges.length, network.inflows.length]).toEqual([3, 1]);
  expect(verify(solve(network, { solver }).flow).isEquilibrium).toBe(false);
});

test("a solver that ignores the tie-break rule passes only if it says so", () => {
  const solver = variant((network, settings) =>
    eventSolver.extend(network, { ...settings, tieBreak: "first" }),
  );
  expect(checkSolver(solver).failure).toMatchObject({
    tieBreak: "last",
    cause: expect.stringContaining("tie-break"),
  });
  expect(checkSolver(solver, { ownTieBreak: true, randomNetworks: 5 })).toEqual({
    failure: null,
    passed: 4 * (17 + 5),
  });
});

test("a solver that throws, gives up or miscounts fails", () => {
  const edited = (edit) =>
    variant((network, settings) => edit([...take(eventSolver.extend(network, settings), 500)]));
  const causeOf = (solver) => checkSolver(solver).failure.cause;
  expect(causeOf(edited(() => JSON.parse("oops")))).toContain("threw an error");
  expect(causeOf(edited((all) => all.slice(0, 2)))).toContain("did not extend the flow");
  expect(
    causeOf(edited((all) => all.map((extension) => ({ ...extension, outflowsChange: false })))),
  ).toContain("phases");
});

const withoutZones = (network) =>
  new Network({ ...network, nodes: network.nodes.map(({ id }) => ({ id })) });

test("a solver that knows no zones fails only if it is said to know them", () => {
  const solver = variant((network, settings) =>
    eventSolver.extend(withoutZones(network), settings),
  );
  expect(checkSolver(solver, { randomNetworks: 0 }).failure).toBeNull();
  expect(checkSolver(eventSolver, { randomNetworks: 0, zones: true }).failure).toBeNull();
  const { network, cause } = checkSolver(solver, { randomNetworks: 0, zones: true }).failure;
  expect(cause).toContain("not an IDE");
  expect(network.nodes.filter(({ through }) => through === false)).toHaveLength(1);
});

test("a solver that ignores capacity changes fails only if it claims to support them", () => {
  const solver = variant((network, settings) => {
    const edges = network.edges.map((edge) => ({ ...edge, changes: undefined }));
    return eventSolver.extend(new Network({ ...network, edges }), settings);
  });
  expect(checkSolver(solver, { randomNetworks: 0 }).failure).toBeNull();
  const { failure } = checkSolver(
    { ...solver, supportsCapacityChanges: true },
    { randomNetworks: 0 },
  );
  expect(failure.name).toBe("a closure diverts the flow");
  expect(
    parseNetwork(failure.networkFile).edges.flatMap(({ changes }) => changes ?? []),
  ).toHaveLength(1);
});

test("a solver is judged by the kind of equilibrium that it declares", () => {
  expect(checkSolver(dynamicSolver, { randomNetworks: 0 }).failure).toBeNull();
  const { failure } = checkSolver(
    { ...eventSolver, equilibrium: "dynamic" },
    { randomNetworks: 0 },
  );
  expect(failure.cause).toContain("not a dynamic equilibrium");
});

const manySinkVariant = (extend) => ({
  ...variant((network, settings) =>
    network.sinks.length > 1 ? extend(network, settings) : eventSolver.extend(network, settings),
  ),
  supportsManySinks: true,
});

test("a solver that mixes up sinks fails, on a network that has been shrunk", () => {
  const solver = manySinkVariant(function* (network, settings) {
    for (const extension of thinFlowSolver.extend(network, settings)) {
      const { sinks } = network;
      const swap = (rate) => ({ ...rate, sink: sinks.at(sinks.indexOf(rate.sink) - 1) });
      yield { ...extension, inflows: extension.inflows.map(swap) };
    }
  });
  const { failure } = checkSolver(solver, { randomNetworks: 0 });
  const { sinks, inflows, edges } = parseNetwork(failure.networkFile);
  expect(failure.cause).toContain("not an IDE");
  expect([sinks.length, inflows.length, edges.length]).toEqual([2, 2, 2]);
  expect(inflows.map(({ rate }) => `${rate}`)).toEqual(["1", "1"]);
});

test("with several sinks, a solver may refuse each rule but the default", () => {
  const following = (rules) =>
    manySinkVariant((network, settings) => {
      if (!rules.includes(settings.tieBreak)) throw new TieBreakError("not this rule");
      return thinFlowSolver.extend(network, settings);
    });
  const [first, both, last] = [["first"], ["first", "last"], ["last"]].map((rules) =>
    checkSolver(following(rules), { randomNetworks: 0 }),
  );
  expect([first.failure, both.passed - first.passed]).toEqual([null, 10]);
  expect(last.failure).toMatchObject({
    tieBreak: "first",
    cause: expect.stringContaining("not this rule"),
  });
});

function* take(items, count) {
  let taken = 0;
  for (const item of items) {
    if (taken++ === count) return;
    yield item;
  }
}
