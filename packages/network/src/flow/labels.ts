// biome-ignore-all lint/style/noNonNullAssertion: flat tables, indexed by their own numbers.

import { Rational } from "@ideflow/rational";
import { memoize } from "../functions/memoize.js";
import { PiecewiseLinear } from "../functions/piecewise-linear.js";
import { shortestPaths } from "../graph/shortest-paths.js";
import type { Loading } from "../loading/loading.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";
import { LabelSweep } from "./label-sweep.js";
import type { RouteChoice } from "./route-choice.js";

/** In floating point, an edge counts as active if its slack is at most this share of the label. */
export const ACTIVE_SLACK = 1e-9;

/** The route choice of an IDE: drivers add up the travel times of the moment, as in (7). */
export class InstantaneousLabels<N> implements RouteChoice {
  private readonly labels = memoize((sink: string) =>
    memoize(labelFunctions(this.network, this.loading, sink, this.until)),
  );

  constructor(
    private readonly network: Network,
    private readonly loading: Loading<N>,
    private readonly until: Rational | null,
  ) {}

  label(node: string, sink: string): PiecewiseLinear | null {
    return this.labels(sink)(node);
  }

  labelsAt(time: Rational, sink: string): Map<string, Rational> {
    const { math } = this.loading;
    const { nodes } = this.network;
    const { order, distance } = shortestPaths(math, this.network, sink, this.costsAt(time));
    return new Map(order.map((node) => [nodes[node]!.id, math.toRational(distance[node]!)]));
  }

  activeEdgesAt(time: Rational, sink: string): Edge[] {
    const { network } = this;
    const { math } = this.loading;
    const cost = this.costsAt(time);
    const { distance, firstEdge } = shortestPaths(math, network, sink, cost);
    const target = network.indexOf(sink);
    const { tail, head } = network.topology;
    return network.edges.filter((edge) => {
      const [from, to] = [tail[edge.index]!, head[edge.index]!];
      if (firstEdge[from] === edge.index) return true;
      if (firstEdge[from] === -1 || (firstEdge[to] === -1 && to !== target)) return false;
      if (!network.admits(to, target)) return false;
      const [label, through] = [distance[from]!, math.add(distance[to]!, cost(edge))];
      if (math.exact) return math.compare(through, label) === 0;
      return math.estimate(through) <= math.estimate(label) * (1 + ACTIVE_SLACK);
    });
  }

  private costsAt(time: Rational): (edge: Edge) => N {
    const now = this.loading.math.from(time);
    return (edge) => this.loading.travelTime(edge, now);
  }
}

interface Bend<N> {
  readonly time: N;
  readonly slope: N;
  readonly estimate: number;
  /** If the label jumps at `time`, its values before and after. */
  readonly jump: readonly [N, N] | undefined;
}

/**
 * Sweeps the flow once and notes only the slopes. The function returned adds them up for one node,
 * since the values of all labels at all breakpoints would be many long numbers.
 */
function labelFunctions<N>(
  network: Network,
  loading: Loading<N>,
  sink: string,
  until: Rational | null,
): (node: string) => PiecewiseLinear | null {
  const { math } = loading;
  const sweep = new LabelSweep(
    network,
    loading,
    network.nodes.map(({ id }) => id),
    sink,
  );
  const { graph, lines } = sweep;
  const slopes: Bend<N>[][] = graph.ids.map((_, node) => [
    { time: math.zero, slope: math.zero, estimate: lines.roughLabel(node, 0), jump: undefined },
  ]);
  const note = (node: number, from?: N): void => {
    const [bends, time] = [slopes[node]!, sweep.now];
    const replaced = math.less(bends.at(-1)!.time, time) ? undefined : bends.pop();
    const jump =
      from === undefined
        ? replaced?.jump
        : ([replaced?.jump?.[0] ?? from, lines.labelAt(node, time)] as const);
    const estimate = lines.roughLabel(node, math.estimate(time));
    bends.push({ time, slope: lines.labelSlope[node]!, estimate, jump });
  };
  const observer = { bend: (node: number) => note(node), jump: note };
  const end = until ? math.from(until) : undefined;
  while (sweep.advance(end, observer));
  // A label that jumps at the very end of a partial flow has its new value there.
  if (end !== undefined && sweep.jumpsAt(end)) sweep.advance(undefined, observer);
  return (id) => {
    const node = graph.numberOf(id);
    const steps = slopes[node];
    if (!steps) return null;
    let label = graph.distance[node] as N;
    return new PiecewiseLinear(
      steps.map(({ time, slope, estimate, jump }, i) => {
        const last = steps[i - 1];
        if (jump) label = jump[1];
        else if (last) label = math.add(label, math.mul(last.slope, math.sub(time, last.time)));
        return {
          time: math.toRational(time),
          // A sum over rounded times would carry each error on for good.
          value: math.exact ? math.toRational(label) : Rational.fromDouble(estimate),
          slope: math.toRational(slope),
          ...(jump && last && { leftLimit: math.toRational(jump[0]) }),
        };
      }),
    );
  };
}
