import {
  type EdgeSpec,
  type InflowSpec,
  InputError,
  Network,
  type NetworkSpec,
  type NodeSpec,
  quote,
} from "@ideflow/network";
import { freeFlowDistances, toInflow } from "@ideflow/network/internal";
import { Rational, type RationalLike } from "@ideflow/rational";
import { withOpenSources } from "./zones.js";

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
 * With several sinks, the source has one such inflow for each. A zone with demand gets a twin,
 * `zone′`, from which its outgoing edges then start, since flow could not be led through the zone.
 *
 * A reduction's question about a time or a number of phases does not carry over, and is dropped;
 * the `singleSource` option of `reduce` moves it instead.
 *
 * @throws InputError if some inflow lasts forever, or some capacity changes.
 */
export function singleSource(original: Network): Network {
  if (original.hasCapacityChanges)
    throw new InputError(
      "Lemma 4.8 needs constant capacities, but this network has capacity changes",
    );
  const network = withOpenSources(original);
  const { question, ...rest } = network.meta;
  const survives =
    typeof question !== "object" || !("time" in (question ?? {}) || "phases" in (question ?? {}));
  const spec = { ...network, meta: survives ? network.meta : rest };
  const plan = (sink: string): Feeder => {
    const distances = freeFlowDistances(network, sink);
    const inflows = network.inflows.filter((inflow) => (inflow.sink ?? sink) === sink);
    return planFeeder(inflows, (node) => distances.get(node) as Rational);
  };
  if (network.sinks.length <= 1) return attachFeeder(spec, plan(network.sink));
  return attachFeeders(spec, new Map(network.sinks.map((sink) => [sink, plan(sink)])));
}

/** Precondition: the spec lists all its nodes, and gives each edge an id. */
export function attachFeeder(network: NetworkSpec, feeder: Feeder): Network {
  const annex = new Annex(network);
  const node = annex.addFeeder(feeder, String(network.sink));
  return annex.build([{ node, start: 0, end: feeder.duration, rate: feeder.rate }], feeder.shift);
}

/**
 * Each sink has its own feeder, and one more node leads to them all by equally long edges. All its
 * flow has left before any queue forms, so each sink's takes the way to its own decoy. The feeders'
 * shifts differ by less than 1, which the quicker ones make up for on their last edges.
 */
function attachFeeders(network: NetworkSpec, feeders: ReadonlyMap<string, Feeder>): Network {
  const annex = new Annex(network);
  const source = annex.addNode("S", 0.5, 0.45);
  const all = [...feeders.values()];
  const lead = all.reduce((most, { duration }) => most.max(duration), Rational.ZERO).ceil();
  const latest = all.reduce((most, { shift }) => most.max(shift), Rational.ZERO).ceil();
  const inflows = Array.from(feeders, ([sink, feeder], i) => {
    const delay = latest.sub(feeder.shift);
    const pieces = feeder.pieces.map((piece) => ({ ...piece, start: piece.start.add(delay) }));
    const entrance = annex.addFeeder({ ...feeder, pieces }, sink, i, feeders.size);
    annex.connect(source, entrance, feeder.rate, lead);
    return { node: source, sink, start: 0, end: feeder.duration, rate: feeder.rate };
  });
  return annex.build(inflows, lead.add(latest));
}

/** A network with new parts above it, whose names clash with none of its own. */
class Annex {
  private readonly nodes: NodeSpec[];
  private readonly edges: EdgeSpec[];
  private readonly place: ReturnType<typeof placer>;
  private prefix = "";

  constructor(private readonly network: NetworkSpec) {
    this.nodes = [...(network.nodes ?? [])];
    this.edges = [...network.edges];
    this.place = placer(this.nodes);
    const clashes = (items: readonly { readonly id?: string | number | undefined }[]): boolean => {
      const suffix = network.sink === undefined ? "(:\\d+)?" : "";
      const ours = new RegExp(`^${this.prefix}(S|Z|m\\d+)${suffix}(-|$)`);
      return items.some(({ id }) => ours.test(String(id)));
    };
    while (clashes(this.nodes) || clashes(this.edges)) this.prefix += "_";
  }

  addNode(name: string, across: number, up: number): string {
    this.nodes.push(this.place(this.prefix + name, across, up));
    return this.prefix + name;
  }

  connect(from: string, to: string, capacity: RationalLike, transitTime: RationalLike): void {
    this.edges.push({ id: `${from}-${to}`, from, to, capacity, transitTime });
  }

  /** Adds one of `count` feeders, and returns the node at which its inflow is due. */
  addFeeder({ pieces, flood }: Feeder, sink: string, index = 0, count = 1): string {
    const node = (name: string, across: number, up: number): string =>
      this.addNode(count > 1 ? `${name}:${index + 1}` : name, (index + across) / count, up);
    const [source, decoy] = [node("S", 0.5, 0.3), node("Z", -0.15, 0.05)];
    this.connect(source, decoy, flood, 1);
    this.connect(decoy, sink, 1, 1);
    pieces.forEach((piece, i) => {
      const middle = node(`m${i + 1}`, (i + 0.5) / pieces.length, 0.15);
      this.connect(source, middle, piece.meter, 2);
      this.connect(middle, piece.node, piece.rate, piece.start.add(4));
      this.connect(middle, decoy, 1, 1);
    });
    return source;
  }

  build(inflows: readonly InflowSpec[], shift: Rational): Network {
    const { network, nodes, edges } = this;
    const meta = { ...network.meta, shift: shift.toString() };
    return new Network({ sink: network.sink, nodes, edges, inflows, meta });
  }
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
