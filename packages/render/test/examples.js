import { Network, solve } from "@ideflow/core";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";

/**
 * A two-way main street of 30 blocks from west to east, of which only the first four are used.
 * The rate halves at node 2, behind a bottleneck whose queue grows to 60 veh, a wait of 12 min.
 */
export function street({ bottleneck = 5, meta = {}, without = [], changes } = {}) {
  const blocks = Array.from({ length: 30 }, (_, i) => [
    {
      id: `e${i}`,
      from: i,
      to: i + 1,
      capacity: i === 2 ? bottleneck : 100,
      transitTime: 1,
      changes: i === 2 ? changes : undefined,
    },
    { id: `w${i}`, from: i + 1, to: i, capacity: 100, transitTime: 1 },
  ]);
  return new Network({
    sink: 4,
    nodes: Array.from({ length: 31 }, (_, id) => ({ id, x: 100 * id, y: 0 })),
    edges: blocks.flat().filter(({ id }) => !without.includes(id)),
    inflows: [{ node: 0, start: 0, end: 12, rate: 10 }],
    meta: { units: { time: "min", volume: "veh" }, edgeNames: { e2: "Große Brücke" }, ...meta },
  });
}

/** Three parts for a and one for b share the edge sv, and its queue. */
export const fork = new Network({
  nodes: [
    { id: "s", x: 0, y: 0 },
    { id: "v", x: 2, y: 0 },
    { id: "a", x: 3, y: 1 },
    { id: "b", x: 3, y: -1 },
  ],
  edges: ["sv", "va", "vb"].map((id) => ({
    id,
    from: id[0],
    to: id[1],
    capacity: 2,
    transitTime: 1,
  })),
  inflows: [
    { node: "s", sink: "a", start: 0, end: 4, rate: 3 },
    { node: "s", sink: "b", start: 0, end: 4, rate: 1 },
  ],
});

export const forkFlow = solve(fork, { solver: thinFlowSolver }).flow;
