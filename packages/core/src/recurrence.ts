// Proves that a flow repeats. Under constant demand and capacities, the future depends only on the
// queues and the flow in transit, so the stretch between two equal states can be repeated for ever.
import type { Edge, Flow, Network, StepFunction } from "@ideflow/network";
import { dynamicsOf, lastBegun, lastCapacityChange, usedEdges } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";

/** The time from which all network inflows and capacities are constant. */
export function lastInputChange(network: Network): Rational {
  return network.sinks
    .flatMap((sink) => [...network.sourcesOf(sink).values()])
    .reduce(
      (last, { steps }) => last.max(steps.at(-1)?.time ?? 0),
      lastCapacityChange(network.edges),
    );
}

/** Looks for an earlier copy of the state at the start of a partial flow's last phase. */
export function findPeriod(
  flow: Flow,
  until: Rational,
): { start: Rational; period: Rational } | null {
  const constantFrom = lastInputChange(flow.network);
  // In a dynamic equilibrium, choices depend on the future too.
  if (until.le(constantFrom) || flow.equilibrium === "dynamic") return null;
  const times = flow.phases.map(({ start }) => start).filter((start) => start.ge(constantFrom));
  const edges = usedEdges(flow);
  let suspect: Edge | undefined; // An edge that differed once is likely to differ again.
  const sameState = (first: Rational, second: Rational): boolean => {
    if (suspect && differs(flow, suspect, first, second)) return false;
    suspect = edges.find((edge) => differs(flow, edge, first, second));
    return suspect === undefined;
  };

  const last = times.pop();
  const copy = last && times.findLast((time) => sameState(time, last));
  if (!last || !copy) return null;
  const period = last.sub(copy);
  // A solver need not choose alike in equal states. Where it has, equal states stay equal.
  const rates = dynamicsOf(flow);
  const alikeFrom = edges
    .flatMap((edge) => rates.sinksOn(edge).map((sink) => rates.inflow(edge, sink)))
    .reduce((from, rate) => from.max(repeatsFrom(rate, period, until.sub(period))), Rational.ZERO);
  const candidates = times.filter((time) => time.ge(alikeFrom) && time.le(copy));
  const start = candidates[lastBegun(candidates, (time) => !sameState(time, time.add(period))) + 1];
  return start ? { start, period } : null;
}

/** The earliest time from which, up to `end`, a rate is the same as one period later. */
function repeatsFrom(rate: StepFunction, period: Rational, end: Rational): Rational {
  const changes = rate.steps
    .flatMap(({ time }) => [time, time.sub(period)])
    .filter((time) => time.lt(end))
    .sort((a, b) => a.compare(b));
  const unlike = changes.findLastIndex((time) => !rate.at(time).equals(rate.at(time.add(period))));
  return unlike < 0 ? Rational.ZERO : (changes[unlike + 1] ?? end);
}

function differs(flow: Flow, edge: Edge, first: Rational, second: Rational): boolean {
  const dynamics = dynamicsOf(flow);
  const travelTime = dynamics.travelTimeAt(edge, first);
  if (!travelTime.equals(dynamics.travelTimeAt(edge, second))) return true;
  return dynamics.sinksOn(edge).some((sink) => {
    const outflow = dynamics.outflow(edge, sink);
    return inTransit(outflow, first, travelTime) !== inTransit(outflow, second, travelTime);
  });
}

/** The outflow of what is already on an edge at `now`, as text and relative to `now`. */
function inTransit(outflow: StepFunction, now: Rational, travelTime: Rational): string {
  const end = now.add(travelTime);
  const changes = outflow.steps.slice(
    lastBegun(outflow.steps, ({ time }) => time.le(now)) + 1,
    lastBegun(outflow.steps, ({ time }) => time.lt(end)) + 1,
  );
  return [outflow.at(now), ...changes.flatMap(({ time, value }) => [time.sub(now), value])].join();
}
