import { Rational } from "@ideflow/rational";
import { SINK, type Tree } from "./forest.js";
import { OutletPaths } from "./outlet-paths.js";
import { EMPTY, FREE, FULL, type Outlet, QUEUED, type ThinFlow } from "./thin-flow.js";

/** Eight times the relative error of an estimate, which covers the roundings of one term. */
const EPSILON = 2 ** -48;
/** Between these, products of two estimates neither overflow nor underflow. */
const [SMALLEST, LARGEST] = [2 ** -400, 2 ** 400];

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
  readonly state: number;
  readonly step: Rational;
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
  /** By node: an estimate of what they take after a step of 1, and the size of its terms. */
  private readonly roughTaken: Float64Array;
  private readonly roughSize: Float64Array;

  constructor(private readonly flow: ThinFlow) {
    const nodeCount = flow.demand.length;
    this.paths = new OutletPaths(flow.forest);
    this.taken = new Array(nodeCount).fill(Rational.ZERO);
    this.takenChange = new Array(nodeCount).fill(Rational.ZERO);
    this.roughTaken = new Float64Array(nodeCount);
    this.roughSize = new Float64Array(nodeCount);
  }

  /** Also lists the links whose rates the step may change. */
  run(direction: Direction): Block | undefined {
    this.direction = direction;
    this.block = undefined;
    for (const tree of direction.speeds.keys()) {
      for (const link of tree.markedLinks) this.testSpeeds(link);
      this.testFlows(tree);
    }
    this.testFlows(this.flow.forest.treeOf[SINK]!);
    return this.block;
  }

  private change(tree: Tree): Rational {
    return this.direction.speeds.get(tree) ?? Rational.ZERO;
  }

  /** An empty or full link becomes free when the speeds at its ends meet. */
  private testSpeeds(link: number): void {
    const { forest, state, changedLinks } = this.flow;
    changedLinks.add(link);
    if (state[link] === QUEUED) return;
    const [tail, head] = [forest.tailTree(link), forest.headTree(link)];
    const [fast, slow] = state[link] === FULL ? [head, tail] : [tail, head];
    if (this.change(fast).ge(this.change(slow))) return;
    this.offer(link, FREE, fast.speed.sub(slow.speed), this.change(fast).sub(this.change(slow)));
  }

  /** A free link becomes empty or full when its flow reaches 0 or νλ. */
  private testFlows(tree: Tree): void {
    const { flow, paths, taken, takenChange } = this;
    const { forest, tail, capacity } = flow;
    const change = this.change(tree);
    const exits = flow.exits(tree);
    const imbalances = [...flow.imbalance].filter(([node]) => forest.treeOf[node] === tree);
    const outlets = exits.map((link) => tail[link]!).concat(imbalances.map(([node]) => node));
    if (tree.root !== SINK && outlets.length > 0 && !outlets.includes(tree.root)) {
      forest.makeRoot(outlets[0]!);
    }
    // While its clocks stand still, a tree can take on more supply than its links could carry.
    const stops = change.sign < 0 && tree.speed.equals(change.neg());
    const stands = stops || (change.sign > 0 && tree.speed.sign === 0);
    paths.trace(stands ? outlets.concat(forest.subtree(tree.root, true)) : outlets);
    const doubtful = this.doubtfulNodes(tree, exits, imbalances);
    if (doubtful.length === 0) return;

    const flows = exits.map((link): Outlet => [tail[link]!, flow.saturatedFlow(link)]);
    const changes = exits.map(
      (link): Outlet => [tail[link]!, capacity[link]!.mul(this.change(forest.headTree(link)))],
    );
    for (const [node, amount] of imbalances) {
      if (amount.sign === this.direction.removes) changes.push([node, amount.neg()]);
    }
    paths.addUp(flows.concat(imbalances), taken);
    paths.addUp(changes, takenChange);
    for (const node of doubtful) {
      const link = forest.parentLink[node]!;
      const along = (speed: Rational, out: Rational): Rational => {
        const supplied = forest.supply[node]!.mul(speed);
        return tail[link] === node ? supplied.sub(out) : out.sub(supplied);
      };
      const [x, rise] = [along(tree.speed, taken[node]!), along(change, takenChange[node]!)];
      this.offer(link, EMPTY, x, rise);
      const roomChange = capacity[link]!.mul(change).sub(rise);
      if (roomChange.sign < 0) {
        this.offer(link, FULL, capacity[link]!.mul(tree.speed).sub(x), roomChange);
      }
    }
  }

  /** The nodes of the paths whose parent links change their flow, and might leave their bounds. */
  private doubtfulNodes(tree: Tree, exits: number[], imbalances: Outlet[]): number[] {
    const { flow, roughTaken, roughSize, direction } = this;
    const { forest, tail, capacity } = flow;
    const { nodes } = this.paths;
    if (nodes.length === 0) return nodes;
    const varies = new Set<number>();
    for (const node of nodes) roughTaken[node] = roughSize[node] = 0;
    const add = (node: number, factor: number, value: Rational, change: Rational): void => {
      roughTaken[node]! += factor * (rough(value) + rough(change));
      roughSize[node]! += factor * (Math.abs(rough(value)) + Math.abs(rough(change)));
      if (change.sign !== 0) varies.add(node);
    };
    for (const link of exits) {
      const head = forest.headTree(link);
      add(tail[link]!, rough(capacity[link]!), head.speed, this.change(head));
    }
    for (const [node, amount] of imbalances) {
      if (amount.sign === direction.removes) varies.add(node);
      else add(node, 1, amount, Rational.ZERO);
    }

    const change = this.change(tree);
    const speed = rough(tree.speed) + rough(change);
    const speedSize = rough(tree.speed) + Math.abs(rough(change));
    const tolerance = EPSILON * (exits.length + imbalances.length + 1);
    const doubtful: number[] = [];
    for (const node of nodes) {
      const [link, parent] = [forest.parentLink[node]!, forest.parent(node)];
      roughTaken[parent]! += roughTaken[node]!;
      roughSize[parent]! += roughSize[node]!;
      if (change.sign === 0) {
        if (!varies.has(node)) continue;
        varies.add(parent);
      }
      flow.changedLinks.add(link);
      const [supply, most] = [rough(forest.supply[node]!), rough(capacity[link]!)];
      const upward = supply * speed - roughTaken[node]!;
      const x = tail[link] === node ? upward : -upward;
      const error = tolerance * ((supply + most) * speedSize + roughSize[node]!);
      const isSafe = direction.removes !== 0 && x > error && most * speed - x > error;
      if (!isSafe) doubtful.push(node);
    }
    return doubtful;
  }

  /** Takes note of a quantity that must not fall below 0. */
  private offer(link: number, state: number, value: Rational, change: Rational): void {
    if (change.sign >= 0) return;
    const fall = change.neg();
    if (this.direction.removes !== 0 && value.ge(fall)) return;
    const step = value.div(fall);
    const order = this.block ? step.compare(this.block.step) || link - this.block.link : -1;
    if (order < 0) this.block = { link, state, step };
  }
}
