// Condition (8): flow enters only active edges.
import type { Edge, Network } from "@ideflow/network";
import { LabelSweep, type Loading } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { Violation } from "../verdict.js";
import { detour, forSink } from "../violations.js";

/** Looks at the times before `end`, or at all times. */
export function findDetour(
  network: Network,
  sink: string,
  edges: readonly Edge[],
  loading: Loading<Rational>,
  end: Rational | undefined,
): Violation | null {
  // Only the labels of nodes that have flow, and of those after them, bear on the condition.
  const origins = edges.flatMap(({ from, to }) => [from, to]);
  const sweep = new LabelSweep(network, loading, origins, sink);
  const culprits: number[] = [];
  const use = (link: number, isActive: boolean): void => {
    if (!isActive && sweep.inflow[link]?.sign === 1) culprits.push(link);
  };
  while (culprits.length === 0) if (!sweep.advance(end, { use })) return null;

  const edgeOf = (link: number): Edge => sweep.graph.edges[link] as Edge;
  const culprit = culprits.reduce((a, b) => (edgeOf(a).index < edgeOf(b).index ? a : b));
  const place = { edge: edgeOf(culprit).id, ...forSink(network, sink), time: sweep.now };
  return detour(place, sweep.lines.slack(culprit, sweep.now));
}
