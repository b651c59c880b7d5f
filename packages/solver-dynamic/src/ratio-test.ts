import { Rational } from "@ideflow/rational";
import { EPSILON } from "./clocks.js";
import { SINK, type Tree } from "./forest.js";
import { OutletPaths } from "./outlet-paths.js";
import { State, type ThinFlow } from "./thin-flow.js";

/** Between these, products of three estimates neither overflow nor underflow. */
const [SMALLEST, LARGEST] = [2 ** -300, 2 ** 300];

/** How the thin flow changes for each unit of a pivot's step. */
export interface Direction {
  /** The change of each speed that changes. */
  readonly speeds: ReadonlyMap<Tree, Rational>;
  /** The sign of the imbalances that a step of 1 removes; 0 if none changes and any step will do. */
  readonly removes: number;
}

/** The link that limits a step, and the state that it takes then. */
export interface Block {
  readonly link: number;
  readonly state: State;
  readonly step: Rational;
}

/** Flow that leaves a tree at a node, by a saturated link or as an imbalance: factor · amount. */
interface Outlet {
  readonly node: number;
  readonly factor: Rational;
  readonly amount: Rational;
  readonly change: Rational;
}

/** NaN, which fails every comparison, for a number whose estimate is not safe to compute with. */
function rough({ sign, estimate }: Rational): number {
  const size = Math.abs(estimate);
  return sign === 0 || (size > SMALLEST && size < LARGEST) ? estimate : Number.NaN;
}

/**
 * Finds the first link to break the condition of its state, as the thin flow moves in a direction.
 * Of several, it takes the one with the least number, which is Bland's rule against cycling.
 */
export class RatioTest {
  private direction: Direction = { speeds: new Map(), removes: 0 };
  private block: Block | undefined;
  private readonly paths: OutletPaths;
  /** By node: what the outlets of its subtree take, and how that changes. */
  private readonly taken: Rational[];
  private readonly takenChange: Rational[];
  /** By node: an estimate of what they take after the step, and the size of its terms. */
  private readonly roughTaken: Float64Array;
  private readonly roughSize: Float64Array;
  /** By node: whether some outlet of its subtree changes. */
  private readonly varies: Uint8Array;

  constructor(private readonly flow: ThinFlow) {
    const nodeCount = flow.demand.length;
    this.paths = new OutletPaths(flow.forest);
    this.taken = new Array(nodeCount).fill(Rational.ZERO);
    this.takenChange = new Array(nodeCount).fill(Rational.ZERO);
    this.roughTaken = new Float64Array(nodeCount);
    this.roughSize = new Float64Array(nodeCount);
    this.varies = new Uint8Array(nodeCount);
  }

  /** Also lists the links whose rates the step may change. */
  run(direction: Direction): Block | undefined {
    this.direction = direction;
    this.block = undefined;
    const trees = [...direction.speeds.keys()];
    for (const tree of trees) for (const link of tree.markedLinks) this.testSpeeds(link);
    for (const tree of [this.flow.forest.treeOf[SINK]!, ...trees]) this.testFlows(tree);
    return this.block;
  }

  private change(tree: Tree): Rational {
    return this.direction.speeds.get(tree) ?? Rational.ZERO;
  }

  /** Where ties abound most steps are 0, and then only a link with a lower number matters. */
  private isBeaten(link: number): boolean {
    return this.block?.step.sign === 0 && this.block.link < link;
  }

  /** An empty or full link becomes free when the speeds at its ends meet. */
  private testSpeeds(link: number): void {
    const { forest, state, changedLinks } = this.flow;
    changedLinks.add(link);
    if (state[link] === State.Queued || this.isBeaten(link)) return;
    const [tail, head] = [forest.tailTree(link), forest.headTree(link)];
    const [fast, slow] = state[link] === State.Full ? [head, tail] : [tail, head];
    if (this.change(fast).ge(this.change(slow))) return;
    this.offer(
      link,
      State.Free,
      fast.speed.sub(slow.speed),
      this.change(slow).sub(this.change(fast)),
    );
  }

  /** A free link becomes empty or full when its flow reaches 0 or νλ. */
  private testFlows(tree: Tree): void {
    const { paths, taken, takenChange } = this;
    const { forest, tail, capacity } = this.flow;
    const change = this.change(tree);
    const outlets = this.outletsOf(tree);
    const starts = outlets.map(({ node }) => node);
    if (tree.root !== SINK && starts.length > 0 && !starts.includes(tree.root)) {
      forest.makeRoot(starts[0]!);
    }
    // While its clocks stand still, a tree can take on more supply than its links could carry.
    const stands = change.sign < 0 ? tree.speed.equals(change.neg()) : tree.speed.sign === 0;
    paths.trace(stands ? starts.concat(forest.subtree(tree.root, true)) : starts);
    const doubtful = this.doubtfulLinks(tree, outlets).sort((a, b) => a - b);
    if (doubtful.length === 0) return;

    paths.addUp(outlets, ({ factor, amount }) => factor.mul(amount), taken);
    paths.addUp(outlets, ({ factor, change }) => factor.mul(change), takenChange);
    for (const link of doubtful) {
      if (this.isBeaten(link)) return;
      const node = forest.child(link);
      const along = (speed: Rational, out: Rational[]): Rational => {
        const supplied = forest.supply[node]!.mul(speed);
        return tail[link] === node ? supplied.sub(out[node]!) : out[node]!.sub(supplied);
      };
      const [rise, limitRise] = [along(change, takenChange), capacity[link]!.mul(change)];
      if (rise.sign >= 0 && rise.le(limitRise)) continue;
      const x = along(tree.speed, taken);
      if (rise.sign < 0) this.offer(link, State.Empty, x, rise.neg());
      if (rise.le(limitRise)) continue;
      this.offer(link, State.Full, capacity[link]!.mul(tree.speed).sub(x), rise.sub(limitRise));
    }
  }

  private outletsOf(tree: Tree): Outlet[] {
    const { forest, tail, capacity, imbalance } = this.flow;
    const outlets = this.flow.exits(tree).map((link): Outlet => {
      const head = forest.headTree(link);
      const [amount, change] = [head.speed, this.change(head)];
      return { node: tail[link]!, factor: capacity[link]!, amount, change };
    });
    for (const [node, amount] of imbalance) {
      if (forest.treeOf[node] !== tree) continue;
      const change = amount.sign === this.direction.removes ? amount.neg() : Rational.ZERO;
      outlets.push({ node, factor: Rational.ONE, amount, change });
    }
    return outlets;
  }

  /**
   * The links of the paths whose flows change, without those that doubles prove to be strictly within
   * their bounds after the longest step that is still possible.
   */
  private doubtfulLinks(tree: Tree, outlets: readonly Outlet[]): number[] {
    const { roughTaken, roughSize, varies } = this;
    const { forest, tail, capacity, changedLinks } = this.flow;
    const { nodes } = this.paths;
    const step = this.block ? rough(this.block.step) : this.direction.removes ? 1 : Number.NaN;
    for (const node of nodes) roughTaken[node] = roughSize[node] = varies[node] = 0;
    for (const { node, factor, amount, change } of outlets) {
      const [before, rise] = [rough(amount), step * rough(change)];
      roughTaken[node]! += rough(factor) * (before + rise);
      roughSize[node]! += rough(factor) * (Math.abs(before) + Math.abs(rise));
      if (change.sign !== 0) varies[node] = 1;
    }

    const change = this.change(tree);
    const speed = rough(tree.speed) + step * rough(change);
    const speedSize = rough(tree.speed) + step * Math.abs(rough(change));
    const tolerance = EPSILON * (outlets.length + 1);
    const doubtful: number[] = [];
    for (const node of nodes) {
      const [link, parent] = [forest.parentLink[node]!, forest.parent(node)];
      roughTaken[parent]! += roughTaken[node]!;
      roughSize[parent]! += roughSize[node]!;
      varies[parent]! |= varies[node]!;
      if (change.sign === 0 && !varies[node]) continue;
      changedLinks.add(link);
      const [supply, most] = [rough(forest.supply[node]!), rough(capacity[link]!)];
      const upward = supply * speed - roughTaken[node]!;
      const x = tail[link] === node ? upward : -upward;
      const error = tolerance * ((supply + most) * speedSize + roughSize[node]!);
      if (!(x > error && most * speed - x > error) && !this.isBeaten(link)) doubtful.push(link);
    }
    return doubtful;
  }

  /** Takes note of a quantity that falls with the step, and must not fall below 0. */
  private offer(link: number, state: State, value: Rational, fall: Rational): void {
    if (this.direction.removes !== 0 && value.ge(fall)) return;
    const step = value.div(fall);
    const order = this.block ? step.compare(this.block.step) || link - this.block.link : -1;
    if (order < 0) this.block = { link, state, step };
  }
}
