import { Network } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import fc from "fast-check";

/**
 * Dense networks with 1 to `sinks` sinks and numbers that are mostly 1, so that ties and simultaneous
 * events abound. Zones, loops, parallel edges and dead ends occur.
 */
export function tiedNetworks({ sinks = 4 } = {}) {
  const number = fc.constantFrom(1, 1, 1, 1, 2, 2, 3, "1/2");
  const shapes = fc.tuple(fc.integer({ min: 4, max: 8 }), fc.integer({ min: 1, max: sinks }));
  const networks = shapes.chain(([nodeCount, sinkCount]) => {
    const node = fc.nat(nodeCount - 1);
    const edge = fc.record({ from: node, to: node, capacity: number, transitTime: number });
    const trip = fc.tuple(fc.nat(7), fc.nat(2), fc.integer({ min: 1, max: 3 }), fc.nat(8));
    const parts = fc.tuple(
      fc.array(edge, { minLength: 2 * nodeCount, maxLength: 4 * nodeCount, size: "max" }),
      fc.array(trip, { minLength: sinkCount, maxLength: 3 * sinkCount, size: "max" }),
      fc.array(fc.nat(3 * nodeCount), { maxLength: 2 }),
    );
    return parts.map(([edges, trips, zones]) => {
      const nodes = Array.from({ length: nodeCount }, (_, id) => ({
        id,
        through: !zones.includes(id),
      }));
      const inflows = trips.flatMap(([pick, start, length, rate], i) => {
        const sink = i % sinkCount;
        const roads = new Network({ sink, nodes, edges, inflows: [] });
        const origins = nodes.filter(({ id }) => id !== sink && roads.reachesSink(id));
        const origin = origins[pick % origins.length];
        return origin ? [{ node: origin.id, sink, start, end: start + length, rate }] : [];
      });
      return new Network({ sink: 0, nodes, edges, inflows });
    });
  });
  return fc.noBias(networks);
}

/**
 * The same with capacity changes: closures, reductions and increases, which may follow each other,
 * last for ever, or hit all edges out of a node at once.
 */
export function tiedNetworksWithChanges({ sinks = 3 } = {}) {
  const change = fc.tuple(
    fc.constantFrom(0, 0, 1, 1, 2, 3, "1/2"), // The time since the last change.
    fc.constantFrom(1, 1, 2, 3, 5, "1/2", null),
    fc.constantFrom(0, 0, 0, 0, 1, 2, 3, "1/2"),
  );
  const incident = fc.tuple(
    fc.nat(99),
    fc.boolean(),
    fc.array(change, { minLength: 1, maxLength: 3 }),
  );
  const incidents = fc.array(incident, { minLength: 1, maxLength: 6, size: "max" });
  const networks = fc.tuple(tiedNetworks({ sinks }), incidents).map(([network, incidents]) => {
    const edges = [...network.edges];
    for (const [pick, hitsNode, periods] of incidents) {
      const { index, from } = edges[pick % edges.length];
      const changes = inTurn(periods);
      for (const edge of hitsNode ? network.outgoing(from) : [edges[index]]) {
        edges[edge.index] = { ...edge, changes };
      }
    }
    return new Network({ sink: 0, nodes: network.nodes, edges, inflows: network.demand });
  });
  return fc.noBias(networks);
}

function inTurn(periods) {
  let end = Rational.ZERO;
  return periods.map(([pause, length, capacity], i) => {
    const start = end.add(pause);
    const lasts = length === null && capacity !== 0 && i === periods.length - 1;
    end = start.add(length ?? 1);
    return { start, end: lasts ? null : end, capacity };
  });
}

/** A source with 70 edges to a few nodes, whose label keeps changing until a burst needs them. */
export function hubNetworks() {
  const small = fc.constantFrom(1, 1, 2, "1/2");
  const spoke = fc.tuple(fc.nat(5), small, fc.constantFrom(1, 1, 2, 3, 4, 5, 6, 7, 8, 9));
  const pulse = fc.tuple(
    fc.constantFrom(0, 0, 0, 1, 2, 3),
    fc.nat(30),
    fc.constantFrom(1, 2, 3, 5, 12),
  );
  const parts = fc.tuple(
    fc.array(spoke, { minLength: 70, maxLength: 70 }),
    fc.array(pulse, { minLength: 25, maxLength: 25 }),
  );
  const networks = parts.map(([spokes, pulses]) => {
    const edges = [
      ...spokes.map(([to, capacity, transitTime]) => ({ from: "s", to, capacity, transitTime })),
      ...[1, 2, 3, 4, 5].map((from) => ({ from, to: 0, capacity: 1, transitTime: 1 })),
    ];
    const inflows = pulses.map(([node, start, rate]) => ({
      node: node || "s",
      start,
      end: start + 1,
      rate: node ? rate : 4 * rate,
    }));
    const burst = { node: "s", start: 30, end: 31, rate: 150 };
    return new Network({ sink: 0, edges, inflows: [...inflows, burst] });
  });
  return fc.noBias(networks);
}
