import {
  type EdgeSpec,
  type InflowSpec,
  InputError,
  Network,
  type NetworkSpec,
} from "@ideflow/network";

/** Simplifies a network step by step for as long as it goes on failing. */
export function shrink(network: Network, fails: (network: Network) => boolean): Network {
  for (const spec of simplifications(network)) {
    const candidate = attempt(spec);
    if (candidate && fails(candidate)) return shrink(candidate, fails);
  }
  return network;
}

function attempt(spec: NetworkSpec): Network | undefined {
  try {
    return new Network(spec);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Each has fewer parts, or numbers that are smaller or whole, so shrinking comes to an end. */
function* simplifications({ nodes, sinks, edges, inflows }: Network): Generator<NetworkSpec> {
  const sink = sinks.length === 1 ? sinks[0] : undefined;
  const zones = nodes
    .filter(({ through }) => through === false)
    .map(({ id }) => ({ id, through: false }));
  const whole = { sink, nodes: zones, edges, inflows };
  const withEdge = (i: number, change: Partial<EdgeSpec>): NetworkSpec => ({
    ...whole,
    edges: edges.map((edge, j) => (j === i ? { ...edge, ...change } : edge)),
  });
  const withInflow = (i: number, change: Partial<InflowSpec>): NetworkSpec => ({
    ...whole,
    inflows: inflows.map((inflow, j) => (j === i ? { ...inflow, ...change } : inflow)),
  });

  for (const i of inflows.keys()) yield { ...whole, inflows: inflows.toSpliced(i, 1) };
  for (const i of edges.keys()) yield { ...whole, edges: edges.toSpliced(i, 1) };
  for (const i of zones.keys()) yield { ...whole, nodes: zones.toSpliced(i, 1) };
  for (const [i, { from, to }] of edges.entries()) {
    const merge = (node: string): string => (node === from ? to : node);
    yield {
      sink: sink && merge(sink),
      nodes: zones.filter(({ id }) => id !== from),
      edges: edges
        .toSpliced(i, 1)
        .map((edge) => ({ ...edge, from: merge(edge.from), to: merge(edge.to) })),
      inflows: inflows.map((inflow) => ({
        ...inflow,
        node: merge(inflow.node),
        sink: inflow.sink && merge(inflow.sink),
      })),
    };
  }
  for (const [i, { capacity, transitTime, changes = [] }] of edges.entries()) {
    for (const j of changes.keys()) yield withEdge(i, { changes: changes.toSpliced(j, 1) });
    if (!capacity.equals(1)) yield withEdge(i, { capacity: 1 });
    if (!transitTime.equals(1)) yield withEdge(i, { transitTime: 1 });
  }
  for (const [i, { start, end, rate }] of inflows.entries()) {
    if (start.sign > 0) yield withInflow(i, { start: 0, end: end?.sub(start) });
    if (end?.sub(start).ge(2))
      yield withInflow(i, { end: start.add(end.sub(start).div(2).floor()) });
    if (rate.ge(2)) yield withInflow(i, { rate: rate.div(2).floor() });
  }
}
