// The labels of a flow: at one time, and as functions of time.
import type { Rational } from "@ideflow/rational";
import { distancesToSink } from "./distances.js";
import { LabelSweep } from "./label-sweep.js";
import type { Loading } from "./loading.js";
import type { Network } from "./network.js";
import { PiecewiseLinear } from "./piecewise-linear.js";
import type { Step } from "./step-function.js";
import type { Edge } from "./types.js";

/** In floating point, an edge counts as active if its slack is at most this share of the label. */
const ACTIVE_SLACK = 1e-9;

export function labelsAt<N>(network: Network, loading: Loading<N>, time: N): Map<string, N> {
  return distancesToSink(loading.math, network, (edge) => loading.travelTime(edge, time));
}

export function activeEdgesAt<N>(network: Network, loading: Loading<N>, time: N): Edge[] {
  const { math } = loading;
  const labels = labelsAt(network, loading, time);
  return network.edges.filter((edge) => {
    const [label, rest] = [labels.get(edge.from), labels.get(edge.to)];
    if (label === undefined || rest === undefined) return false;
    const through = math.add(rest, loading.travelTime(edge, time));
    if (math.exact) return math.compare(through, label) === 0;
    return math.estimate(through) <= math.estimate(label) * (1 + ACTIVE_SLACK);
  });
}

/**
 * Sweeps the flow once and notes only the slopes. The function returned adds them up for one node,
 * since the values of all labels at all breakpoints would be many long numbers.
 */
export function labelFunctions<N>(
  network: Network,
  loading: Loading<N>,
  until: Rational | null,
): (node: string) => PiecewiseLinear | null {
  const { math } = loading;
  const sweep = new LabelSweep(
    network,
    loading,
    network.nodes.map(({ id }) => id),
  );
  const slopes = new Map<string, Step<N>[]>();
  for (const id of sweep.nodes.keys()) slopes.set(id, [{ time: math.zero, value: math.zero }]);
  while (sweep.advance(until ? math.from(until) : undefined)) {
    for (const { id, delay } of sweep.bent) {
      const steps = slopes.get(id) as Step<N>[];
      if (!math.less((steps.at(-1) as Step<N>).time, sweep.now)) steps.pop();
      steps.push({ time: sweep.now, value: delay.slope });
    }
  }
  const distances = new Map(Array.from(sweep.nodes, ([id, node]) => [id, node.distance]));
  return (node) => {
    const steps = slopes.get(node);
    if (!steps) return null;
    let label = distances.get(node) as N;
    return new PiecewiseLinear(
      steps.map(({ time, value: slope }, i) => {
        const last = steps[i - 1];
        if (last) label = math.add(label, math.mul(last.value, math.sub(time, last.time)));
        return {
          time: math.toRational(time),
          value: math.toRational(label),
          slope: math.toRational(slope),
        };
      }),
    );
  };
}
