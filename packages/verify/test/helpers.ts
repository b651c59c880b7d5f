import { Flow, Network, parseFlow } from "@ideflow/network";

export const entriesOf = (flow) =>
  flow.network.edges.flatMap(({ id }) =>
    flow.network.sinks.map((sink) => [id, flow.inflow(id, sink), sink]),
  );

/** The same rates on a network with other edges. */
export function withEdges(flow, edges) {
  const { sinks, nodes, demand } = flow.network;
  const network = new Network({ sink: sinks[0], nodes, edges, inflows: demand });
  return new Flow(network, entriesOf(flow), { until: flow.until, arithmetic: flow.arithmetic });
}

export const inFloat = (flow) =>
  new Flow(flow.network, entriesOf(flow), { until: flow.until, arithmetic: "float" });

/** A flow for one sink as a file in steps has it, with each step's mean rate. */
export function averaged(flow, step, { gap = 0 } = {}) {
  const end = flow.until ?? flow.terminationTime;
  const times = Array.from({ length: Math.ceil(end.toNumber() / step) + 1 }, (_, k) => k * step);
  const edges = flow.network.edges.map(({ id }) => ({
    id,
    inflow: times
      .filter((time) => !flow.until?.le(time))
      .map((time) => [
        time,
        flow
          .inflow(id)
          .integral(time, time + step)
          .toNumber() / step,
      ]),
  }));
  return steppedFile(flow.network, step, edges, { gap, until: flow.until });
}

export function steppedFile({ sinks, nodes, edges: links, inflows }, step, edges, rest = {}) {
  const network = {
    sink: sinks[0],
    nodes,
    edges: links.map(({ index, ...edge }) => edge),
    inflows,
  };
  const head = { format: "ideflow-flow", version: 3, arithmetic: "float", step };
  return parseFlow(JSON.stringify({ ...head, network, edges, ...rest }));
}
