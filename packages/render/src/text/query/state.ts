// The part of a query that shows edges and nodes at a time.
import { chosenSinks, edgeStateAt, knowsSinks } from "@ideflow/analysis/internal";
import type { Flow } from "@ideflow/network";
import type { Row } from "../records.js";
import type { Query } from "./question.js";

/** The labels and active edges of more sinks would bury the rest of the answer. */
const MOST_SINKS_SHOWN = 8;

export function stateRows(flow: Flow, query: Query): Record<"edges" | "nodes", Row[]> {
  const { network } = flow;
  const { time, edge, node, sink, onNotice } = query;
  const wantsAll = (edge ?? node ?? query.path ?? query.nodePath ?? query.from) === undefined;
  const edges = wantsAll ? network.edges : (edge ?? []).map((id) => network.edge(id));
  const nodes = wantsAll ? network.nodes : (node ?? []).map((id) => network.node(id));
  const sinks = chosenSinks(network, sink);
  const shown = sinks.length <= MOST_SINKS_SHOWN ? sinks : [];
  const part = knowsSinks(flow) ? sink : undefined;
  if (edges.length > 0 && shown !== sinks) {
    onNotice(`there are ${sinks.length} sinks; --sink shows the labels and active edges of one`);
  }
  if (edges.length > 0 && part !== sink) {
    onNotice("the rates are those of all sinks; solve with --by-sink to keep each sink's flow");
  }
  if (flow.until && flow.equilibrium === "dynamic")
    onNotice(
      "the flow is partial, so labels and routes that reach beyond its end are only a forecast",
    );

  const active = shown.map((id) => new Set(edges.length > 0 ? flow.activeEdgesAt(time, id) : []));
  return {
    edges: edges.map((item) => {
      const activeFor = shown.filter((_, i) => active[i]?.has(item));
      return {
        edge: item.id,
        from: item.from,
        to: item.to,
        ...edgeStateAt(flow, item, time, part),
        ...(shown.length > 0 && { active: activeFor.length > 0 }),
        ...(shown.length > 1 && { activeFor }),
      };
    }),
    nodes: (wantsAll ? shown : node ? sinks : []).flatMap((target) => {
      const labels = flow.labelsAt(time, target);
      return nodes.map(({ id }) => ({
        node: id,
        ...(sinks.length > 1 && { sink: target }),
        label: labels.get(id) ?? null,
      }));
    }),
  };
}
