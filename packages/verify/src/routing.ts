// Condition (8): flow enters only active edges.
import type { Edge, Flow } from "@ideflow/network";
import { LabelSweep, type Loading, quote } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Violation } from "./verdict.js";

/** Only the labels of nodes that have flow, and of those after them, bear on the condition. */
function sweepFor<N>(flow: Flow, edges: readonly Edge[], loading: Loading<N>): LabelSweep<N> {
  return new LabelSweep(
    flow.network,
    loading,
    edges.flatMap(({ from, to }) => [from, to]),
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
  const culprits: number[] = [];
  const use = (link: number, isActive: boolean): void => {
    if (!isActive && sweep.inflow[link]?.sign === 1) culprits.push(link);
  };
  while (culprits.length === 0) if (!sweep.advance(end, { use })) return null;

  const edgeOf = (link: number): Edge => sweep.graph.edges[link] as Edge;
  const culprit = culprits.reduce((a, b) => (edgeOf(a).index < edgeOf(b).index ? a : b));
  const { id } = edgeOf(culprit);
  const time = sweep.now;
  const slack = sweep.lines.slack(culprit, time);
  const message =
    slack.sign > 0
      ? detourMessage(id, time, slack)
      : `edge ${quote(id)} still takes flow after time ${time.toDisplay()}, when another way becomes shorter`;
  return { condition: "inactive-edge", edge: id, time, message };
}

function detourMessage(edge: string, time: Rational, slack: Rational): string {
  return (
    `edge ${quote(edge)} takes flow at time ${time.toDisplay()}, ` +
    `when the way over it is longer than the shortest by ${slack.toDisplay()}`
  );
}

/** Slacks and labels are linear between the sweep's instants, so their extremes lie on those. */
export function measureDetour(
  flow: Flow,
  edges: readonly Edge[],
  loading: Loading<number>,
  { horizon, tolerance }: { horizon: number; tolerance: number },
): { largest: number; violation: Violation | null } {
  const sweep = sweepFor(flow, edges, loading);
  const { graph, lines } = sweep;
  /** Each slack that is larger than all before it. */
  const records: { time: number; link: number; slack: number }[] = [];
  let [worst, longest] = [0, 0];
  const bend = (node: number, time = sweep.now): void => {
    longest = Math.max(longest, lines.roughLabel(node, time));
  };
  const note = (link: number, time: number): void => {
    const slack = lines.roughSlack(link, time);
    if (slack > worst) records.push({ time, link, slack });
    worst = Math.max(worst, slack);
  };

  for (const node of graph.ids.keys()) bend(node);
  const observer = { bend, use: (link: number) => note(link, sweep.now) };
  while (sweep.advance(flow.until?.toNumber(), observer));
  // A slack that grows in a last phase without end shows once that has lasted for a while.
  const end = flow.until ? horizon : 2 * Math.max(horizon, sweep.now);
  for (const node of graph.ids.keys()) bend(node, end);
  for (const link of graph.edges.keys()) if (sweep.inflow[link]) note(link, end);

  const largest = worst / longest || 0;
  const first = records.find(({ slack }) => slack / longest > tolerance);
  if (!first) return { largest, violation: null };
  const { id } = graph.edges[first.link] as Edge;
  const when = Rational.from(first.time);
  const message = detourMessage(id, when, Rational.from(first.slack));
  return { largest, violation: { condition: "inactive-edge", edge: id, time: when, message } };
}
