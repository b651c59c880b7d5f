import { edgeName, InputError, type Network, quote } from "@ideflow/network";
import { endsOf } from "../drawing/wording.js";
import { button, element, field } from "./dom.js";
import { type Selection, titleOf } from "./selection.js";

const MATCHES_LISTED = 8;

/** A field that lists what matches its text. Enter takes the best match. */
export function createSearch(network: Network, onFind: (found: Selection) => void): HTMLElement {
  const list = element("ul", { class: "matches" });
  const take = (found: Selection): void => {
    list.replaceChildren();
    onFind(found);
  };
  const input = field("Find a node or an edge", (text) => {
    const [best] = find(network, text);
    if (!best) throw new InputError(`no node or edge has ${quote(text)} in its name`);
    take(best);
  });
  const item = (found: Selection): HTMLElement => {
    const ends = found.kind === "edge" ? ` ${endsOf(found.edge)}` : "";
    const link = button(titleOf(network, found), () => take(found));
    return element("li", {}, link, element("small", {}, ends));
  };
  input.placeholder = "Find a node, an edge or a street";
  input.addEventListener("input", () => {
    const matches = find(network, input.value.trim());
    const more = matches.length - MATCHES_LISTED;
    list.replaceChildren(
      ...matches.slice(0, MATCHES_LISTED).map(item),
      ...(more > 0 ? [element("li", {}, element("small", {}, `and ${more} more`))] : []),
    );
  });
  return element("div", { class: "search", role: "search" }, input, list);
}

/**
 * Best first: the very name, that name in another case or without its accents, names that begin
 * with the text, and names that hold it. "node" or "edge" in front says which is meant.
 */
export function find(network: Network, text: string): Selection[] {
  const [, kind, rest] = /^(node|edge)\s+(.+)$/i.exec(text) ?? [];
  const rankAsName = ranking(text);
  const rankOfRest = rest === undefined ? undefined : ranking(rest);
  const ranks: Selection[][] = [[], [], [], []];
  const consider = (found: Selection, ...names: string[]): void => {
    const ranksOf = [rankAsName, found.kind === kind?.toLowerCase() ? rankOfRest : undefined];
    const all = ranksOf.flatMap((rankOf) => (rankOf ? names.map(rankOf) : []));
    ranks[Math.min(...all)]?.push(found);
  };
  if (text === "") return [];
  for (const { id } of network.nodes) consider({ kind: "node", node: id }, id);
  for (const edge of network.edges)
    consider({ kind: "edge", edge }, edge.id, edgeName(network, edge) ?? "");
  return ranks.flat();
}

function ranking(text: string): (name: string) => number {
  const wanted = folded(text);
  return (name) => {
    if (name === text) return 0;
    const plain = folded(name);
    if (plain === wanted) return 1;
    return plain.startsWith(wanted) ? 2 : plain.includes(wanted) ? 3 : Infinity;
  };
}

function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase();
}
