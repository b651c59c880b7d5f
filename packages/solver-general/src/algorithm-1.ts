import {
  type Extension,
  type Network,
  PartialIde,
  Rational,
  type Solver,
  type SolverSettings,
  topologicalOrder,
} from "@ideflow/core";

/**
 * Algorithm 1, the α-extension algorithm: in every phase it sorts the nodes along the active edges
 * and lets every node distribute its inflow.
 *
 * @example
 * solve(network, { solver: extensionSolver });
 */
export const extensionSolver: Solver = { name: "extension", extend };

function* extend(network: Network, { tieBreak }: SolverSettings): Generator<Extension> {
  const flow = new PartialIde(network, tieBreak); // Line 1.
  for (let time: Rational | null = Rational.ZERO; time; ) {
    const order = topologicalOrder(network, flow.activeEdges(time)); // Line 3.
    flow.noteReordering({ time, added: [], removed: [] });
    for (const node of order) flow.distribute(node, time); // Lines 4 to 6.
    time = flow.nextEventAnywhere(); // Line 7.
    yield* flow.extendTo(time); // Line 8.
  }
}
