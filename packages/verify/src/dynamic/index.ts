// Route choice in a dynamic equilibrium: flow enters e = vw at θ only if A_v(θ) = A_w(T_e(θ)).
import type { Edge, Flow, StepFunction } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { firstOf, type Violation } from "../verdict.js";
import { detour, forSink } from "../violations.js";
import { Arrivals } from "./arrivals.js";
import type { Interval, Part } from "./curve.js";
import type { ExitTimes } from "./exit-times.js";
import { pulsesOf, timeSpent } from "./gap.js";

export interface RouteChoiceFinding {
  /** The first time at which flow takes an edge although another route arrives earlier. */
  readonly violation: Violation | null;
  /** The relative gap. It is 0 without a violation, and missing if the flow never ends. */
  readonly gap: number | undefined;
}

/**
 * Compares a flow with the earliest arrivals under its own queues, exactly. Precondition: before
 * `until`, no rate is negative and no flow enters an edge that is on no route to its sink.
 *
 * @param parts For each sink, the edges that take its flow.
 */
export function checkArrivals(
  flow: Flow,
  parts: Iterable<readonly [string, readonly Edge[]]>,
  exits: ExitTimes,
): RouteChoiceFinding {
  const { until } = exits;
  if (until?.sign === 0) return { violation: null, gap: 0 };
  const { network } = flow;
  const violations: Violation[] = [];
  const trips: { rate: Rational; parts: Part[] }[] = [];
  for (const [sink, edges] of parts) {
    const sources = network.sourcesOf(sink);
    const origins = [...sources.keys(), ...edges.map(({ from }) => from)];
    const arrivals = new Arrivals(network, exits, sink, origins);
    for (const edge of edges) {
      for (const entries of timesOfUse(dynamicsOf(flow).inflow(edge, sink), until)) {
        const found = arrivals.firstDetour(edge, entries);
        if (!found) continue;
        const place = { edge: edge.id, ...forSink(network, sink), time: found.time };
        violations.push(detour(place, found.slack, "dynamic"));
        break;
      }
    }
    for (const [node, demand] of sources) {
      for (const pulse of pulsesOf(demand, until))
        trips.push({ rate: pulse.rate, parts: arrivals.from(node, pulse) });
    }
  }
  if (violations.length === 0) return { violation: null, gap: 0 };

  const passages = network.edges.flatMap((edge) =>
    pulsesOf(dynamicsOf(flow).inflow(edge), until).map(({ rate, ...times }) => ({
      rate,
      parts: [{ ...times, curve: exits.of(edge), shift: Rational.ZERO }],
    })),
  );
  const [actual, best] = [totalTime(passages, until), totalTime(trips, until)];
  const gap = Math.max(0, (actual - best) / actual);
  return { violation: firstOf(violations), gap: Number.isFinite(gap) ? gap : undefined };
}

/** The longest intervals on which a rate is positive. */
function timesOfUse(rate: StepFunction, until: Rational | null): Interval[] {
  const intervals: Interval[] = [];
  for (const { start, end } of pulsesOf(rate, until)) {
    const before = intervals.at(-1)?.end === start ? intervals.pop() : undefined;
    intervals.push({ start: before?.start ?? start, end });
  }
  return intervals;
}

/** Infinity if some flow never stops. */
function totalTime(
  flows: readonly { rate: Rational; parts: readonly Part[] }[],
  until: Rational | null,
): number {
  let total = 0;
  for (const { rate, parts } of flows) {
    for (const part of parts) total += part.end ? rate.estimate * timeSpent(part, until) : Infinity;
  }
  return total;
}
