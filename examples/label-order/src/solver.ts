import { PartialIde, Rational, type Solver } from "@ideflow/core";

/**
 * Algorithm 1 without a topological sort. Transit times are positive, so labels fall along every
 * active edge, and sorting the nodes by label puts each head before its tails.
 */
const labelOrder: Solver = {
  name: "label-order",
  *extend(network, { tieBreak }) {
    const flow = new PartialIde(network, tieBreak);
    const nodes = network.nodes.map(({ id }) => id).filter((id) => network.reachesSink(id));
    let time: Rational | null = Rational.ZERO;
    while (time) {
      const now = time;
      const label = (node: string): Rational => flow.label(node, now) ?? Rational.ZERO;
      nodes.sort((a, b) => label(a).compare(label(b)));
      for (const node of nodes) flow.distribute(node, now);
      time = flow.nextEventAnywhere();
      yield* flow.extendTo(time);
    }
  },
};

export default labelOrder;
