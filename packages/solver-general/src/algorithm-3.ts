import {
  type Edge,
  type Extension,
  findCycle,
  type Network,
  PartialIde,
  Rational,
  type Solver,
  type SolverSettings,
  topologicalOrder,
} from "@ideflow/core";

/**
 * Algorithm 3, for any single-sink network. It keeps an acyclic edge set Ẽ that contains the active
 * edges, and sorts the nodes anew only when an edge outside Ẽ becomes active. In place of line 1's
 * bound T, it runs until the network is empty.
 *
 * @example
 * solve(network, { solver: generalSolver }).edgeSetChanges;
 */
export const generalSolver: Solver = { name: "general", extend };

function* extend(network: Network, { tieBreak }: SolverSettings): Generator<Extension> {
  const flow = new PartialIde(network, tieBreak); // Line 2.
  let time: Rational | null = Rational.ZERO;
  const edgeSet = new Set(flow.activeEdges(time));
  let order = topologicalOrder(network, edgeSet); // Line 3.
  flow.noteReordering({ time, added: [...edgeSet], removed: [] });

  for (;;) {
    for (const node of order) flow.distribute(node, time); // Lines 5 to 7.
    time = flow.nextEventAnywhere(); // Line 8.
    yield* flow.extendTo(time); // Line 9.
    if (!time) return;

    const added = flow.activeEdges(time).filter((edge) => !edgeSet.has(edge));
    if (added.length === 0) continue; // Line 10.
    for (const edge of added) edgeSet.add(edge); // Line 11.
    const removed: Edge[] = [];
    for (let cycle = findCycle(network, edgeSet); cycle; cycle = findCycle(network, edgeSet)) {
      const edge = steepestAscent(cycle, flow, time); // Line 13.
      edgeSet.delete(edge);
      removed.push(edge);
    }
    order = topologicalOrder(network, edgeSet); // Line 15.
    flow.noteReordering({ time, added, removed });
  }
}

/** The edge xy with the largest ℓ_y − ℓ_x. By Claim 6 that is positive, so the edge is inactive. */
function steepestAscent(cycle: readonly Edge[], flow: PartialIde, time: Rational): Edge {
  const label = (node: string): Rational => flow.label(node, time) as Rational;
  const ascent = ({ from, to }: Edge): Rational => label(to).sub(label(from));
  return cycle.reduce((steepest, edge) => (ascent(edge).gt(ascent(steepest)) ? edge : steepest));
}
