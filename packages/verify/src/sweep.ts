import type { Edge, Equilibrium, Flow, Network } from "@ideflow/network";
import { dynamicsOf, LabelSweep, Loading } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { exactArithmetic } from "@ideflow/rational/internal";
import { type Balance, balances, edgesBySink, intervalsOf } from "./balances.js";
import { ExitTimes } from "./dynamic/exit-times.js";
import { checkArrivals } from "./dynamic/index.js";
import { findForbiddenEdge, findNegativeRate } from "./rates.js";
import { firstOf, type Verdict, type Violation, verdictOf } from "./verdict.js";
import { detour, forSink, imbalance } from "./violations.js";

/** Finds the earliest violation exactly, with work only where a rate or a slope changes. */
export function verifyBySweep(flow: Flow, equilibrium: Equilibrium): Verdict {
  const loading = new Loading(exactArithmetic, dynamicsOf(flow));
  const parts = [...edgesBySink(flow)];
  let first = firstOf([
    findNegativeRate(flow),
    ...parts.flatMap(([sink, edges]) =>
      balances(flow.network, sink, edges, loading).map((rates) => findImbalance(flow, sink, rates)),
    ),
    findForbiddenEdge(flow),
  ]);
  if (equilibrium === "dynamic") {
    const exits = new ExitTimes(loading, first?.time ?? flow.until, false);
    const { violation, gap } = checkArrivals(flow, parts, exits);
    const hasGap = violation && !first && gap !== undefined;
    return { ...verdictOf(violation ?? first), ...(hasGap && { gap }) };
  }
  for (const [sink, edges] of parts) {
    const end = first?.time ?? flow.until ?? undefined;
    first = findDetour(flow.network, sink, edges, loading, end) ?? first;
  }
  return verdictOf(first);
}

/** Conditions (2) and (3) at one node. */
function findImbalance(flow: Flow, sink: string, balance: Balance<Rational>): Violation | null {
  const isSink = balance.node === sink;
  const found = intervalsOf(exactArithmetic, balance, flow.until ?? undefined).find(
    ({ arrives, leaves }) => (isSink ? leaves.gt(arrives) : !leaves.equals(arrives)),
  );
  if (!found) return null;
  const place = { node: balance.node, ...forSink(flow.network, sink), time: found.start };
  return imbalance(place, { isSink, ...found });
}

/** Condition (8), at the times before `end`, or at all times. */
function findDetour(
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
  return detour(place, sweep.lines.slack(culprit, sweep.now), "instantaneous");
}
