import type { Network } from "@ideflow/network";
import { Agenda, type Subnetwork } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { exactArithmetic } from "@ideflow/rational/internal";
import { type Clocks, EPSILON, TINY } from "./clocks.js";
import { NONE, type Tree } from "./forest.js";
import { type Change, schedule } from "./schedule.js";
import { State, type ThinFlow } from "./thin-flow.js";

/** Stands for the clock of a fixed time. */
const STANDING = { slope: Rational.ZERO };

/**
 * What ends a phase of the clocks. Event e, for a link e, is its wait reaching 0 from either side.
 * The events after those are, for each node, its clock reaching the next change of the input.
 *
 * In each event one clock catches up with another, or with a fixed time. The distance between the
 * two is the event's gap.
 */
export class Events {
  private readonly agenda: Agenda<Rational>;
  private readonly changes: Map<number, Change[]>;
  private readonly linkCount: number;

  constructor(
    network: Network,
    private readonly graph: Subnetwork<Rational>,
    private readonly flow: ThinFlow,
    private readonly clocks: Clocks,
  ) {
    const { forest } = flow;
    this.linkCount = graph.edges.length;
    this.changes = schedule(network, graph);
    this.agenda = new Agenda(exactArithmetic, this.linkCount + graph.ids.length, (event) =>
      this.gap(event, Rational.ZERO).div(this.chaser(event)!.slope.sub(this.leader(event).slope)),
    );
    for (const node of this.changes.keys()) {
      forest.treeOf[node]!.markedNodes.add(node);
      forest.movedNodes.add(node);
    }
  }

  /** Sets the clocks to the speeds of the thin flow, and returns the time of the next event. */
  next(now: Rational): Rational | undefined {
    const { forest, changedTrees } = this.flow;
    const { movedLinks, movedNodes } = forest;
    for (const tree of changedTrees) {
      if (tree.size > 0 && this.clocks.adjust(tree, now)) this.review(tree);
    }
    changedTrees.clear();
    for (let link = movedLinks.take(); link !== NONE; link = movedLinks.take()) this.watch(link);
    for (let node = movedNodes.take(); node !== NONE; node = movedNodes.take()) {
      this.watch(this.linkCount + node);
    }
    return this.agenda.next();
  }

  /** Applies the events that {@link next} has found to be due. */
  applyDue(now: Rational): void {
    const { agenda } = this;
    const due: number[] = [];
    for (let event = agenda.take(now); event !== NONE; event = agenda.take(now)) due.push(event);
    for (const event of due) this.apply(event, now);
  }

  apply(event: number, now: Rational): void {
    const { flow } = this;
    if (this.isLink(event)) {
      flow.forest.movedLinks.add(event);
      if (this.awaitsWait(event)) flow.classify(event, 0);
      return;
    }
    const node = event - this.linkCount;
    const changes = this.changes.get(node)!;
    const { link, value } = changes.pop()!;
    if (changes.length === 0) flow.forest.treeOf[node]!.markedNodes.delete(node);
    flow.forest.movedNodes.add(node);
    if (link === NONE) flow.setDemand(node, value);
    else flow.classify(link, this.clocks.wait(link, now).sign, value);
  }

  isLink(event: number): boolean {
    return event < this.linkCount;
  }

  /** Has all events of a tree looked at again, because its clocks have changed. */
  review({ border, markedNodes }: Tree): void {
    const { movedLinks, movedNodes } = this.flow.forest;
    for (const link of border) movedLinks.add(link);
    for (const node of markedNodes) movedNodes.add(node);
  }

  /** The first event if only one tree's clocks run. Precondition: there is one. */
  firstOf(tree: Tree, now: Rational): { event: number; gap: Rational } {
    const candidates: { event: number; bound: number }[] = [];
    const consider = (event: number): void => {
      if (this.chaser(event) !== tree) return;
      candidates.push({ event, bound: this.leastGap(event, now.estimate) });
    };
    for (const link of tree.border) consider(link);
    for (const node of tree.markedNodes) consider(this.linkCount + node);
    const likeliest = candidates.reduce((a, b) => (b.bound < a.bound ? b : a)).event;
    let first = { event: likeliest, gap: this.gap(likeliest, now) };
    for (const { event, bound } of candidates) {
      if (event === likeliest || bound > first.gap.estimate * (1 + EPSILON) + TINY) continue;
      const gap = this.gap(event, now);
      if (gap.lt(first.gap)) first = { event, gap };
    }
    return first;
  }

  /** When a source that sends nothing now will send again; `undefined` if it never will. */
  nextDeparture(source: number): Rational | undefined {
    return this.changes.get(source)?.findLast(({ link }) => link === NONE)?.time;
  }

  /** Puts an event on the agenda, under a time before which it is certain not to happen. */
  private watch(event: number): void {
    const [fast, slow] = [this.chaser(event)?.slope, this.leader(event).slope];
    if (!fast?.gt(slow)) {
      this.agenda.watch(event, Infinity);
      return;
    }
    const closing = fast.estimate * (1 + EPSILON) - slow.estimate * (1 - EPSILON) + TINY;
    const bound = (this.leastGap(event, 0) / closing) * (1 - EPSILON);
    this.agenda.watch(event, bound > TINY ? Math.min(bound, Number.MAX_VALUE) : 0);
  }

  private awaitsWait(link: number): boolean {
    return this.flow.state[link] === State.Unused || this.flow.state[link] === State.Queued;
  }

  /** The tree whose clock has to catch up; `undefined` if the event is not awaited. */
  private chaser(event: number): Tree | undefined {
    const { forest, state } = this.flow;
    if (!this.isLink(event)) {
      return this.nextChange(event) && forest.treeOf[event - this.linkCount];
    }
    if (state[event] === State.Unused) return forest.headTree(event);
    return state[event] === State.Queued ? forest.tailTree(event) : undefined;
  }

  private leader(event: number): Pick<Tree, "slope"> {
    const { forest, state } = this.flow;
    if (!this.isLink(event)) return STANDING;
    return state[event] === State.Unused ? forest.tailTree(event) : forest.headTree(event);
  }

  private nextChange(event: number): Change | undefined {
    return this.changes.get(event - this.linkCount)?.at(-1);
  }

  private gap(event: number, time: Rational): Rational {
    if (!this.isLink(event)) {
      return this.nextChange(event)!.time.sub(this.clocks.read(event - this.linkCount, time));
    }
    const wait = this.clocks.wait(event, time);
    return this.flow.state[event] === State.Queued ? wait : wait.neg();
  }

  /** A double that is at most the {@link gap}. */
  private leastGap(event: number, time: number): number {
    const { clocks, flow } = this;
    let bound: number;
    if (this.isLink(event)) {
      const [v, w] = [flow.tail[event]!, flow.head[event]!];
      const length = this.graph.edges[event]!.transitTime.estimate;
      const wait = clocks.rough(w, time) - clocks.rough(v, time) - length;
      const error = clocks.error(w, time) + clocks.error(v, time) + EPSILON * length;
      bound = (flow.state[event] === State.Queued ? wait : -wait) - error;
    } else {
      const [node, due] = [event - this.linkCount, this.nextChange(event)!.time.estimate];
      bound = due * (1 - EPSILON) - clocks.rough(node, time) - clocks.error(node, time);
    }
    // After an overflow nothing is known.
    return Number.isFinite(bound) ? bound : -Infinity;
  }
}
