import { labelsUnder } from "@ideflow/network/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { zonedNetworks } from "../../../test/networks.js";
import { graphOf } from "../src/graph.js";
import { createTrees } from "../src/instantaneous/trees.js";
import { createQueues } from "../src/loading/queues.js";

test("repaired labels are those of Dijkstra's algorithm, however the costs change", () => {
  const waits = fc.array(fc.array(fc.nat(5), { minLength: 18, maxLength: 18 }), { maxLength: 6 });
  fc.assert(
    fc.property(zonedNetworks(), waits, (network, history) => {
      const graph = graphOf(network);
      const queues = createQueues(graph);
      const trees = createTrees(graph, queues);
      for (const wait of history) {
        queues.cost.set(graph.transitTime.map((time, edge) => time + wait[edge]));
        for (const [sink, target] of graph.sinks.entries()) {
          trees.turnTo(sink);
          const expected = labelsUnder(network, target, queues.cost).label.map((label, node) =>
            graph.isSpur[node] && node !== target ? Infinity : label,
          );
          expect(trees.label.map(Math.fround)).toEqual(expected.map(Math.fround));
        }
      }
    }),
  );
});
