import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { solve } from "@ideflow/core";
import { nonTerminating } from "@ideflow/gadgets";
import { parseNetwork } from "@ideflow/network";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import { expect, test } from "vitest";
import { dataPath, hasData } from "../../../test/data.js";

const network = nonTerminating();

test("all flow circles with period 5, and none arrives", () => {
  const { flow, status, longTerm } = solve(network, { solver: thinFlowSolver });
  expect(status).toBe("periodic");
  expect(JSON.stringify(longTerm)).toBe(
    '{"kind":"periodic","start":"5","period":"5","volume":"540"}',
  );
  expect(verify(flow).violation).toBeNull();
});

test("no two nodes share a place", () => {
  expect(new Set(network.nodes.map(({ x, y }) => `${x} ${y}`)).size).toBe(270 * 7 + 30 + 2);
});

/** The edges and inflows, with each node named by what surrounds it, and the sinks by their ids. */
function anonymous(named) {
  let names = new Map(named.nodes.map(({ id }) => [id, named.sinks.includes(id) ? id : ""]));
  const describe = (edge) =>
    [names.get(edge.from), names.get(edge.to), edge.capacity, edge.transitTime].join(" ");
  const demand = ({ node, sink, start, end, rate }) =>
    [names.get(node), sink, start, end, rate].join(" ");
  const inflowAt = new Map(named.inflows.map((inflow) => [inflow.node, inflow]));
  for (let before = 0, count = 1; count > before; ) {
    const texts = named.nodes.map(({ id }) =>
      JSON.stringify([
        names.get(id),
        inflowAt.has(id) && demand(inflowAt.get(id)),
        named.incoming(id).map(describe).sort(),
        named.outgoing(id).map(describe).sort(),
      ]),
    );
    const ranks = new Map([...new Set(texts)].sort().map((text, rank) => [text, rank]));
    names = new Map(named.nodes.map(({ id }, i) => [id, ranks.get(texts[i])]));
    [before, count] = [count, ranks.size];
  }
  expect(new Set(names.values()).size).toBe(named.nodes.length);
  return [named.edges.map(describe).sort(), named.inflows.map(demand).sort()];
}

test.skipIf(!hasData)("is the published network, up to names", () => {
  const file = readFileSync(dataPath("many-sinks", "non-terminating.json.gz"));
  expect(anonymous(network)).toEqual(anonymous(parseNetwork(gunzipSync(file).toString())));
});
