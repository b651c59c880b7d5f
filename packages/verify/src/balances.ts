// biome-ignore-all lint/style/noNonNullAssertion: flat tables, indexed by their own numbers.
import type { Edge, Flow, Network, Step } from "@ideflow/network";
import { dynamicsOf, type Loading } from "@ideflow/network/internal";
import type { Arithmetic } from "@ideflow/rational/internal";

/** For each sink, the edges that take its flow at some time, in the network's order. */
export function edgesBySink(flow: Flow): Map<string, Edge[]> {
  const { network } = flow;
  const bySink = new Map(network.sinks.map((sink): [string, Edge[]] => [sink, []]));
  for (const edge of network.edges) {
    for (const sink of dynamicsOf(flow).sinksOn(edge)) bySink.get(sink)?.push(edge);
  }
  return bySink;
}

/** The rates at which one sink's flow enters and leaves one node. */
export interface Balance<N> {
  readonly node: string;
  readonly entering: (readonly Step<N>[])[];
  readonly leaving: (readonly Step<N>[])[];
}

/** One for each node that has any of a sink's flow. The sink has none unless that leaves it. */
export function balances<N>(
  network: Network,
  sink: string,
  edges: readonly Edge[],
  loading: Loading<N>,
): Balance<N>[] {
  const byNode = new Map<string, Balance<N>>();
  const at = (node: string): Balance<N> => {
    const balance = byNode.get(node) ?? { node, entering: [], leaving: [] };
    byNode.set(node, balance);
    return balance;
  };
  for (const [node, demand] of network.sourcesOf(sink)) {
    at(node).entering.push(loading.convert(demand));
  }
  for (const edge of edges) {
    at(edge.from).leaving.push(loading.inflow(edge, sink));
    at(edge.to).entering.push(loading.outflow(edge, sink));
  }
  return [...byNode.values()].filter(({ node, leaving }) => node !== sink || leaving.length > 0);
}

/** An interval on which the rates into and out of a node are constant. */
export interface Interval<N> {
  readonly start: N;
  /** `undefined` if it lasts forever. */
  readonly end: N | undefined;
  readonly arrives: N;
  readonly leaves: N;
}

/** A node's intervals, from its first flow up to `until`. */
export function intervalsOf<N>(
  math: Arithmetic<N>,
  { entering, leaving }: Balance<N>,
  until: N | undefined,
): Interval<N>[] {
  const changes: (Step<N> & { total: Total<N>; term: number })[] = [];
  const totalOf = (rates: readonly (readonly Step<N>[])[]): Total<N> => {
    const total = new Total(math, rates.length);
    rates.forEach((steps, term) => {
      for (const { time, value } of steps) changes.push({ time, value, total, term });
    });
    return total;
  };
  const [arrivals, departures] = [totalOf(entering), totalOf(leaving)];
  changes.sort((a, b) => (math.less(a.time, b.time) ? -1 : math.less(b.time, a.time) ? 1 : 0));

  const intervals: Interval<N>[] = [];
  for (let i = 0; i < changes.length; i++) {
    const { time, value, total, term } = changes[i]!;
    if (until !== undefined && !math.less(time, until)) break;
    total.set(term, value);
    const next = changes[i + 1]?.time;
    if (next !== undefined && !math.less(time, next)) continue;
    const end =
      next !== undefined && (until === undefined || math.less(next, until)) ? next : until;
    intervals.push({ start: time, end, arrives: arrivals.value, leaves: departures.value });
  }
  return intervals;
}

/**
 * A sum whose terms change, as a binary tree of partial sums. It never subtracts, so a large rate
 * that has passed leaves no rounding error behind to drown a small one.
 */
class Total<N> {
  private readonly sums: N[];

  constructor(
    private readonly math: Arithmetic<N>,
    private readonly count: number,
  ) {
    this.sums = new Array(2 * count).fill(math.zero);
  }

  get value(): N {
    return this.sums[1] ?? this.math.zero;
  }

  set(term: number, value: N): void {
    const { math, sums } = this;
    sums[this.count + term] = value;
    for (let i = (this.count + term) >> 1; i > 0; i >>= 1) {
      sums[i] = math.add(sums[2 * i]!, sums[2 * i + 1]!);
    }
  }
}

/** The difference of the two rates, as a share of the larger. */
export function mismatchOf<N>(math: Arithmetic<N>, interval: Interval<N>): number {
  const larger = largerRate(math, interval);
  if (math.sign(larger) <= 0) return Infinity;
  return Math.abs(math.estimate(math.div(math.sub(interval.arrives, interval.leaves), larger)));
}

export function largerRate<N>(math: Arithmetic<N>, { arrives, leaves }: Interval<N>): N {
  return math.less(arrives, leaves) ? leaves : arrives;
}
