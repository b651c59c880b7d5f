import { type Subnetwork, type Topology, WorkList } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";

export const SINK = 0;
export const NONE = -1;

/** Nodes that free links join. Their clocks are fixed distances apart, and have one speed. */
export class Tree {
  size = 0;
  /** λ: the speed of the clocks in the thin flow, which changes from pivot to pivot. */
  speed: Rational;
  /** The links with exactly one end in the tree. */
  readonly border = new Set<number>();
  /** The empty, full and queued links with at least one end in the tree. */
  readonly markedLinks = new Set<number>();
  /** Its nodes at which a change of the demand or of a capacity is still to come. */
  readonly markedNodes = new Set<number>();

  /**
   * At the sink's time θ, a node's clock shows `intercept + slope · θ` less the node's lag. The
   * slope catches up with the speed whenever the thin flow is in balance again.
   */
  constructor(
    public root: number,
    public intercept: Rational,
    public slope: Rational,
  ) {
    this.speed = slope;
  }
}

/**
 * The spanning forest of the free links, which is the basis as in the network simplex method. A
 * link may point towards its tree's root or away from it. The sink is always a root.
 */
export class Forest {
  readonly treeOf: Tree[];
  /** The link between a node and its parent; `NONE` for a root. */
  readonly parentLink: Int32Array;
  /**
   * The rate at which flow enters a node's subtree, from sources and from full links. It is per
   * unit of the tree's own time, so it stays the same when the speed changes.
   */
  readonly supply: Rational[];
  /** How far a node's clock is behind its tree's line. */
  readonly lag: Rational[];
  /** The nodes and border links that have moved to another tree. */
  readonly movedNodes: WorkList;
  readonly movedLinks: WorkList;

  private readonly topology: Topology;
  private readonly isMarked: Uint8Array;
  private readonly isMoving: Uint8Array;
  /** The links at node v, in either direction, are those from `start[v]` up to `start[v + 1]`. */
  private readonly start: Int32Array;
  private readonly links: Int32Array;

  /** The tree of free-flow routes, with the sink's clock at 0. */
  constructor(private readonly graph: Subnetwork<Rational>) {
    const { nodeCount, tail, outgoing, incoming } = graph.topology;
    const tree = new Tree(SINK, Rational.ZERO, Rational.ONE);
    tree.size = nodeCount;
    this.topology = graph.topology;
    this.treeOf = new Array(nodeCount).fill(tree);
    this.parentLink = new Int32Array(nodeCount).fill(NONE);
    this.supply = new Array(nodeCount).fill(Rational.ZERO);
    this.lag = graph.ids.map((_, node) => graph.distance[node]!);
    this.movedNodes = new WorkList(nodeCount);
    this.movedLinks = new WorkList(tail.length);
    this.isMarked = new Uint8Array(tail.length);
    this.isMoving = new Uint8Array(nodeCount);
    this.start = outgoing.start.map((first, node) => first + incoming.start[node]!);
    this.links = new Int32Array(2 * tail.length);
    for (let node = 0, at = 0; node < nodeCount; node++) {
      for (const { start, edges } of [outgoing, incoming]) {
        for (let i = start[node]!; i < start[node + 1]!; i++) this.links[at++] = edges[i]!;
      }
    }
    for (let link = 0; link < tail.length; link++) {
      if (graph.isTreeLink[link]) this.parentLink[tail[link]!] = link;
    }
  }

  tailTree(link: number): Tree {
    return this.treeOf[this.topology.tail[link]!]!;
  }

  headTree(link: number): Tree {
    return this.treeOf[this.topology.head[link]!]!;
  }

  /** Precondition: the node is no root. */
  parent(node: number): number {
    return this.otherEnd(this.parentLink[node]!, node);
  }

  /** The end of a free link that is further from the root. */
  child(link: number): number {
    const tail = this.topology.tail[link]!;
    return this.parentLink[tail] === link ? tail : this.topology.head[link]!;
  }

  /** The links into and out of a node. */
  linksAt(node: number): Int32Array {
    return this.links.subarray(this.start[node], this.start[node + 1]);
  }

  /** A node and its descendants, parents first; on request only those with some supply. */
  subtree(top: number, onlySupplied = false): number[] {
    const { start, links, parentLink, supply } = this;
    const nodes = [top];
    for (let next = 0; next < nodes.length; next++) {
      const node = nodes[next]!;
      for (let i = start[node]!; i < start[node + 1]!; i++) {
        const other = this.otherEnd(links[i]!, node);
        if (parentLink[other] !== links[i]) continue;
        if (!onlySupplied || supply[other]!.sign > 0) nodes.push(other);
      }
    }
    return nodes;
  }

  /** Lists a link in the `markedLinks` of the trees at its ends, or no longer does. */
  mark(link: number, isMarked: boolean): void {
    if (this.isMarked[link] === Number(isMarked)) return;
    this.isMarked[link] = Number(isMarked);
    for (const { markedLinks } of [this.tailTree(link), this.headTree(link)]) {
      if (isMarked) markedLinks.add(link);
      else markedLinks.delete(link);
    }
  }

  /** Adds to the supply at a node, and lists the links whose subtree this changes. */
  addSupply(node: number, rate: Rational, changed: WorkList): void {
    if (rate.sign === 0) return;
    const { supply, parentLink } = this;
    // Along a road without junctions the supply is one and the same number.
    let [before, after] = [Rational.ZERO, rate];
    for (let at = node; ; at = this.parent(at)) {
      if (supply[at] !== before) {
        before = supply[at]!;
        after = before.add(rate);
      }
      supply[at] = after;
      if (parentLink[at] === NONE) return;
      changed.add(parentLink[at]!);
    }
  }

  /** Takes a free link out. The part without the root becomes a new tree with the same clocks. */
  cut(link: number, changed: WorkList): void {
    const top = this.child(link);
    const tree = this.treeOf[top]!;
    const part = new Tree(top, tree.intercept, tree.slope);
    part.speed = tree.speed;
    this.addSupply(this.parent(top), this.supply[top]!.neg(), changed);
    this.parentLink[top] = NONE;
    this.move(this.subtree(top), part);
  }

  /** Joins two trees by a tight link. The joint tree has the speed of the link's head. */
  join(link: number, changed: WorkList): void {
    const { lag } = this;
    const [tail, head] = [this.topology.tail[link]!, this.topology.head[link]!];
    const [upstream, downstream] = [this.treeOf[tail]!, this.treeOf[head]!];
    const [lower, upper] = upstream.root === SINK ? [head, tail] : [tail, head];
    const { root } = this.treeOf[upper]!;
    const keepsHead = downstream.size >= upstream.size;
    const [kept, absorbed] = keepsHead ? [downstream, upstream] : [upstream, downstream];
    const nodes = this.subtree(absorbed.root);
    const mismatch = lag[head]!.add(this.graph.edges[link]!.transitTime).sub(lag[tail]!);
    const shift = keepsHead ? mismatch : mismatch.neg();
    if (shift.sign !== 0) for (const node of nodes) lag[node] = lag[node]!.add(shift);

    this.makeRoot(lower);
    this.parentLink[lower] = link;
    this.addSupply(upper, this.supply[lower]!, changed);
    kept.root = root;
    kept.speed = downstream.speed;
    this.move(nodes, kept);
  }

  /** Precondition: the node is not in the sink's tree. */
  makeRoot(node: number): void {
    const { parentLink, supply } = this;
    const tree = this.treeOf[node]!;
    const total = supply[tree.root]!;
    let [at, link, rate] = [node, NONE, total];
    for (;;) {
      const [nextLink, below] = [parentLink[at]!, supply[at]!];
      parentLink[at] = link;
      supply[at] = rate;
      if (nextLink === NONE) break;
      [at, link, rate] = [this.otherEnd(nextLink, at), nextLink, total.sub(below)];
    }
    tree.root = node;
  }

  private otherEnd(link: number, node: number): number {
    return this.topology.tail[link]! + this.topology.head[link]! - node;
  }

  /** Moves some nodes of one tree to another, with their entries in the trees' lists. */
  private move(nodes: readonly number[], to: Tree): void {
    const { treeOf, isMoving, start, links } = this;
    const from = treeOf[nodes[0]!]!;
    from.size -= nodes.length;
    to.size += nodes.length;
    for (const node of nodes) isMoving[node] = 1;
    for (const node of from.markedNodes) {
      if (!isMoving[node]) continue;
      from.markedNodes.delete(node);
      to.markedNodes.add(node);
      this.movedNodes.add(node);
    }
    for (const node of nodes) {
      for (let i = start[node]!; i < start[node + 1]!; i++) {
        const link = links[i]!;
        const other = this.otherEnd(link, node);
        const beyond = isMoving[other] ? undefined : treeOf[other];
        if (this.isMarked[link]) {
          if (beyond !== from) from.markedLinks.delete(link);
          to.markedLinks.add(link);
        }
        if (!beyond) continue;
        this.movedLinks.add(link);
        if (beyond === from) from.border.add(link);
        else from.border.delete(link);
        if (beyond === to) to.border.delete(link);
        else to.border.add(link);
      }
    }
    for (const node of nodes) {
      isMoving[node] = 0;
      treeOf[node] = to;
    }
  }
}
