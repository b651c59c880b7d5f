// From an edge to its nodes, and from a node to its edges.
import type { Edge, Network } from "@ideflow/network";
import { button, type Fact } from "./dom.js";
import type { Selection } from "./selection.js";

const EDGES_LISTED = 12;

export function edgeEnds({ from, to }: Edge, onPick: (selection: Selection) => void): Fact {
  const link = (node: string): Node => button(node, () => onPick({ kind: "node", node }));
  return ["ends", link(from), " → ", link(to)];
}

export function nodeEdges(
  network: Network,
  node: string,
  onPick: (selection: Selection) => void,
): Fact[] {
  const links = (edges: readonly Edge[]): (Node | string)[] => [
    ...edges
      .slice(0, EDGES_LISTED)
      .flatMap((edge, i) => [
        i > 0 ? ", " : "",
        button(edge.id, () => onPick({ kind: "edge", edge })),
      ]),
    edges.length > EDGES_LISTED ? ` and ${edges.length - EDGES_LISTED} more` : "",
    edges.length === 0 ? "none" : "",
  ];
  return [
    ["edges in", ...links(network.incoming(node))],
    ["edges out", ...links(network.outgoing(node))],
  ];
}
