// Condition (8): flow enters only active edges.
import type { Edge, Flow } from "@ideflow/network";
import { LabelSweep, type Loading, quote, type SweptEdge } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Violation } from "./verdict.js";

/** Only the labels of nodes that send flow, and of those after them, bear on the condition. */
function sweepFor<N>(flow: Flow, edges: readonly Edge[], loading: Loading<N>): LabelSweep<N> {
  return new LabelSweep(
    flow.network,
    loading,
    edges.map(({ from }) => from),
  );
}

/** Looks at the times before `end`, or at all times. */
export function findDetour(
  flow: Flow,
  edges: readonly Edge[],
  loading: Loading<Rational>,
  end: Rational | undefined,
): Violation | null {
  const sweep = sweepFor(flow, edges, loading);
  while (sweep.advance(end)) {
    const culprits = sweep.touched.filter(({ inflow, active }) => inflow.sign > 0 && !active);
    const [culprit] = culprits.sort((a, b) => a.edge.index - b.edge.index);
    if (!culprit) continue;
    const { edge, cost, head, tail } = culprit;
    const time = sweep.now;
    const slope = cost.slope.add(head.delay.slope).sub(tail.delay.slope);
    const slack = cost.offset.add(head.delay.offset).sub(tail.delay.offset).add(slope.mul(time));
    const message =
      slack.sign > 0
        ? `edge ${quote(edge.id)} takes flow at time ${time.toDisplay()}, ` +
          `when the way over it is longer than the shortest by ${slack.toDisplay()}`
        : `edge ${quote(edge.id)} still takes flow after time ${time.toDisplay()}, ` +
          "when another way becomes shorter";
    return { condition: "inactive-edge", edge: edge.id, time, message };
  }
  return null;
}

/** Slacks and labels are linear between the sweep's instants, so their extremes lie on those. */
export function measureDetour(
  flow: Flow,
  edges: readonly Edge[],
  loading: Loading<number>,
  { horizon, tolerance }: { horizon: number; tolerance: number },
): { largest: number; violation: Violation | null } {
  const sweep = sweepFor(flow, edges, loading);
  const records: { time: number; edge: string; slack: number }[] = [];
  const note = ({ edge, cost, head, tail }: SweptEdge<number>, time: number): void => {
    const slack = cost.roughlyAt(time) + head.delay.roughlyAt(time) - tail.delay.roughlyAt(time);
    if (slack > (records.at(-1)?.slack ?? 0)) records.push({ time, edge: edge.id, slack });
  };
  let longest = 0;
  for (const { distance } of sweep.nodes.values()) longest = Math.max(longest, distance);

  while (sweep.advance(flow.until?.toNumber())) {
    const { now } = sweep;
    for (const node of sweep.bent) longest = Math.max(longest, node.roughLabel(now));
    for (const edge of sweep.touched)
      if (edge.previousInflow > 0 || edge.inflow > 0) note(edge, now);
  }
  // A slack that grows in a last phase without end shows once that has lasted for a while.
  const end = flow.until ? horizon : 2 * Math.max(horizon, sweep.now);
  for (const node of sweep.nodes.values()) {
    longest = Math.max(longest, node.roughLabel(end));
    for (const edge of node.outgoing) if (edge.inflow > 0) note(edge, end);
  }

  const largest = (records.at(-1)?.slack ?? 0) / longest || 0;
  const first = records.find(({ slack }) => slack / longest > tolerance);
  if (!first) return { largest, violation: null };
  const time = Rational.from(first.time);
  const message =
    `edge ${quote(first.edge)} takes flow at time ${time.toDisplay()}, when the way over it is ` +
    `longer than the shortest by ${Rational.from(first.slack).toDisplay(3)}`;
  return { largest, violation: { condition: "inactive-edge", edge: first.edge, time, message } };
}
