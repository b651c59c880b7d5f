// Buttons that lead to edges and nodes.
import type { Edge, Network } from "@ideflow/network";
import { edgeTitle, endsOf } from "../drawing/wording.js";
import { button, element, type Fact } from "./dom.js";
import type { Selection } from "./selection.js";

const EDGES_LISTED = 12;

/** An edge without a street's name is told by its ends. */
export function edgeLink(network: Network, edge: Edge, onClick: () => void): Node {
  const title = edgeTitle(network, edge);
  const hasName = title !== edge.id;
  const link = button(hasName ? title : `Edge ${title}`, onClick, `edge ${title}`);
  return element(
    "span",
    { class: "edge" },
    link,
    hasName ? "" : element("small", {}, ` ${endsOf(edge)}`),
  );
}

export function flagged(number: number, link: Node): Node {
  const flag = element("span", { class: "flag" }, `${number}`);
  return element("span", { class: "flagged" }, flag, link);
}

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
