import { InputError, type Network, quote } from "@ideflow/network";
import {
  durationOf,
  EDGE_LENGTHS,
  type Lines,
  lostInRounding,
  NEGLIGIBLE,
  type Subnetwork,
  spansOf,
} from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";

/** Doubles near a number lie at most this share of it apart. */
const SPACING = 2 ** -52;
/** A span of time is resolved if the doubles lie at most this share of it apart. */
const COARSEST = 1e-4;
/** Events that lie this share of the time apart may be one, but for rounding. */
const SIMULTANEOUS = 2 ** -50;
/** Where the label is this many times an edge's length, ties of labels say nothing about the edge. */
const LONGEST_LABEL = 2 ** 36;
/** An error that shows on another link is measured against this many times its length. */
const ELSEWHERE = 10 * EDGE_LENGTHS;

const isResolved = (span: number, time: number): boolean => SPACING * time <= COARSEST * span;

/** One period of the demand at a node. */
interface Pulse {
  readonly node: string;
  readonly duration: number;
}

/** Keeps a floating-point run to what doubles can resolve, and names what they cannot. */
export class Resolution<N> {
  /** No link is shorter. Until that comes near the limits, none needs a closer look. */
  private readonly shortest: number;
  /** Whether a link is so long that the briefest inflow would not be resolved at its end. */
  private readonly hasLongLink: boolean;
  /** When each link's inflow last changed. */
  private readonly lastChange: Float64Array;
  private readonly briefest: Pulse | undefined;

  /** @throws InputError if an inflow is too brief for the time at which it reaches the sink. */
  constructor(
    private readonly math: Arithmetic<N>,
    network: Network,
    private readonly graph: Subnetwork<N>,
    private readonly lines: Lines<N>,
  ) {
    this.lastChange = new Float64Array(graph.edges.length).fill(-Infinity);
    for (const { node, factor, profile } of network.demand) {
      if (factor.sign === 0) continue;
      for (const period of profile) {
        const pulse = { node, duration: durationOf(period) };
        if (pulse.duration === Infinity) continue;
        const route = math.estimate(graph.distance[graph.numberOf(node)]!);
        checkInflow(pulse, period.start.estimate + pulse.duration + route);
        if (!this.briefest || pulse.duration < this.briefest.duration) this.briefest = pulse;
      }
    }
    const { shortestEdge, longestEdge } = spansOf(network);
    this.shortest = shortestEdge;
    this.hasLongLink = !!this.briefest && !isResolved(this.briefest.duration, longestEdge);
  }

  /** To be told whenever a link's inflow changes. */
  checkChange(link: number, now: number): void {
    if (!isResolved(this.shortest, now)) this.checkTransitTime(link, now);
    if (this.hasLongLink) this.checkPulse(link, now);
  }

  /** To be told whenever a node shares flow among links that seem equally good. */
  checkTie(links: readonly number[], now: number): void {
    const label = this.lines.roughLabel(this.graph.topology.tail[links[0]!]!, now);
    if (label <= LONGEST_LABEL * this.shortest) return;
    for (const link of links) {
      const edge = this.graph.edges[link]!;
      if (label > LONGEST_LABEL * edge.transitTime.estimate) throw lostInRounding(edge);
    }
  }

  /**
   * Whether a link that becomes active at `time`, within the instant, has to wait for that time:
   * behind a steep queue, even an instant makes a difference.
   *
   * @throws InputError if not even that time is precise enough.
   */
  isTooEarly(link: number, time: number, now: number): boolean {
    const { math, lines, graph } = this;
    const own = lines.labelSlope[graph.topology.tail[link]!]!;
    const closing = math.estimate(math.sub(own, lines.slopeOver(link)));
    // The error stays in the labels, and so shows on the links beside this one and upstream too.
    const span = Math.min(this.spanOf(link), ELSEWHERE * this.shortest) / Math.max(1, closing);
    if (closing > 1 && !isResolved(span, now)) {
      const { id, from } = graph.edges[link]!;
      throw unresolved(
        `the moment at which edge ${quote(id)} takes over, as the wait ahead of node ` +
          `${quote(from)} grows ${closing.toPrecision(3)} times as fast as the clock,`,
        now,
      );
    }
    return time - now > Math.max(SIMULTANEOUS * now, NEGLIGIBLE * span);
  }

  /** A node's balance is measured against its shortest route, even if the flow takes another. */
  private checkTransitTime(used: number, now: number): void {
    const { edges, isTreeLink, topology } = this.graph;
    const shortest = isTreeLink.indexOf(1, topology.outgoing.start[topology.tail[used]!]);
    for (const link of [used, shortest]) {
      if (isResolved(this.spanOf(link), now)) continue;
      const { id, transitTime } = edges[link]!;
      throw unresolved(`the transit time ${transitTime.toDisplay()} of edge ${quote(id)}`, now);
    }
  }

  /** A brief inflow that takes a long detour arrives later than its shortest route suggests. */
  private checkPulse(link: number, now: number): void {
    const duration = now - this.lastChange[link]!;
    const length = this.graph.edges[link]!.transitTime.estimate;
    this.lastChange[link] = now;
    if (duration > 0 && !isResolved(duration, length)) checkInflow(this.briefest!, length);
  }

  /** The span of time against which an error on a link is measured. */
  private spanOf(link: number): number {
    const { edges, distance, topology } = this.graph;
    const length = edges[link]!.transitTime.estimate;
    const rest = this.math.estimate(distance[topology.head[link]!]!);
    return Math.min(length + rest, EDGE_LENGTHS * length);
  }
}

function checkInflow({ node, duration }: Pulse, time: number): void {
  if (isResolved(duration, time)) return;
  const what = `the inflow at node ${quote(node)}, which lasts ${shown(duration)},`;
  throw unresolved(what, time);
}

function unresolved(what: string, time: number): InputError {
  return new InputError(
    `floating point cannot resolve ${what} near time ${shown(time)}, where doubles lie about ` +
      `${(SPACING * time).toPrecision(1)} apart; use exact arithmetic, or times nearer to 0`,
  );
}

function shown(value: number): string {
  return Rational.fromDouble(value).toDecimal(12);
}
