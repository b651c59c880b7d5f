import { labelsUnder } from "@ideflow/network/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { zonedNetworks } from "../../../test/networks.js";
import { createQueues } from "../src/queues.js";
import { roadsOf } from "../src/roads.js";
import { createTrees } from "../src/trees.js";

test("repaired labels are those of Dijkstra's algorithm, however the costs change", () => {
  const waits = fc.array(fc.array(fc.nat(5), { minLength: 18, maxLength: 18 }), { maxLength: 6 });
  fc.assert(
    fc.property(zonedNetworks(), waits, (network, history) => {
      const roads = roadsOf(network);
      const queues = createQueues(roads);
      const trees = createTrees(roads, queues);
      for (const wait of history) {
        queues.cost.set(roads.transitTime.map((time, edge) => time + wait[edge]));
        for (const [sink, target] of roads.sinks.entries()) {
          trees.turnTo(sink);
          const expected = labelsUnder(network, target, queues.cost).label.map((label, node) =>
            roads.isSpur[node] && node !== target ? Infinity : label,
          );
          expect(trees.label.map(Math.fround)).toEqual(expected.map(Math.fround));
        }
      }
    }),
  );
});
