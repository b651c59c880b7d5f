import type { Edge, Network } from "@ideflow/network";
import { Heap, numbered } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { whereBelow } from "./compare.js";
import { type Interval, isEmpty, type Part, partValueAt, within } from "./curve.js";
import type { ExitTimes } from "./exit-times.js";

const { ZERO, ONE } = Rational;

/** A part of a label, and whether the edges into its node have yet to be tried with it. */
type LabelPart = Part & { isNew?: boolean };

/**
 * A_v, the earliest arrival at a sink, as a function of the time of leaving v. For a partial flow it
 * is at most `until`, since nothing is known of later arrivals.
 *
 * The labels are corrected until no edge improves on them at any time. Only the parts that have
 * improved are passed on, and the order of the nodes bears on nothing but the speed.
 */
export class Arrivals {
  private readonly labels: (LabelPart[] | undefined)[];

  /** @param origins Labels are found for these nodes, and for those that they lead to. */
  constructor(
    private readonly network: Network,
    private readonly exits: ExitTimes,
    sink: string,
    origins: readonly string[],
  ) {
    const graph = numbered(network);
    const { nodeCount, tail, incoming } = graph.topology;
    const target = graph.indexOf(sink);
    const isWanted = graph.topology.descendants(
      origins.map((id) => graph.indexOf(id)),
      target,
    );
    const curve = [{ start: ZERO, value: ZERO, slope: ONE }];
    if (exits.until) curve.push({ start: exits.until, value: exits.until, slope: ZERO });
    this.labels = new Array(nodeCount);
    this.labels[target] = [{ start: ZERO, end: null, curve, shift: ZERO, isNew: true }];

    const improved = new Heap(nodeCount);
    const distance = new Float64Array(nodeCount).fill(Infinity);
    distance[target] = 0;
    improved.set(target, 0);
    while (improved.size > 0) {
      const head = improved.pop();
      if (head !== target && network.nodes[head]!.through === false) continue;
      const parts = this.labels[head]!.filter(({ isNew }) => isNew);
      for (const part of parts) part.isNew = false;
      for (const edge of incoming.map(head, (index) => network.edges[index]!)) {
        const node = tail[edge.index]!;
        if (!isWanted[node] || node === target) continue;
        if (!this.improve(node, exits.before(edge, parts))) continue;
        distance[node] = Math.min(distance[node]!, distance[head]! + edge.transitTime.estimate);
        improved.set(node, distance[node]!);
      }
    }
  }

  /** A_v on an interval. Precondition: the node reaches the sink. */
  from(node: string, interval: Interval): Part[] {
    return within(this.labels[numbered(this.network).indexOf(node)]!, interval);
  }

  /** The first time of an interval at or just after which A_v < A_w ∘ T_e, and by how much. */
  firstDetour(edge: Edge, entries: Interval): { time: Rational; slack: Rational } | undefined {
    const exit = this.exits.of(edge);
    const whole = { start: ZERO, end: null, curve: exit, shift: ZERO };
    const onward = this.from(edge.to, {
      start: partValueAt(whole, entries.start),
      end: entries.end && partValueAt(whole, entries.end).add(edge.transitTime),
    });
    for (const route of within(this.exits.before(edge, onward), entries)) {
      for (const best of this.from(edge.from, route)) {
        const time = whereBelow(best, { ...route, start: best.start, end: best.end })[0]?.start;
        if (time) return { time, slack: partValueAt(route, time).sub(partValueAt(best, time)) };
      }
    }
    return undefined;
  }

  /** Lowers a label to some sorted parts where those are lower, and says whether any was. */
  private improve(node: number, offers: readonly Part[]): boolean {
    const label = this.labels[node];
    const gains = label ? offers.flatMap((offer) => gainsOver(label, offer)) : offers;
    if (gains.length === 0) return false;
    const parts: LabelPart[] = [];
    const keep = (interval: Interval): void => {
      if (label && !isEmpty(interval)) for (const part of within(label, interval)) parts.push(part);
    };
    let start: Rational | null = ZERO;
    for (const gain of gains) {
      keep({ start: start!, end: gain.start });
      parts.push({ ...gain, isNew: true });
      start = gain.end;
    }
    if (start) keep({ start, end: null });
    this.labels[node] = parts;
    return true;
  }
}

/** The stretches of an offer that are to replace a label. */
function gainsOver(label: readonly Part[], offer: Part): Part[] {
  const gains: Part[] = [];
  for (const held of within(label, offer)) {
    // A curve never falls, so with a smaller shift it is nowhere higher.
    const isSooner = held.curve === offer.curve && offer.shift.lt(held.shift);
    for (const { start, end } of isSooner ? [held] : whereBelow(offer, held)) {
      const before = gains.at(-1)?.end?.equals(start) ? gains.pop() : undefined;
      gains.push({ ...offer, start: before?.start ?? start, end });
    }
  }
  return gains;
}
