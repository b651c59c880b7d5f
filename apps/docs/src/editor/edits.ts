// What the editor can do to a draft. Each function returns a new draft, and leaves the rest as it was.
import { InputError, nonNegative, positive, quote } from "@ideflow/network";
import { type Scalar, textOf } from "@ideflow/network/internal";
import type { Point } from "@ideflow/render";
import { type Draft, type DraftEdge, type DraftInflow, type DraftNode, sinksOf } from "./draft.js";
import { withEdgeNotes, withGeometryEnds } from "./edge-notes.js";

const NEW_EDGE = { capacity: 1, transitTime: 1 };
/** More than a new edge can take, so that a first drawing has a queue to show. */
const NEW_INFLOW = { start: 0, end: 4, rate: 2 };

/** The node comes last, named with the first letter that is free. */
export function addNode(draft: Draft, { x, y }: Point): Draft {
  const letter = (i: number): string =>
    `${String.fromCharCode(97 + (i % 26))}${i < 26 ? "" : Math.floor(i / 26) + 1}`;
  return { ...draft, nodes: [...draft.nodes, { id: freeId(draft.nodes, letter), x, y }] };
}

export function moveNode(draft: Draft, id: string, { x, y }: Point): Draft {
  return withGeometryEnds({ ...draft, nodes: patched(draft.nodes, id, { x, y }) }, id, { x, y });
}

export function setZone(draft: Draft, id: string, isZone: boolean): Draft {
  return { ...draft, nodes: patched(draft.nodes, id, { through: isZone ? false : undefined }) };
}

/** @throws InputError if the name is empty or taken. */
export function renameNode(draft: Draft, id: string, name: string): Draft {
  checkName("node", draft.nodes, id, name);
  const renamed = <T>(node: T): T | string => (node === id ? name : node);
  return {
    ...draft,
    sink: renamed(draft.sink),
    nodes: patched(draft.nodes, id, { id: name }),
    edges: draft.edges.map((edge) => ({ ...edge, from: renamed(edge.from), to: renamed(edge.to) })),
    inflows: draft.inflows.map((inflow) => ({
      ...inflow,
      node: renamed(inflow.node),
      sink: renamed(inflow.sink),
    })),
  };
}

/** Its edges go too, and the inflows from it and to it. */
export function removeNode(draft: Draft, id: string): Draft {
  const touching = draft.edges.filter(({ from, to }) => from === id || to === id);
  return {
    ...touching.reduce((rest, edge) => removeEdge(rest, edge.id), draft),
    sink: draft.sink === id ? undefined : draft.sink,
    nodes: draft.nodes.filter((node) => node.id !== id),
    inflows: draft.inflows.filter(({ node, sink = draft.sink }) => node !== id && sink !== id),
  };
}

/** Sends all inflows to one node, and drops those that start there. */
export function makeOnlySink(draft: Draft, sink: string): Draft {
  const inflows = draft.inflows.filter(({ node }) => node !== sink);
  return { ...draft, sink, inflows: inflows.map((inflow) => ({ ...inflow, sink: undefined })) };
}

/** The edge comes last, named for its ends. */
export function addEdge(draft: Draft, from: string, to: string): Draft {
  const id = freeId(draft.edges, (i) => `${from}-${to}${i > 0 ? `-${i + 1}` : ""}`);
  return { ...draft, edges: [...draft.edges, { id, from, to, ...NEW_EDGE }] };
}

/** @throws InputError if the name is empty or taken. */
export function renameEdge(draft: Draft, id: string, name: string): Draft {
  checkName("edge", draft.edges, id, name);
  return withEdgeNotes({ ...draft, edges: patched(draft.edges, id, { id: name }) }, id, name);
}

/** @throws InputError unless the text is a positive number. */
export function setEdgeNumber(
  draft: Draft,
  id: string,
  key: "capacity" | "transitTime",
  text: string,
): Draft {
  positive(key === "capacity" ? "the capacity" : "the transit time", text);
  return { ...draft, edges: patched<DraftEdge>(draft.edges, id, { [key]: written(text) }) };
}

export function removeEdge(draft: Draft, id: string): Draft {
  return withEdgeNotes({ ...draft, edges: draft.edges.filter((edge) => edge.id !== id) }, id, null);
}

/**
 * It is bound for a sink that the node can reach, or else for the farthest node that it can.
 *
 * @throws InputError if no edge leads away from the node.
 */
export function addInflow(draft: Draft, node: string): Draft {
  const reached = new Set([node]);
  for (const tail of reached) {
    for (const { from, to } of draft.edges) if (from === tail) reached.add(to);
  }
  reached.delete(node);
  const sink = sinksOf(draft).find((id) => reached.has(id)) ?? [...reached].at(-1);
  if (sink === undefined) throw new InputError(`draw an edge out of ${quote(node)} first`);
  const inflow = { node, sink: sink === draft.sink ? undefined : sink, ...NEW_INFLOW };
  return { ...draft, inflows: [...draft.inflows, inflow] };
}

/**
 * Without an end, the inflow lasts forever.
 *
 * @throws InputError if a time, the rate or the factor is no number, or is negative.
 */
export function setInflow(
  draft: Draft,
  index: number,
  key: keyof DraftInflow,
  text: string,
): Draft {
  const value = (): Scalar | undefined => {
    if (key === "node" || key === "sink") return text;
    if (key === "end" && text === "") return undefined;
    nonNegative(`the ${key}`, text);
    return written(text);
  };
  const inflow = { ...(draft.inflows[index] as DraftInflow), [key]: value() };
  return { ...draft, inflows: draft.inflows.with(index, inflow) };
}

export function removeInflow(draft: Draft, index: number): Draft {
  return { ...draft, inflows: draft.inflows.toSpliced(index, 1) };
}

/** A JSON number if that has the same digits, and otherwise the text. */
export function written(text: string): Scalar {
  return textOf(Number(text)) === text ? Number(text) : text;
}

type Item = DraftNode | DraftEdge;

export function patched<T extends Item>(items: readonly T[], id: string, patch: Partial<T>): T[] {
  return items.map((item) => (item.id === id ? { ...item, ...patch } : item));
}

function freeId(items: readonly Item[], candidate: (attempt: number) => string): string {
  const taken = new Set(items.map(({ id }) => id));
  let attempt = 0;
  while (taken.has(candidate(attempt))) attempt++;
  return candidate(attempt);
}

function checkName(kind: string, items: readonly Item[], id: string, name: string): void {
  if (name === "") throw new InputError(`the ${kind} needs a name`);
  if (name !== id && items.some((item) => item.id === name)) {
    throw new InputError(`another ${kind} is named ${quote(name)}`);
  }
}
