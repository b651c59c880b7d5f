// Which of the edges that are active at some time were not active just before it.
import type { Edge, Flow, PiecewiseLinear } from "@ideflow/network";
import { lastBegun, numbered, shortestPaths } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";

/** The value that a function approaches from before a time, and its slope there. */
interface Approach {
  readonly value: Rational;
  readonly slope: Rational;
}

export function slopeBefore({ breakpoints }: PiecewiseLinear, time: Rational): Rational {
  return (
    breakpoints[lastBegun(breakpoints, (point) => point.time.lt(time))]?.slope ?? Rational.ZERO
  );
}

function approach(curve: PiecewiseLinear, time: Rational): Approach {
  const point = curve.breakpoints[lastBegun(curve.breakpoints, (point) => point.time.le(time))];
  const jumpsFrom = point?.time.equals(time) ? point.leftLimit : undefined;
  return { value: jumpsFrom ?? curve.at(time), slope: slopeBefore(curve, time) };
}

export class NewlyActive<N> {
  private readonly travelTimes: readonly PiecewiseLinear[];
  /** When some travel time jumps. */
  private readonly jumps: readonly Rational[];
  /** By sink and node, for a dynamic equilibrium. */
  private readonly labels = new Map<string, Map<string, PiecewiseLinear>>();

  constructor(
    private readonly math: Arithmetic<N>,
    private readonly flow: Flow,
  ) {
    this.travelTimes = flow.network.edges.map((edge) => flow.travelTime(edge));
    this.jumps = this.travelTimes.flatMap(({ breakpoints }) =>
      breakpoints.flatMap(({ time, leftLimit }) => (leftLimit ? time : [])),
    );
  }

  /** Precondition: the time is positive, and `active` are the sink's active edges then. */
  at(time: Rational, sink: string, active: readonly Edge[]): Edge[] {
    if (this.flow.equilibrium === "dynamic") {
      return active.filter((edge) => this.wasLater(edge, time, sink));
    }
    const { math } = this;
    const jump = this.jumps.find((at) => math.compare(math.from(at), math.from(time)) === 0);
    const { nodes, tied } = jump
      ? this.tiedBefore(jump, sink)
      : { nodes: [...this.flow.labelsAt(time, sink).keys()], tied: active };
    const [isTied, isActive] = [new Set(tied), new Set(active)];
    // Of the routes that are tied now, those that grew fastest were the shortest a moment ago.
    const labelSlopes = new Map<string, Rational>();
    const slopeOver = ({ index, to }: Edge): Rational =>
      slopeBefore(this.travelTimes[index] as PiecewiseLinear, jump ?? time).add(
        labelSlopes.get(to) ?? 0,
      );
    return nodes.flatMap((node) => {
      const exits = this.flow.network.outgoing(node);
      const slopes = exits.filter((edge) => isTied.has(edge)).map(slopeOver);
      if (slopes.length === 0) return [];
      const fastest = slopes.reduce((most, slope) => most.max(slope));
      labelSlopes.set(node, fastest);
      const wasActive = (edge: Edge): boolean =>
        isTied.has(edge) && math.compareSlopes(math.from(slopeOver(edge)), math.from(fastest)) >= 0;
      return exits.filter((edge) => isActive.has(edge) && !wasActive(edge));
    });
  }

  /** The nodes, nearest first, and the edges of the shortest routes, just before a jump of an IDE. */
  private tiedBefore(time: Rational, sink: string): { nodes: string[]; tied: Edge[] } {
    const { math } = this;
    const { network } = this.flow;
    const graph = numbered(network);
    const cost = ({ index }: Edge): N =>
      math.from(approach(this.travelTimes[index] as PiecewiseLinear, time).value);
    const { order, distance } = shortestPaths(math, network, sink, cost);
    const reached = new Set(order);
    const tied = network.edges.filter((edge) => {
      const [from, to] = [graph.indexOf(edge.from), graph.indexOf(edge.to)];
      if (!reached.has(to) || !graph.admits(to, graph.indexOf(sink))) return false;
      return math.compare(math.add(distance[to] as N, cost(edge)), distance[from] as N) === 0;
    });
    return { nodes: order.map((node) => network.nodes[node]?.id as string), tied };
  }

  /** Whether, in a dynamic equilibrium, the routes over an edge arrived later just before a time. */
  private wasLater(edge: Edge, time: Rational, sink: string): boolean {
    const { math, flow } = this;
    const cost = approach(this.travelTimes[edge.index] as PiecewiseLinear, time);
    const [exit, pace] = [time.add(cost.value), cost.slope.add(1)];
    if (flow.until?.lt(exit)) return false; // Nobody knows yet.
    const [own, head] = [approach(this.label(edge.from, sink), time), this.label(edge.to, sink)];
    const rest = pace.sign > 0 ? approach(head, exit) : { value: head.at(exit), slope: pace };
    const excess = math.compare(math.from(cost.value.add(rest.value)), math.from(own.value));
    const slope = cost.slope.add(pace.mul(rest.slope));
    return excess > 0 || math.compareSlopes(math.from(slope), math.from(own.slope)) < 0;
  }

  private label(node: string, sink: string): PiecewiseLinear {
    const labels = this.labels.get(sink) ?? new Map<string, PiecewiseLinear>();
    const label = labels.get(node) ?? (this.flow.label(node, sink) as PiecewiseLinear);
    this.labels.set(sink, labels.set(node, label));
    return label;
  }
}
