import {
  type Edge,
  type Extension,
  findCycle,
  InputError,
  type Network,
  PartialIde,
  Rational,
  type Solver,
  type SolverSettings,
  topologicalOrder,
} from "@ideflow/core";

/**
 * Algorithm 2, for acyclic networks: one fixed order of the nodes, and windows of length τ_min in
 * which each node in turn works through its local phases. In place of line 1's bound T, it runs
 * until the network is empty, and it skips the windows in which nothing happens.
 *
 * @example
 * solve(network, { solver: acyclicSolver });
 */
export const acyclicSolver: Solver = { name: "acyclic", extend };

function* extend(network: Network, { tieBreak }: SolverSettings): Generator<Extension> {
  const cycle = findCycle(network, network.edges);
  if (cycle) throw cycleError(cycle);

  const flow = new PartialIde(network, tieBreak); // Line 2.
  const order = topologicalOrder(network, network.edges);
  const window = network.edges.reduce(
    (shortest, { transitTime }) => shortest.min(transitTime),
    network.edges[0]?.transitTime ?? Rational.ONE,
  );

  for (let event: Rational | null = Rational.ZERO; event; ) {
    // Line 3: the window [k·τ_min, (k + 1)·τ_min) that holds the next event.
    const windowEnd = event.div(window).floor().add(1).mul(window);
    for (const node of order) {
      // Lines 5 and 6. The node's gross inflow and its neighbours' labels are known for the window.
      for (let time = flow.nextEvent(node); time?.lt(windowEnd); time = flow.nextEvent(node)) {
        flow.distribute(node, time);
      }
    }
    event = flow.nextEventAnywhere(); // Line 8.
    yield* flow.extendTo(event);
  }
}

const LONGEST_CYCLE_SHOWN = 12;

function cycleError(cycle: readonly Edge[]): InputError {
  const nodes = cycle.map(({ from }) => JSON.stringify(from));
  const hidden = nodes.length - LONGEST_CYCLE_SHOWN;
  if (hidden > 0) nodes.splice(LONGEST_CYCLE_SHOWN, hidden, `(${hidden} more)`);
  return new InputError(
    `the solver "acyclic" (Algorithm 2) needs an acyclic network, but this one has the cycle ` +
      `${[...nodes, nodes[0]].join(" → ")}; use the solver "general" (Algorithm 3) or "event"`,
  );
}
