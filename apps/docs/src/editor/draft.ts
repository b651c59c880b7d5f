// A network file as the editor holds it. Unlike a Network it may be unfinished, and its numbers stay
// as they were written.
import {
  checkFile,
  NumberLiteral,
  networkWithProfilesSchema,
  parseJson,
  type Scalar,
  textOf,
} from "@ideflow/network/internal";

export interface DraftNode {
  readonly id: string;
  readonly x?: Scalar | undefined;
  readonly y?: Scalar | undefined;
  readonly through?: boolean | undefined;
}

export interface DraftEdge {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  readonly capacity: Scalar;
  readonly transitTime: Scalar;
  readonly changes?: readonly DraftChange[] | undefined;
}

export interface DraftChange {
  readonly start: Scalar;
  readonly end?: Scalar | null | undefined;
  readonly capacity: Scalar;
}

export interface DraftPeriod {
  readonly start: Scalar;
  readonly end?: Scalar | null | undefined;
  readonly rate: Scalar;
}

export interface DraftProfile {
  readonly id: Scalar;
  readonly periods: readonly DraftPeriod[];
}

/** It has either a period of its own, or a profile and a factor. */
export interface DraftInflow extends Partial<DraftPeriod> {
  readonly node: string;
  readonly sink?: string | undefined;
  readonly profile?: Scalar | undefined;
  readonly factor?: Scalar | undefined;
}

/** Every node is listed and every edge has an id, so that no edit renames another item. */
export interface Draft {
  readonly sink?: string | undefined;
  readonly nodes: readonly DraftNode[];
  readonly edges: readonly DraftEdge[];
  readonly profiles?: readonly DraftProfile[] | undefined;
  readonly inflows: readonly DraftInflow[];
  readonly meta?: object | undefined;
}

export const EMPTY_DRAFT: Draft = { nodes: [], edges: [], inflows: [] };

/** @throws InputError if the text does not have the shape of a network file. */
export function readDraft(text: string): Draft {
  const file = checkFile("network", networkWithProfilesSchema(), parseJson(text));
  const optional = (id: Scalar | undefined): string | undefined =>
    id === undefined ? id : textOf(id);
  const edges = file.edges.map(({ id, from, to, ...numbers }, i) => ({
    id: textOf(id ?? i + 1),
    from: textOf(from),
    to: textOf(to),
    ...numbers,
  }));
  const listed = (file.nodes ?? []).map((node) => ({ ...node, id: textOf(node.id) }));
  const unlisted = new Set(edges.flatMap(({ from, to }) => [from, to]));
  for (const { id } of listed) unlisted.delete(id);
  return {
    sink: optional(file.sink),
    nodes: [...listed, ...Array.from(unlisted, (id) => ({ id }))],
    edges,
    profiles: file.profiles,
    inflows: file.inflows.map(({ node, sink, ...numbers }) => ({
      node: textOf(node),
      sink: optional(sink),
      ...numbers,
    })),
    meta: file.meta,
  };
}

/** A network file with one item on each line. */
export function draftText({ sink, nodes, edges, profiles, inflows, meta }: Draft): string {
  const list = (items: readonly object[]): string =>
    items.length === 0 ? "[]" : `[\n    ${items.map(inline).join(",\n    ")}\n  ]`;
  const lines = [
    ...(sink === undefined ? [] : [`"sink": ${inline(sink)}`]),
    `"nodes": ${list(nodes)}`,
    `"edges": ${list(edges)}`,
    ...(profiles ? [`"profiles": ${list(profiles)}`] : []),
    `"inflows": ${list(inflows)}`,
    ...(meta ? [`"meta": ${inline(meta)}`] : []),
  ];
  return `{\n  ${lines.join(",\n  ")}\n}\n`;
}

function inline(value: unknown): string {
  if (value instanceof NumberLiteral) return value.text;
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : [`${JSON.stringify(key)}: ${inline(item)}`],
  );
  return entries.length === 0 ? "{}" : `{ ${entries.join(", ")} }`;
}

/** Where the inflows are bound for, in the order of `Network.sinks`. */
export function sinksOf({ sink, inflows }: Draft): string[] {
  const named = inflows.length > 0 ? inflows.map((inflow) => inflow.sink ?? sink) : [sink];
  return [...new Set(named)].filter((id) => id !== undefined);
}
