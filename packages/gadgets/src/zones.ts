import { Network } from "@ideflow/network";

/**
 * The same network, in which flow may be led to every source from elsewhere. A zone with demand
 * hands that demand and its outgoing edges to a new node, `zone′`, so that it still lets nothing
 * through. The edges keep their ids and their order, and the IDE stay the same.
 */
export function withOpenSources(network: Network): Network {
  const zones = network.nodes.filter(
    ({ id, through }) => through === false && network.sources.has(id),
  );
  if (zones.length === 0) return network;
  const taken = new Set(network.nodes.map(({ id }) => id));
  const twins = new Map<string, string>();
  const nodes = zones.map(({ id, x, y }) => {
    let twin = `${id}′`;
    while (taken.has(twin)) twin += "′";
    taken.add(twin);
    twins.set(id, twin);
    return { id: twin, x, y };
  });
  return new Network({
    ...network,
    nodes: [...network.nodes, ...nodes],
    edges: network.edges.map((edge) => ({ ...edge, from: twins.get(edge.from) ?? edge.from })),
    inflows: network.inflows.map((each) => ({ ...each, node: twins.get(each.node) ?? each.node })),
  });
}
