import type { Edge, Flow } from "@ideflow/network";
import { lastCapacityChange, usedEdges } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { findPeriod } from "./recurrence.js";

/** What has been proved about a flow that does not end, from its last capacity change on. */
export type LongTerm =
  /** Definition 4.3: from `start` on, no queue changes. */
  | { readonly kind: "steady"; readonly start: Rational }
  /**
   * Definition 4.4: from `start` on, the whole state repeats every `period`. If the demand has
   * ended, `volume` is what stays in the network and circles for ever.
   */
  | {
      readonly kind: "periodic";
      readonly start: Rational;
      readonly period: Rational;
      readonly volume?: Rational;
    }
  /** From `start` on, every queue keeps its slope, and those on `edges` grow without end. */
  | { readonly kind: "growing"; readonly start: Rational; readonly edges: readonly Edge[] }
  /** None of these was proved by the stopping point. In floating point nothing ever is. */
  | { readonly kind: "undecided" };

/**
 * What an IDE, or the part of it that is known, proves about all later times. It is `null` if the
 * demand ends and nothing shows that the flow does not.
 */
export function longTermOf(flow: Flow): LongTerm | null {
  const { network, until } = flow;
  const isExact = flow.arithmetic === "exact";
  if (network.hasLastingInflow) {
    if (isExact && !until) return lastPhase(flow);
    const recurrence = isExact && until && findPeriod(flow, until);
    return recurrence ? { kind: "periodic", ...recurrence } : { kind: "undecided" };
  }
  // With one sink, every IDE ends.
  if (!isExact || !until || network.sinks.length < 2 || isArriving(flow, until)) return null;
  const recurrence = findPeriod(flow, until);
  if (!recurrence) return null;
  const volume = volumeInNetwork(flow, recurrence.start);
  return volume.sign > 0 ? { kind: "periodic", ...recurrence, volume } : null;
}

/** Without demand, no state can recur while flow is on its last edge. */
function isArriving(flow: Flow, time: Rational): boolean {
  const { network } = flow;
  return network.sinks.some((sink) =>
    network.incoming(sink).some((edge) => flow.inflow(edge, sink).at(time).sign > 0),
  );
}

function lastPhase(flow: Flow): LongTerm {
  let start = lastCapacityChange(flow.network.edges);
  const edges = flow.network.edges.filter(({ id }) => {
    const last = flow.queue(id).breakpoints.at(-1);
    start = start.max(last?.time ?? 0);
    return last?.slope.sign === 1;
  });
  return edges.length === 0 ? { kind: "steady", start } : { kind: "growing", start, edges };
}

function volumeInNetwork(flow: Flow, time: Rational): Rational {
  return usedEdges(flow).reduce(
    (sum, edge) =>
      sum.add(flow.inflow(edge).integral(0, time)).sub(flow.outflow(edge).integral(0, time)),
    Rational.ZERO,
  );
}
