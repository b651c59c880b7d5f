import type { Edge, Flow, Network, PiecewiseLinear, StepFunction } from "@ideflow/network";
import { lastBegun, usedEdges } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";

/** What has been proved about a flow whose inflow lasts forever. */
export type LongTerm =
  /** Definition 4.3: from `start` on, no queue changes. */
  | { readonly kind: "steady"; readonly start: Rational }
  /** Definition 4.4: from `start` on, the whole state repeats every `period`. */
  | { readonly kind: "periodic"; readonly start: Rational; readonly period: Rational }
  /** From `start` on, every queue keeps its slope, and those on `edges` grow without end. */
  | { readonly kind: "growing"; readonly start: Rational; readonly edges: readonly Edge[] }
  /** None of these was proved by the stopping point. In floating point nothing ever is. */
  | { readonly kind: "undecided" };

/** The time from which all network inflows are constant. */
export function lastDemandChange(network: Network): Rational {
  return [...network.sources.values()].reduce(
    (last, { steps }) => last.max(steps.at(-1)?.time ?? 0),
    Rational.ZERO,
  );
}

export function longTermOf(flow: Flow): LongTerm {
  if (flow.arithmetic === "float") return { kind: "undecided" };
  return flow.until ? findPeriod(flow) : lastPhase(flow);
}

function lastPhase(flow: Flow): LongTerm {
  let start = Rational.ZERO;
  const edges = flow.network.edges.filter(({ id }) => {
    const last = flow.queue(id).breakpoints.at(-1);
    start = start.max(last?.time ?? 0);
    return last?.slope.sign === 1;
  });
  return edges.length === 0 ? { kind: "steady", start } : { kind: "growing", start, edges };
}

interface EdgeRecord {
  readonly transitTime: Rational;
  readonly queue: PiecewiseLinear;
  readonly outflow: StepFunction;
}

/**
 * Under constant demand, the queues and the flow in transit determine all that follows. So a state
 * that recurs once recurs forever, and it is enough to look for an earlier copy of the last one.
 */
function findPeriod(flow: Flow): LongTerm {
  const constantFrom = lastDemandChange(flow.network);
  const times = flow.phases.map(({ start }) => start).filter((start) => start.ge(constantFrom));
  const edges: EdgeRecord[] = usedEdges(flow).map(({ id, transitTime }) => ({
    transitTime,
    queue: flow.queue(id),
    outflow: flow.outflow(id),
  }));
  let suspect: EdgeRecord | undefined; // An edge that differed once is likely to differ again.
  const sameState = (first: Rational, second: Rational): boolean => {
    if (suspect && differs(suspect, first, second)) return false;
    suspect = edges.find((edge) => differs(edge, first, second));
    return suspect === undefined;
  };

  const last = times.pop();
  const copy = last ? times.findLastIndex((time) => sameState(time, last)) : -1;
  if (!last || copy < 0) return { kind: "undecided" };
  const period = last.sub(times[copy] as Rational);
  const tooEarly = lastBegun(times.slice(0, copy), (time) => !sameState(time, time.add(period)));
  return { kind: "periodic", start: times[tooEarly + 1] as Rational, period };
}

function differs(edge: EdgeRecord, first: Rational, second: Rational): boolean {
  if (!edge.queue.at(first).equals(edge.queue.at(second))) return true;
  return inTransit(edge, first) !== inTransit(edge, second);
}

/** The outflow that is already on its way at `now`, as text and relative to `now`. */
function inTransit({ outflow, transitTime }: EdgeRecord, now: Rational): string {
  const end = now.add(transitTime);
  const changes = outflow.steps.slice(
    lastBegun(outflow.steps, ({ time }) => time.le(now)) + 1,
    lastBegun(outflow.steps, ({ time }) => time.lt(end)) + 1,
  );
  return [outflow.at(now), ...changes.flatMap(({ time, value }) => [time.sub(now), value])].join();
}
