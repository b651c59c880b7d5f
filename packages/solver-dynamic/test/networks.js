import { Network } from "@ideflow/network";
import fc from "fast-check";

/** Up to three changes in a row, of which half are closures. Some follow each other without a gap. */
const changes = fc
  .array(
    fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 3 }), fc.constantFrom(0, 0, 0, "1/2", 1, 3)),
    {
      minLength: 1,
      maxLength: 3,
    },
  )
  .map((list) => {
    let end = 0;
    return list.map(([pause, length, capacity]) => {
      const start = end + pause;
      end = start + length;
      return { start, end, capacity };
    });
  });

/**
 * Dense networks with one sink and numbers that are mostly 1, so that ties and simultaneous events
 * abound. Zones, loops, parallel edges, dead ends and sources that pause occur.
 */
export function tiedNetworks({ withChanges = false, lasting = false, mostNodes = 8 } = {}) {
  const number = fc.constantFrom(1, 1, 1, 1, 2, 2, 3, "1/2");
  const networks = fc.integer({ min: 3, max: mostNodes }).chain((nodeCount) => {
    const node = fc.nat(nodeCount - 1);
    const edge = fc.record({
      from: node,
      to: node,
      capacity: number,
      transitTime: number,
      changes: withChanges ? fc.option(changes, { freq: 2, nil: [] }) : fc.constant([]),
    });
    const trip = fc.tuple(node, fc.nat(6), fc.integer({ min: 1, max: 6 }), fc.nat(8));
    const parts = fc.tuple(
      fc.array(edge, { minLength: nodeCount, maxLength: 4 * nodeCount, size: "max" }),
      fc.array(trip, { minLength: 1, maxLength: nodeCount, size: "max" }),
      fc.array(fc.nat(3 * nodeCount), { maxLength: 2 }),
    );
    return parts.map(([edges, trips, zones]) => {
      const nodes = Array.from({ length: nodeCount }, (_, id) => ({
        id,
        through: !zones.includes(id),
      }));
      const roads = new Network({ sink: 0, nodes, edges, inflows: [] });
      const origins = nodes.filter(({ id }) => id !== 0 && roads.reachesSink(id));
      const inflows = trips.flatMap(([pick, start, length, rate]) => {
        const origin = origins[pick % origins.length];
        const end = lasting && length > 2 ? null : start + length;
        return origin ? [{ node: origin.id, start, end, rate }] : [];
      });
      return new Network({ sink: 0, nodes, edges, inflows });
    });
  });
  return fc.noBias(networks);
}
