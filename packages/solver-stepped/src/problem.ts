import { Network, type NetworkSpec } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { type Graph, graphOf } from "./graph.js";
import { type Period, periodsOf } from "./loading/periods.js";

/** All that a run needs to know of a network. */
export interface Problem {
  readonly graph: Graph;
  readonly periods: readonly Period[];
}

export function problemOf(network: Network): Problem {
  const graph = graphOf(network);
  return { graph, periods: periodsOf(graph) };
}

/**
 * A problem as plain data, which can go to another thread. The demand stays in its tables of doubles:
 * to write and read a city's demand exactly would take a third as long as the run itself.
 */
export interface PackedProblem {
  readonly roads: NetworkSpec;
  readonly sinks: readonly string[];
  readonly periods: readonly (Omit<Period, keyof Span> & Span)[];
}

interface Span {
  readonly start: string;
  readonly end: string | null;
}

export function pack({ graph: { network }, periods }: Problem): PackedProblem {
  const { nodes, sinks } = network;
  const spanOf = ({ start, end }: Pick<Period, keyof Span>): Span => ({
    start: `${start}`,
    end: end && `${end}`,
  });
  const edges = network.edges.map(({ from, to, capacity, transitTime, changes }) => ({
    from,
    to,
    capacity: `${capacity}`,
    transitTime: `${transitTime}`,
    changes: changes?.map((change) => ({ ...spanOf(change), capacity: `${change.capacity}` })),
  }));
  return {
    roads: { sink: sinks[0], nodes, edges, inflows: [] },
    sinks,
    periods: periods.map((period) => ({ ...period, ...spanOf(period) })),
  };
}

/** The network of the result has no demand, so only the totals of its flows mean anything. */
export function unpack({ roads, sinks, periods }: PackedProblem): Problem {
  return {
    graph: graphOf(new Network(roads), sinks),
    periods: periods.map(({ start, end, ...rest }) => ({
      ...rest,
      start: Rational.from(start),
      end: end === null ? null : Rational.from(end),
    })),
  };
}
