// Conditions (2) and (3).
import { type Edge, type Flow, type Step, StepFunction } from "@ideflow/network";
import { type Loading, quote } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { firstOf, type Violation } from "./verdict.js";

/** The rates that enter and leave one node. */
interface Balance<N> {
  readonly node: string;
  readonly entering: (readonly Step<N>[])[];
  readonly leaving: (readonly Step<N>[])[];
}

/** One for each node that has any flow. The sink has none unless flow leaves it. */
function balances<N>(flow: Flow, edges: readonly Edge[], loading: Loading<N>): Balance<N>[] {
  const { network } = flow;
  const byNode = new Map<string, Balance<N>>();
  const at = (node: string): Balance<N> => {
    const balance = byNode.get(node) ?? { node, entering: [], leaving: [] };
    byNode.set(node, balance);
    return balance;
  };
  for (const [node, demand] of network.sources) at(node).entering.push(loading.convert(demand));
  for (const edge of edges) {
    at(edge.from).leaving.push(loading.inflow(edge));
    at(edge.to).entering.push(loading.outflow(edge));
  }
  return [...byNode.values()].filter(
    ({ node, leaving }) => node !== network.sink || leaving.length > 0,
  );
}

function total(rates: readonly (readonly Step[])[]): StepFunction {
  return StepFunction.sum(
    rates.map((steps) => new StepFunction(steps.map(({ time, value }) => [time, value]))),
  );
}

export function findImbalance(
  flow: Flow,
  edges: readonly Edge[],
  loading: Loading<Rational>,
): Violation | null {
  return firstOf(
    balances(flow, edges, loading).map(({ node, ...rates }) => {
      const [entering, leaving] = [total(rates.entering), total(rates.leaving)];
      if (entering.equals(leaving)) return null;
      const isSink = node === flow.network.sink;
      const time = [...entering.steps, ...leaving.steps]
        .map((step) => step.time)
        .sort((a, b) => a.compare(b))
        .find((moment) => {
          const excess = leaving.at(moment).compare(entering.at(moment));
          return isSink ? excess > 0 : excess !== 0;
        });
      if (!time || flow.until?.le(time)) return null;
      const [arrives, leaves] = [entering.at(time), leaving.at(time)];
      const message =
        `at time ${time.toDisplay()} flow reaches ${isSink ? "the sink" : "node"} ${quote(node)} ` +
        `at rate ${arrives.toDisplay()} but leaves at rate ${leaves.toDisplay()}, ` +
        `a difference of ${leaves.sub(arrives).abs().toDisplay()}`;
      return { condition: isSink ? "sink" : "conservation", node, time, message };
    }),
  );
}

/**
 * Rounded times leave slivers in which rates disagree, so this compares cumulative flows. Beyond
 * `horizon`, a complete flow's rates stay as they are and have to agree.
 */
export function measureImbalance(
  flow: Flow,
  edges: readonly Edge[],
  loading: Loading<number>,
  { horizon, tolerance }: { horizon: number; tolerance: number },
): { largest: number; violation: Violation | null } {
  const demands = [...flow.network.sources.values()];
  const volume = demands.reduce((sum, rate) => sum + rate.integral(0, horizon).toNumber(), 0);
  let largest = 0;
  const violations = balances(flow, edges, loading).map(({ node, entering, leaving }) => {
    const isSink = node === flow.network.sink;
    let violation: Violation | null = null;
    const note = (time: number, surplus: number, scale: number): void => {
      const share = (isSink ? Math.max(0, surplus) : Math.abs(surplus)) / scale || 0;
      largest = Math.max(largest, share);
      if (violation || share <= tolerance) return;
      const message =
        `by time ${Rational.from(time).toDisplay()} what leaves node ${quote(node)} differs from ` +
        `what reaches it by ${share.toPrecision(3)} of the volume`;
      violation = {
        condition: isSink ? "sink" : "conservation",
        node,
        time: Rational.from(time),
        message,
      };
    };
    for (const { time, value } of cumulativeSurplus(entering, leaving, horizon))
      note(time, value, volume);
    if (!flow.until) {
      const lastingDemand = finalRate(demands.map((rate) => loading.convert(rate)));
      note(horizon, finalRate(leaving) - finalRate(entering), lastingDemand);
    }
    return violation;
  });
  return { largest, violation: firstOf(violations) };
}

type Rates = readonly (readonly Step<number>[])[];

function finalRate(rates: Rates): number {
  return rates.reduce((sum, steps) => sum + (steps.at(-1)?.value ?? 0), 0);
}

/** What has left less what has entered, at each of its breakpoints and at the horizon. */
function cumulativeSurplus(entering: Rates, leaving: Rates, horizon: number): Step<number>[] {
  const jumpsOf = (rates: Rates, sign: number): Step<number>[] =>
    rates.flatMap((steps) =>
      steps.map(({ time, value }, i) => ({
        time,
        value: sign * (value - (steps[i - 1]?.value ?? 0)),
      })),
    );
  const jumps = [...jumpsOf(entering, -1), ...jumpsOf(leaving, 1)]
    .filter(({ time }) => time < horizon)
    .sort((a, b) => a.time - b.time);
  let [surplus, rate, since] = [0, 0, 0];
  return [...jumps, { time: horizon, value: 0 }].map(({ time, value }) => {
    surplus += rate * (time - since);
    rate += value;
    since = time;
    return { time, value: surplus };
  });
}
