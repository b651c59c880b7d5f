import { Network, solve } from "@ideflow/core";
import { Rational } from "@ideflow/rational";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inflowsOf } from "../../../test/networks.js";
import { thinFlowsByLemke } from "./lemke-oracle.js";
import { tiedNetworks } from "./networks.js";

const solver = dynamicSolver;
const forAll = (networks, numRuns, check) =>
  fc.assert(fc.property(networks, check), { seed: 20, numRuns });

describe.each([false, true])(
  "on networks full of ties, with capacity changes: %s",
  (withChanges) => {
    test("the flow is a dynamic equilibrium", () => {
      forAll(tiedNetworks({ withChanges }), 60, (network) => {
        const { flow, status, statistics } = solve(network, { solver });
        expect(status).toBe("complete");
        expect(statistics.phases).toBe(flow.phases.length);
        expect(verify(flow).violation).toBeNull();
        if (network.edges.length < 12)
          expect(verify(flow, { method: "plain" }).violation).toBeNull();
      });
    });

    test("the clocks and their speeds are those that Lemke's algorithm finds", () => {
      forAll(tiedNetworks({ withChanges, mostNodes: 7 }), 30, (network) => {
        const { flow } = solve(network, { solver });
        for (const { arrival, nodes } of thinFlowsByLemke(network)) {
          for (const { id, clock, speed } of nodes) {
            const label = flow.label(id);
            const found = [
              clock.add(label.at(clock)),
              Rational.ONE.div(label.slopeAt(clock).add(1)),
            ];
            expect(found.join()).toBe([arrival, speed].join());
          }
        }
      });
    });

    test("lasting inflow gives a steady state, unless some cut is too narrow", () => {
      forAll(tiedNetworks({ withChanges, lasting: true, mostNodes: 6 }), 40, (network) => {
        const { flow, longTerm } = solve(network, { solver });
        expect(verify(flow).violation).toBeNull();
        if (!network.hasLastingInflow) return;
        expect(longTerm.kind).toBe(hasNarrowCut(network) ? "growing" : "steady");
      });
    });

    test("a partial flow is the beginning of the whole", () => {
      forAll(fc.tuple(tiedNetworks({ withChanges }), fc.nat(20)), 30, ([network, halves]) => {
        const whole = solve(network, { solver }).flow;
        const { flow } = solve(network, { solver, until: halves / 2 });
        const before = ({ steps }) => steps.filter(({ time }) => time.lt(halves / 2));
        for (const edge of network.edges) {
          expect(before(flow.inflow(edge))).toEqual(before(whole.inflow(edge)));
        }
        expect(verify(flow).violation).toBeNull();
      });
    });
  },
);

test.each(["1e-400", "1e400"])(
  "times and rates of the size %s, which no double holds",
  (factor) => {
    const scaled = (value) => value.mul(factor);
    forAll(tiedNetworks({ mostNodes: 6 }), 8, (network) => {
      const edges = network.edges.map((edge) => ({
        ...edge,
        capacity: scaled(edge.capacity),
        transitTime: scaled(edge.transitTime),
      }));
      const inflows = network.inflows.map(({ node, start, end, rate }) => ({
        node,
        start: scaled(start),
        end: scaled(end),
        rate: scaled(rate),
      }));
      const other = new Network({ sink: network.sink, nodes: network.nodes, edges, inflows });
      const [{ flow }, usual] = [solve(other, { solver }), solve(network, { solver }).flow];
      expect(`${flow.totalTravelTime}`).toBe(`${scaled(scaled(scaled(usual.totalTravelTime)))}`);
    });
  },
);

test("a change to the same capacity changes no rate", () => {
  forAll(tiedNetworks(), 20, (network) => {
    const { sink, nodes, inflows } = network;
    const edges = network.edges.map((edge) => ({
      ...edge,
      changes: [{ start: 1, end: 4, capacity: edge.capacity }],
    }));
    expect(inflowsOf(solve(new Network({ sink, nodes, edges, inflows }), { solver }).flow)).toEqual(
      inflowsOf(solve(network, { solver }).flow),
    );
  });
});

/** Whether some set of nodes has more lasting inflow than the edges out of it can carry. */
function hasNarrowCut({ nodes, edges, inflows, sink }) {
  const mayEnter = (id) => id === sink || nodes[id].through !== false;
  const sum = (values) => values.reduce((a, b) => a.add(b), Rational.ZERO);
  return Array.from({ length: 2 ** (nodes.length - 1) }, (_, half) => 2 * half).some((set) => {
    const has = (id) => (set >> Number(id)) & 1;
    const demand = inflows.filter(({ node, end }) => has(node) && !end).map(({ rate }) => rate);
    const cut = edges.filter(({ from, to }) => has(from) && !has(to) && mayEnter(to));
    return sum(demand).gt(sum(cut.map(({ capacity }) => capacity)));
  });
}
