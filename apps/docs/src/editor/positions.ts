// Where the nodes of a draft are.
import { Network } from "@ideflow/network";
import { type Scalar, textOf } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { layout, type Point } from "@ideflow/render";
import type { Draft } from "./draft.js";

export type Positions = ReadonlyMap<string, Point>;

/**
 * The viewer's layout, which needs only the graph.
 *
 * @throws InputError if ids repeat, or a coordinate is wrong.
 */
export function positionsOf(draft: Draft): Positions {
  const nodes = draft.nodes.map(({ id, x, y }) => ({ id, x: coordinate(x), y: coordinate(y) }));
  const edges = draft.edges.map(({ id, from, to }) => ({
    id,
    from,
    to,
    capacity: 1,
    transitTime: 1,
  }));
  const sink = nodes.find(({ id }) => id === (draft.inflows[0]?.sink ?? draft.sink)) ?? nodes[0];
  const graph = new Network({ sink: sink?.id, nodes, edges, inflows: [] });
  // The layout would scatter nodes that all lie on one spot, as the first one drawn does.
  return nodes.length > 1 || nodes.some(({ x }) => x === undefined)
    ? layout(graph)
    : new Map(nodes.map(({ id, x = 0, y = 0 }) => [id, { x, y }]));
}

/** Writes down where the layout has put nodes, so that they stay there when the graph changes. */
export function pinned(draft: Draft, positions: Positions): Draft {
  const short = (value: number): number => Number(value.toPrecision(7));
  const nodes = draft.nodes.map((node) => {
    const { x, y } = positions.get(node.id) as Point;
    const isAsGiven = coordinate(node.x) === x && coordinate(node.y) === y;
    return isAsGiven ? node : { ...node, x: short(x), y: short(y) };
  });
  return { ...draft, nodes };
}

function coordinate(value: Scalar | undefined): number | undefined {
  return value === undefined ? value : Rational.from(textOf(value)).toNumber();
}
