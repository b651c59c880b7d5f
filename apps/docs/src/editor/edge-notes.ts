// `meta.edgeNames` and `meta.geometry` go by edge id, so they have to follow the edges.
import type { Point } from "@ideflow/render";
import type { Draft } from "./draft.js";

type Entry = [id: string, note: unknown];

/** Moves an edge's notes to its new id, or with `null` drops them. */
export function withEdgeNotes(draft: Draft, id: string, newId: string | null): Draft {
  const follow = ([key, note]: Entry): Entry[] => {
    if (key !== id) return [[key, note]];
    return newId === null ? [] : [[newId, note]];
  };
  return rewritten(rewritten(draft, "edgeNames", follow), "geometry", follow);
}

/** Keeps the roads at a node attached to it. */
export function withGeometryEnds(draft: Draft, node: string, { x, y }: Point): Draft {
  return rewritten(draft, "geometry", ([id, points]) => {
    const edge = draft.edges.find((candidate) => candidate.id === id);
    if (!edge || !Array.isArray(points)) return [[id, points]];
    const isAtNode = (i: number): boolean =>
      (i === 0 && edge.from === node) || (i === points.length - 1 && edge.to === node);
    return [[id, points.map((point, i) => (isAtNode(i) ? [x, y] : point))]];
  });
}

function rewritten(draft: Draft, key: string, rewrite: (entry: Entry) => Entry[]): Draft {
  const table: unknown = Object(draft.meta)[key];
  if (Object.getPrototypeOf(table ?? 0) !== Object.prototype) return draft;
  const entries = Object.entries(table as object).flatMap(rewrite);
  return { ...draft, meta: { ...draft.meta, [key]: Object.fromEntries(entries) } };
}
