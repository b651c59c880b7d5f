import type { Edge, Flow, Step } from "@ideflow/network";
import { type Loading, quote } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { balances } from "../balances.js";
import { firstOf, type Violation } from "../verdict.js";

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
  const violations = balances(flow.network, flow.network.sink, edges, loading).map(
    ({ node, entering, leaving }) => {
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
    },
  );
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
