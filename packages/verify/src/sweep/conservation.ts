// Conditions (2) and (3).
import { type Edge, type Flow, type Step, StepFunction } from "@ideflow/network";
import type { Loading } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { balances } from "../balances.js";
import { firstOf, type Violation } from "../verdict.js";
import { forSink, imbalance } from "../violations.js";

function total(rates: readonly (readonly Step[])[]): StepFunction {
  return StepFunction.sum(
    rates.map((steps) => new StepFunction(steps.map(({ time, value }) => [time, value]))),
  );
}

export function findImbalance(
  { network, until }: Flow,
  sink: string,
  edges: readonly Edge[],
  loading: Loading<Rational>,
): Violation | null {
  return firstOf(
    balances(network, sink, edges, loading).map(({ node, ...rates }) => {
      const [entering, leaving] = [total(rates.entering), total(rates.leaving)];
      if (entering.equals(leaving)) return null;
      const isSink = node === sink;
      const time = [...entering.steps, ...leaving.steps]
        .map((step) => step.time)
        .sort((a, b) => a.compare(b))
        .find((moment) => {
          const excess = leaving.at(moment).compare(entering.at(moment));
          return isSink ? excess > 0 : excess !== 0;
        });
      if (!time || until?.le(time)) return null;
      const [arrives, leaves] = [entering.at(time), leaving.at(time)];
      return imbalance({ node, ...forSink(network, sink), time }, { isSink, arrives, leaves });
    }),
  );
}
