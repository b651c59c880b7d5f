import {
  type EdgeSpec,
  type InflowSpec,
  InputError,
  Network,
  type NetworkSpec,
  type NodeSpec,
} from "@ideflow/network";
import { freeFlowDistances, quote, toInflow } from "@ideflow/network/internal";
import { Rational, type RationalLike } from "@ideflow/rational";

/** The numbers of the feeder that replaces a network's sources. */
export interface Feeder {
  /** The inflows, each with κ, the capacity of the edge that meters out its volume. */
  readonly pieces: readonly { node: string; start: Rational; rate: Rational; meter: Rational }[];
  /** B, the capacity of the edge that floods the decoy. */
  readonly flood: Rational;
  /** The new source's inflow. */
  readonly rate: Rational;
  readonly duration: Rational;
  readonly shift: Rational;
  /** When the flood has reached the sink. */
  readonly drained: Rational;
}

/** At how many times, apart from those of the original flow, the feeder's rates change. */
export const FEEDER_PHASES = 9;

/** @param distanceOf A source's free-flow distance to the sink, or more. */
export function planFeeder(
  demand: readonly InflowSpec[],
  distanceOf: (node: string) => RationalLike,
): Feeder {
  const inflows = demand
    .map(toInflow)
    .filter(({ rate }) => rate.sign > 0)
    .map(({ node, start, end, rate }) => {
      if (end) return { node, start, end, rate };
      throw new InputError(
        `the inflow at node ${quote(node)} lasts forever; Lemma 4.8 needs it to have an end`,
      );
    });
  let [shortest, longestWay] = [Rational.ONE, Rational.ZERO];
  for (const { node, start, end } of inflows) {
    shortest = shortest.min(end.sub(start)); // δ
    longestWay = longestWay.max(end.add(distanceOf(node)));
  }
  // The decoy's wait is at least B − 1 while flow leaves a piece's node, and the real way takes at
  // most 4 + longestWay.
  const flood = longestWay.ceil().add(20);
  const pieces = inflows.map(({ node, start, end, rate }) => ({
    node,
    start,
    rate,
    meter: rate.mul(end.sub(start)).div(shortest),
  }));
  const width = pieces.reduce((sum, { meter }) => sum.add(meter), flood); // K
  const rate = flood.mul(5).add(width.mul(2));
  const opening = flood.mul(2).div(rate.sub(flood)); // t₁
  return {
    pieces,
    flood,
    rate,
    duration: opening.add(width.mul(shortest).div(rate)),
    shift: opening.add(6),
    drained: rate.mul(opening).add(flood.mul(shortest)).add(2),
  };
}

/**
 * Lemma 4.8: a network with one source and constant inflow whose IDE, on the original edges, are
 * the original ones later by `meta.shift`. It adds one node and three edges for each inflow, and no
 * cycle. The original nodes and edges keep their ids and their order.
 *
 * A reduction's question about a time or a number of phases does not carry over, and is dropped;
 * the `singleSource` option of `reduce` moves it instead.
 *
 * @throws InputError if some inflow lasts forever.
 */
export function singleSource(network: Network): Network {
  const { question, ...rest } = network.meta;
  const survives =
    typeof question !== "object" || !("time" in (question ?? {}) || "phases" in (question ?? {}));
  const distances = freeFlowDistances(network);
  const feeder = planFeeder(network.inflows, (node) => distances.get(node) as Rational);
  return attachFeeder({ ...network, meta: survives ? network.meta : rest }, feeder);
}

/** Precondition: the spec lists all its nodes, and gives each edge an id. */
export function attachFeeder(
  network: NetworkSpec,
  { pieces, flood, rate, duration, shift }: Feeder,
): Network {
  const { sink, nodes: originals = [], meta } = network;
  let prefix = "";
  const clashes = (items: readonly { readonly id?: string | number | undefined }[]): boolean => {
    const ours = new RegExp(`^${prefix}(S|Z|m\\d+)(-|$)`);
    return items.some(({ id }) => ours.test(String(id)));
  };
  while (clashes(originals) || clashes(network.edges)) prefix += "_";
  const [source, decoy] = [`${prefix}S`, `${prefix}Z`];

  const place = placer(originals);
  const nodes: NodeSpec[] = [...originals, place(source, 0.5, 0.3), place(decoy, -0.15, 0.05)];
  const edges: EdgeSpec[] = [...network.edges];
  const connect = (
    from: string,
    to: string,
    capacity: Rational | 1,
    transitTime: Rational | number,
  ): void => {
    edges.push({ id: `${from}-${to}`, from, to, capacity, transitTime });
  };
  connect(source, decoy, flood, 1);
  connect(decoy, String(sink), 1, 1);
  pieces.forEach((piece, i) => {
    const middle = `${prefix}m${i + 1}`;
    nodes.push(place(middle, (i + 0.5) / pieces.length, 0.15));
    connect(source, middle, piece.meter, 2);
    connect(middle, piece.node, piece.rate, piece.start.add(4));
    connect(middle, decoy, 1, 1);
  });
  const inflows = [{ node: source, start: 0, end: duration, rate }];
  return new Network({
    sink,
    nodes,
    edges,
    inflows,
    meta: { ...meta, shift: shift.toString() },
  });
}

/** Places above a network, in shares of its size; none unless all its nodes have coordinates. */
function placer(nodes: readonly NodeSpec[]): (id: string, across: number, up: number) => NodeSpec {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x = NaN, y = NaN } of nodes) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
  }
  const size = Math.max(right - left, top - bottom) || 1;
  return (id, across, up) =>
    Number.isNaN(left) ? { id } : { id, x: left + across * size, y: top + up * size };
}
