import type { Edge, Flow } from "@ideflow/network";
import { LabelSweep, type Loading } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Violation } from "../verdict.js";
import { detour } from "../violations.js";

/** Slacks and labels are linear between the sweep's instants, so their extremes lie on those. */
export function measureDetour(
  flow: Flow,
  edges: readonly Edge[],
  loading: Loading<number>,
  { horizon, tolerance }: { horizon: number; tolerance: number },
): { largest: number; violation: Violation | null } {
  const sweep = new LabelSweep(
    flow.network,
    loading,
    edges.flatMap(({ from, to }) => [from, to]),
  );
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
  return { largest, violation: detour({ edge: id, time: when }, Rational.from(first.slack)) };
}
