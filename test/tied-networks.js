import { Network } from "@ideflow/network";
import fc from "fast-check";

/**
 * Dense networks with 1 to 4 sinks and numbers that are mostly 1, so that ties and simultaneous
 * events abound. Zones, loops, parallel edges and dead ends occur.
 */
export function tiedNetworks() {
  const number = fc.constantFrom(1, 1, 1, 1, 2, 2, 3, "1/2");
  const shapes = fc.tuple(fc.integer({ min: 4, max: 8 }), fc.integer({ min: 1, max: 4 }));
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
