import type { Edge, Flow, Network, Step } from "@ideflow/network";
import { dynamicsOf, type Loading } from "@ideflow/network/internal";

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
