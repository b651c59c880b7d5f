import { type Edge, InputError, type Network, quote } from "@ideflow/network";
import { freeFlowDistances } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { exactArithmetic } from "@ideflow/rational/internal";
import { fill } from "@ideflow/water-filling/internal";
import type { EdgeRate, Extension, Reordering, TieBreak } from "../solver.js";
import { ChangeLog } from "./change-log.js";
import { EdgeState } from "./edge-state.js";
import { Affine, earliest, History } from "./history.js";

interface NodeState {
  readonly label: History<Affine>;
  /** u_v, and the outflow of each incoming edge. */
  readonly supplies: History<Rational>[];
  /** The outgoing edges from which the sink can be reached; none for the sink. */
  readonly exits: Exit[];
  /** The last time at which the node distributed its inflow. */
  distributedAt?: Rational;
}

interface Exit {
  readonly state: EdgeState;
  readonly head: NodeState;
}

/**
 * A partial IDE under construction, with the extension steps of the paper's §2. A solver decides
 * only in which order, and at which times, nodes {@link distribute} their inflow.
 *
 * It computes plainly in exact rationals. The sink, and nodes that cannot reach it, may be passed
 * to the steps, which then do nothing.
 */
export class PartialIde {
  private readonly nodes = new Map<string, NodeState>();
  private readonly log = new ChangeLog();

  /**
   * The zero flow at time 0.
   *
   * @throws InputError if some capacity changes over time.
   */
  constructor(
    private readonly network: Network,
    private readonly tieBreak: TieBreak,
  ) {
    const changing = network.edges.find(({ changes }) => changes);
    if (changing) {
      throw new InputError(
        `the paper's algorithms assume constant capacities, but that of edge ${quote(changing.id)} ` +
          'changes; use the solver "event"',
      );
    }
    const distances = freeFlowDistances(network);
    for (const [id, distance] of distances) {
      const demand = new History(Rational.ZERO);
      for (const { time, value } of network.sources.get(id)?.steps ?? [])
        demand.record(time, value);
      const label = new History(new Affine(distance));
      this.nodes.set(id, { label, supplies: [demand], exits: [] });
    }
    for (const edge of network.edges) {
      const [tail, head] = [this.nodes.get(edge.from), this.nodes.get(edge.to)];
      if (!tail || !head || edge.from === network.sink) continue;
      if (edge.to !== network.sink && network.node(edge.to).through === false) continue;
      const state = new EdgeState(edge);
      tail.exits.push({ state, head });
      head.supplies.push(state.outflow);
    }
  }

  /** ℓ_v at a time no later than the node's next event; `null` if it cannot reach the sink. */
  label(node: string, time: Rational): Rational | null {
    return this.nodes.get(node)?.label.at(time).at(time) ?? null;
  }

  /** E_θ. Precondition: `time` lies between every node's last distribution and its next event. */
  activeEdges(time: Rational): Edge[] {
    return [...this.nodes.values()]
      .flatMap((node) => activeExits(node, time).map(({ state }) => state.edge))
      .sort((a, b) => a.index - b.index);
  }

  /**
   * Computes b⁻_v at `time` and shares it among the node's active edges by water filling, from then
   * on. Preconditions: `time` is after the node's last distribution and no later than its next
   * event, and the heads of its active edges have dealt with all their events up to and at `time`.
   */
  distribute(node: string, time: Rational): void {
    const tail = this.nodes.get(node);
    if (!tail || tail.exits.length === 0) return;
    const grossInflow = tail.supplies.reduce((sum, rate) => sum.add(rate.at(time)), Rational.ZERO);
    const active = activeExits(tail, time);
    if (active.length === 0) {
      throw new RangeError(`node "${node}" missed an event before time ${time.toDisplay()}`);
    }
    const outlets = active.map(({ state, head }) => ({
      edge: state.edge,
      capacity: state.edge.capacity,
      hasQueue: state.hasQueue(time),
      headSlope: head.label.at(time).slope,
    }));
    const { level, rates } = fill(exactArithmetic, node, grossInflow, outlets, this.tieBreak);

    const split = new Map(active.map((exit, i) => [exit, rates[i]]));
    const inflows: EdgeRate[] = [];
    for (const exit of tail.exits) {
      const rate = split.get(exit) ?? Rational.ZERO;
      if (!rate.equals(exit.state.inflow)) inflows.push({ edge: exit.state.edge, rate });
      const arrival = exit.state.enter(time, rate);
      if (arrival) this.log.add(arrival, { outflowsChange: true });
    }
    const labelBends = !level.equals(tail.label.latest.slope);
    if (labelBends) tail.label.record(time, tail.label.latest.bend(time, level));
    if (labelBends || inflows.length > 0) this.log.add(time, { inflows });
    tail.distributedAt = time;
  }

  /**
   * The next time at which a node has to distribute, as far as is known: its gross inflow changes,
   * one of its queues runs empty, an edge becomes active, or the slope of a neighbour's label
   * changes. It is 0 at first, and `null` if nothing is in sight.
   */
  nextEvent(node: string): Rational | null {
    const tail = this.nodes.get(node);
    if (!tail || tail.exits.length === 0) return null;
    const since = tail.distributedAt;
    if (!since) return Rational.ZERO;
    const times = tail.supplies.map((rate) => rate.nextChange(since));
    for (const { state, head } of tail.exits) {
      const becomesActive = meetingTime(tail.label.latest, state.travelTime, head.label.at(since));
      times.push(state.emptyTime, head.label.nextChange(since), becomesActive);
    }
    return earliest(times);
  }

  /** The earliest {@link nextEvent} of all nodes: θ + α in Algorithm 1. */
  nextEventAnywhere(): Rational | null {
    return earliest(this.network.nodes.map(({ id }) => this.nextEvent(id)));
  }

  /** Notes a new order of the nodes, for the statistics and the trace. */
  noteReordering(reordering: Reordering): void {
    this.log.add(reordering.time, { reordering });
  }

  /**
   * What a `Solver` yields: the flow from where the last call ended up to `until`, or for all time
   * if that is `null`. Precondition: no node has an event left before `until`.
   */
  extendTo(until: Rational | null): Iterable<Extension> {
    return this.log.extensions(until);
  }
}

function activeExits(tail: NodeState, time: Rational): Exit[] {
  const label = tail.label.latest.at(time);
  return tail.exits.filter(({ state, head }) =>
    state.travelTime.at(time).add(head.label.at(time).at(time)).equals(label),
  );
}

/** When the route over an edge, if it is gaining on the tail's label, catches up with it. */
function meetingTime(label: Affine, travelTime: Affine, headLabel: Affine): Rational | null {
  const slope = travelTime.slope.add(headLabel.slope);
  if (slope.ge(label.slope)) return null;
  return travelTime.offset.add(headLabel.offset).sub(label.offset).div(label.slope.sub(slope));
}
