import { type Inflow, InputError, type Network } from "@ideflow/network";
import {
  durationOf,
  EDGE_LENGTHS,
  type Lines,
  lostInRounding,
  NEGLIGIBLE,
  quote,
  type Subnetwork,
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
const LONGEST_LABEL = 2 ** 33;

const isResolved = (span: number, time: number): boolean => SPACING * time <= COARSEST * span;

/** Keeps a floating-point run to what doubles can resolve, and names what they cannot. */
export class Resolution<N> {
  /** For each link, the span of time against which an error on it is measured. */
  private readonly spans: Float64Array;
  /** When each link's inflow last changed. */
  private readonly lastChange: Float64Array;
  private readonly briefest: Inflow | undefined;

  /** @throws InputError if an inflow is too brief for the time at which it reaches the sink. */
  constructor(
    private readonly math: Arithmetic<N>,
    network: Network,
    private readonly graph: Subnetwork<N>,
    private readonly lines: Lines<N>,
  ) {
    this.spans = new Float64Array(graph.edges.length).map((_, link) => {
      const length = graph.edges[link]!.transitTime.estimate;
      const rest = math.estimate(graph.distance[graph.topology.head[link]!]!);
      return Math.min(length + rest, EDGE_LENGTHS * length);
    });
    this.lastChange = new Float64Array(graph.edges.length).fill(-Infinity);
    for (const inflow of network.inflows) {
      const duration = durationOf(inflow);
      if (duration === Infinity) continue;
      const way = math.estimate(graph.distance[graph.numberOf(inflow.node)]!);
      checkInflow(inflow, inflow.start.estimate + duration + way);
      if (!this.briefest || duration < durationOf(this.briefest)) this.briefest = inflow;
    }
  }

  /** To be told whenever flow enters a link, or stops doing so. */
  checkEntry(link: number, now: number, isChange: boolean): void {
    const { graph, briefest } = this;
    const edge = graph.edges[link]!;
    const length = edge.transitTime.estimate;
    if (!isResolved(this.spans[link]!, now)) {
      const what = `the transit time ${edge.transitTime.toDisplay()} of edge ${quote(edge.id)}`;
      throw unresolved(what, now);
    }
    const node = graph.topology.tail[link]!;
    const { start } = graph.topology.outgoing;
    const hasChoice = start[node + 1]! - start[node]! > 1;
    if (hasChoice && this.lines.roughLabel(node, now) > LONGEST_LABEL * length)
      throw lostInRounding(edge);
    if (!isChange || now === this.lastChange[link]) return;
    // A brief inflow that goes a long way round arrives later than was checked.
    if (briefest && !isResolved(now - this.lastChange[link]!, length))
      checkInflow(briefest, length);
    this.lastChange[link] = now;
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
    const span = this.spans[link]! / Math.max(1, closing);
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
}

function checkInflow(inflow: Inflow, time: number): void {
  const duration = durationOf(inflow);
  if (isResolved(duration, time)) return;
  const what = `the inflow at node ${quote(inflow.node)}, which lasts ${shown(duration)},`;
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
