import { Rational } from "@ideflow/rational";
import { SINK, type Tree } from "./forest.js";
import { addTerm, type Equation, solveLinearSystem } from "./gaussian-elimination.js";
import { type Direction, RatioTest } from "./ratio-test.js";
import type { ThinFlow } from "./thin-flow.js";

/**
 * Restores the balance of a thin flow after an event, by pivots as in the network simplex method.
 *
 * Deficits are removed first, and that only raises speeds. Then surpluses are removed, and that only
 * lowers them. A tree's speed depends on those of the trees that it sends flow to, so only the trees
 * upstream of an imbalance take part.
 */
export class Pivoting {
  private readonly ratioTest: RatioTest;

  constructor(private readonly flow: ThinFlow) {
    this.ratioTest = new RatioTest(flow);
  }

  /**
   * Moves until all deficits or all surpluses are gone, or some link changes its state.
   * Precondition: some node is out of balance.
   *
   * @returns A tree that feeds a queue although no flow reaches it. No speed is high enough for
   * that, so its clocks have to jump first.
   */
  pivot(): Tree | undefined {
    const { flow } = this;
    const { imbalance } = flow;
    const direction = this.direction();
    const block = this.ratioTest.run(direction);
    if (!block && direction.removes === 0) {
      const [stranded] = [...direction.speeds].find(([, change]) => change.sign > 0)!;
      if (flow.exits(stranded).length > 0) return stranded;
      // Nothing enters or leaves this tree, so its links only carry its deficits to its surpluses.
      for (const node of imbalance.keys()) {
        if (flow.forest.treeOf[node] === stranded) imbalance.delete(node);
      }
      return undefined;
    }
    if (block?.step.sign !== 0) {
      for (const [tree, change] of direction.speeds) {
        tree.speed = tree.speed.add(block ? change.mul(block.step) : change);
        flow.changedTrees.add(tree);
      }
      for (const [node, amount] of imbalance) {
        if (amount.sign !== direction.removes) continue;
        if (block) imbalance.set(node, amount.sub(amount.mul(block.step)));
        else imbalance.delete(node);
      }
    }
    if (block) flow.setState(block.link, block.state);
    return undefined;
  }

  /**
   * A tree is in balance if λ · supply = Σ νλ_w over its exits. Those equations are singular if some
   * trees have no supply from outside, and then the direction raises just these.
   */
  private direction(): Direction {
    const { flow } = this;
    const { forest } = flow;
    const imbalances = [...flow.imbalance];
    const sign = imbalances.some(([, amount]) => amount.sign < 0) ? -1 : 1;
    const removed = imbalances.filter(([, amount]) => amount.sign === sign);
    const trees = this.upstreamOf(removed.map(([node]) => forest.treeOf[node]!));
    const unknowns = new Map(trees.map((tree, i) => [tree, i]));
    const equations = trees.map((tree): Equation => {
      const terms = new Map<number, Rational>();
      for (const link of flow.exits(tree)) {
        const unknown = unknowns.get(forest.headTree(link));
        if (unknown !== undefined) addTerm(terms, unknown, flow.capacity[link]!);
      }
      return { diagonal: forest.supply[tree.root]!, constant: Rational.ZERO, terms };
    });
    for (const [node, amount] of removed) {
      const equation = equations[unknowns.get(forest.treeOf[node]!) ?? -1];
      if (equation) equation.constant = equation.constant.sub(amount);
    }
    const { values, isSingular } = solveLinearSystem(equations);
    const speeds = new Map(trees.map((tree, i) => [tree, values[i]!]));
    return { speeds, removes: isSingular ? 0 : sign };
  }

  /**
   * The trees from which saturated links lead to the given ones, downstream first as far as cycles
   * allow. The sink's tree is left out, since its speed is 1.
   */
  private upstreamOf(starts: readonly Tree[]): Tree[] {
    const { flow } = this;
    const { forest } = flow;
    const seen = new Set([forest.treeOf[SINK]!]);
    const finished: Tree[] = [];
    const stack = starts.map((tree) => ({ tree, isFinished: false }));
    for (let top = stack.pop(); top; top = stack.pop()) {
      const { tree, isFinished } = top;
      if (isFinished) finished.push(tree);
      if (seen.has(tree)) continue;
      seen.add(tree);
      stack.push({ tree, isFinished: true });
      for (const link of tree.markedLinks) {
        const upstream = forest.tailTree(link);
        if (flow.isSaturated(link) && !seen.has(upstream)) {
          stack.push({ tree: upstream, isFinished: false });
        }
      }
    }
    return finished.reverse();
  }
}
