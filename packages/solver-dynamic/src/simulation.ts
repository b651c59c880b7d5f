import type { Extension, Network } from "@ideflow/core";
import { Subnetwork } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { exactArithmetic } from "@ideflow/rational/internal";
import { Clocks, EPSILON } from "./clocks.js";
import { Events } from "./events.js";
import type { Tree } from "./forest.js";
import { Pivoting } from "./pivoting.js";
import { Rates } from "./rates.js";
import { State, ThinFlow } from "./thin-flow.js";
import { Timetable } from "./timetable.js";

/**
 * One run of the extension algorithm (Koch and Skutella 2011; Cominetti, Correa and Larré 2015), on
 * the part of the network that flow can reach.
 *
 * It routes the flow in the order in which it reaches the sink, so `now` is the sink's time. The
 * other clocks start behind it by the free-flow times. In each phase they run at the speeds of one
 * thin flow, until an event upsets that.
 */
export class Simulation {
  private now = Rational.ZERO;
  /** The sources that have not finished sending. */
  private readonly sources: Set<number>;
  private readonly flow: ThinFlow;
  private readonly clocks: Clocks;
  private readonly events: Events;
  private readonly pivoting: Pivoting;
  private readonly timetable: Timetable;
  private readonly rates: Rates;

  constructor(network: Network) {
    const ids = [...network.sources.keys()];
    const graph = new Subnetwork(exactArithmetic, network, ids);
    this.sources = new Set(ids.map((id) => graph.numberOf(id)));
    this.flow = new ThinFlow(graph);
    this.clocks = new Clocks(graph, this.flow.forest);
    this.events = new Events(network, graph, this.flow, this.clocks);
    this.pivoting = new Pivoting(this.flow);
    this.timetable = new Timetable(graph.edges);
    this.rates = new Rates(this.flow, this.clocks, this.timetable);
  }

  *extensions(): Generator<Extension> {
    const { flow, events, timetable } = this;
    let next = events.next(this.now);
    while (next && this.sources.size > 0) {
      this.now = next;
      // Links that are tight but unused join the thin flow only once the new speeds call for them.
      while (next?.equals(this.now)) {
        events.applyDue(this.now);
        while (flow.imbalance.size > 0) {
          const stranded = this.pivoting.pivot();
          if (stranded) this.jump(stranded);
          yield timetable.pause;
        }
        next = events.next(this.now);
      }
      flow.loosen();
      if (this.rates.update(this.now)) yield* timetable.release(this.horizon());
      yield timetable.pause;
    }
    yield* timetable.finish();
  }

  /**
   * No flow reaches this tree, but its last flow still waits in a queue. Whoever came a little later
   * would reach the sink no later, so its clocks jump ahead, up to the first event that matters.
   */
  private jump(tree: Tree): void {
    const { flow, events, now } = this;
    const { forest } = flow;
    const { root } = tree;
    let nodes = forest.subtree(root);
    for (;;) {
      const jumping = forest.treeOf[root]!;
      const { event, gap } = events.firstOf(jumping, now);
      this.rates.interrupt(nodes, now);
      jumping.intercept = jumping.intercept.add(gap);
      for (const link of gap.sign > 0 ? [...jumping.markedLinks] : []) {
        if (flow.state[link] === State.Empty) flow.setState(link, State.Unused);
      }
      if (events.isLink(event) && flow.state[event] === State.Unused) {
        // The jump takes along the nodes upstream that have no flow either.
        jumping.speed = jumping.speed.max(forest.tailTree(event).speed);
        flow.changedTrees.add(jumping);
        if (flow.reroute(event)) {
          nodes = forest.subtree(flow.tail[event]!);
          continue;
        }
      }
      events.review(jumping);
      events.apply(event, now);
      return;
    }
  }

  /**
   * A time before which the flow is known everywhere: all flow that is still to be routed leaves its
   * source later. Also forgets the sources that have finished.
   */
  private horizon(): number {
    const { clocks, sources } = this;
    const now = this.now.estimate;
    let horizon = Number.MAX_VALUE;
    for (const node of sources) {
      if (this.flow.demand[node]!.sign > 0) {
        horizon = Math.min(horizon, clocks.rough(node, now) - clocks.error(node, now));
        continue;
      }
      const departure = this.events.nextDeparture(node);
      if (departure) horizon = Math.min(horizon, departure.estimate * (1 - EPSILON));
      else sources.delete(node);
    }
    return Number.isFinite(horizon) ? horizon : 0;
  }
}
