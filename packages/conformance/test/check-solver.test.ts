import { checkSolver } from "@ideflow/conformance";
import { eventSolver, Network, solve } from "@ideflow/core";
import { parseNetwork } from "@ideflow/network";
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

function* take(items, count) {
  let taken = 0;
  for (const item of items) {
    if (taken++ === count) return;
    yield item;
  }
}
