import { type Subnetwork, WorkList } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { Forest, NONE, SINK, type Tree } from "./forest.js";

/** The state of a link vw, whose wait is ℓ_w − ℓ_v − τ for the clocks ℓ. It is tight if that is 0. */
export enum State {
  /** The wait is at most 0, and x = 0. */
  Unused,
  /** The capacity is 0, so x = 0 whatever the wait. */
  Closed,
  /** Tight, with λ_w = λ_v and 0 ≤ x ≤ νλ_w. */
  Free,
  /** Tight, with λ_w ≤ λ_v and x = 0. */
  Empty,
  /** Tight, with λ_w ≥ λ_v and x = νλ_w. */
  Full,
  /** The wait is at least 0, and x = νλ_w. */
  Queued,
}

/**
 * A thin flow with resetting (Koch and Skutella 2011), for any number of sources: the speeds λ of
 * the nodes' clocks, and the flows x on the links, both per unit of the sink's time.
 *
 * Only the links' states and the trees' speeds are stored, since the flows follow from them. Every
 * link always meets the condition of its state. What an event upsets is the balance of a few nodes,
 * which `Pivoting` then restores.
 */
export class ThinFlow {
  readonly forest: Forest;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly state: Uint8Array;
  /** ν, as it is when the flow that now reaches a link's head left the queue. */
  readonly capacity: Rational[];
  /** u, as it is at a node's clock. */
  readonly demand: Rational[];
  /** Inflow less outflow, for the nodes at which that is not 0. */
  readonly imbalance = new Map<number, Rational>();
  /** The links whose rates may have changed. */
  readonly changedLinks: WorkList;
  /** The trees whose speeds may have changed. */
  readonly changedTrees = new Set<Tree>();

  /** The links that are empty or full. */
  private readonly tight = new Set<number>();

  constructor(graph: Subnetwork<Rational>) {
    const { nodeCount, tail, head } = graph.topology;
    this.forest = new Forest(graph);
    this.tail = tail;
    this.head = head;
    this.state = graph.isTreeLink.map((isTreeLink) => (isTreeLink ? State.Free : State.Unused));
    this.capacity = graph.edges.map(({ capacity }) => capacity);
    this.demand = new Array(nodeCount).fill(Rational.ZERO);
    this.changedLinks = new WorkList(tail.length);
  }

  /** Whether a link lets flow out at its capacity. */
  isSaturated(link: number): boolean {
    return this.state[link]! >= State.Full;
  }

  /** The saturated links that start in a tree. They may end in it too. */
  exits(tree: Tree): number[] {
    const exits: number[] = [];
    for (const link of tree.markedLinks) {
      if (this.isSaturated(link) && this.forest.tailTree(link) === tree) exits.push(link);
    }
    return exits;
  }

  /** x of a saturated link. */
  saturatedFlow(link: number): Rational {
    return this.capacity[link]!.mul(this.forest.headTree(link).speed);
  }

  setDemand(node: number, rate: Rational): void {
    const rise = rate.sub(this.demand[node]!);
    this.demand[node] = rate;
    this.forest.addSupply(node, rise, this.changedLinks);
    this.addImbalance(node, rise.mul(this.forest.treeOf[node]!.speed));
  }

  /** Gives a link the state that goes with the sign of its wait, and the flow that goes with that. */
  classify(link: number, waitSign: number, capacity = this.capacity[link]!): void {
    const { forest } = this;
    const rises = forest.headTree(link).speed.gt(forest.tailTree(link).speed);
    const [before, wasUnused] = [this.flowOn(link), this.state[link] === State.Unused];
    this.setState(link, State.Unused);
    this.capacity[link] = capacity;
    if (wasUnused && waitSign === 0 && rises && capacity.sign > 0 && this.reroute(link)) return;
    if (capacity.sign === 0) this.setState(link, State.Closed);
    else if (waitSign > 0) this.setState(link, State.Queued);
    else if (waitSign === 0) this.setState(link, rises ? State.Full : State.Empty);
    const rise = this.flowOn(link).sub(before);
    this.addImbalance(this.tail[link]!, rise.neg());
    this.addImbalance(this.head[link]!, rise);
  }

  /** Changes a link's state. Precondition for the balance to hold: its flow is the same in both. */
  setState(link: number, state: State): void {
    const { forest, changedLinks } = this;
    if (this.state[link] === state) return;
    const [head, capacity] = [this.head[link]!, this.capacity[link]!];
    if (this.state[link] === State.Free) forest.cut(link, changedLinks);
    else if (this.isSaturated(link)) forest.addSupply(head, capacity.neg(), changedLinks);
    this.state[link] = state;
    forest.mark(link, state >= State.Empty);
    if (state === State.Free) forest.join(link, changedLinks);
    else if (this.isSaturated(link)) forest.addSupply(head, capacity, changedLinks);
    if (state === State.Empty || state === State.Full) this.tight.add(link);
    else this.tight.delete(link);
    changedLinks.add(link);
    forest.movedLinks.add(link);
    this.changedTrees.add(forest.tailTree(link)).add(forest.headTree(link));
  }

  /**
   * Ends an instant. As time passes, a full link gets a queue and an empty one gets too long, unless
   * the speeds at its ends are equal.
   */
  loosen(): void {
    const { forest, state, tight } = this;
    for (const link of tight) {
      if (forest.tailTree(link).speed.compare(forest.headTree(link).speed) === 0) continue;
      tight.delete(link);
      forest.mark(link, state[link] === State.Full);
      state[link] = state[link] === State.Full ? State.Queued : State.Unused;
    }
  }

  /**
   * The most common event needs no pivots: a node without flow finds a better route over a link
   * that has become tight, and takes its subtree along. Says whether this is such a case.
   * Precondition: the link is unused, and its head is at least as fast as its tail.
   */
  reroute(link: number): boolean {
    const { forest, state, imbalance } = this;
    const top = this.tail[link]!;
    const old = forest.parentLink[top]!;
    if (old === NONE || this.tail[old] !== top || forest.supply[top]!.sign > 0) return false;
    for (const node of forest.subtree(top)) {
      const resists = (other: number): boolean =>
        this.isSaturated(other) || (state[other] === State.Empty && this.head[other] === node);
      if (imbalance.has(node) || forest.linksAt(node).some(resists)) return false;
    }
    this.setState(old, State.Empty);
    this.setState(link, State.Free);
    return true;
  }

  private addImbalance(node: number, amount: Rational): void {
    if (node === SINK || amount.sign === 0) return;
    const sum = amount.add(this.imbalance.get(node) ?? Rational.ZERO);
    if (sum.sign === 0) this.imbalance.delete(node);
    else this.imbalance.set(node, sum);
  }

  /** x of any link. A free link carries what its subtree takes in and does not let out elsewhere. */
  private flowOn(link: number): Rational {
    if (this.isSaturated(link)) return this.saturatedFlow(link);
    if (this.state[link] !== State.Free) return Rational.ZERO;
    const { forest, tail } = this;
    const top = forest.child(link);
    const tree = forest.treeOf[top]!;
    const below = new Set(forest.subtree(top));
    const exits = this.exits(tree).map((exit) => [tail[exit]!, this.saturatedFlow(exit)] as const);
    const upward = [...exits, ...this.imbalance]
      .filter(([node]) => below.has(node))
      .reduce((rest, [, amount]) => rest.sub(amount), forest.supply[top]!.mul(tree.speed));
    return top === tail[link] ? upward : upward.neg();
  }
}
