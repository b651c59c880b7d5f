import type { Subnetwork } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { Forest, Tree } from "./forest.js";

/** Eight times the relative error of an estimate, which covers the roundings of a few terms. */
export const EPSILON = 2 ** -48;
/** Covers estimates that have underflowed. */
export const TINY = 2 ** -1000;

/**
 * Each node v has its own clock ℓ_v(θ). Flow that is at v at time ℓ_v(θ) reaches the sink at θ, and
 * no route arrives sooner. Clocks are read exactly, or in doubles with a bound on the error.
 */
export class Clocks {
  /** The last exact reading of each tree's line, since those are the long numbers. */
  private readonly readings = new WeakMap<
    Tree,
    { time: Rational; intercept: Rational; value: Rational }
  >();

  constructor(
    private readonly graph: Subnetwork<Rational>,
    private readonly forest: Forest,
  ) {}

  /** ℓ_v at a time of the sink. */
  read(node: number, time: Rational): Rational {
    return this.line(this.forest.treeOf[node]!, time).sub(this.forest.lag[node]!);
  }

  /** ℓ_w − ℓ_v − τ for a link vw. If it is negative, the link is too long by that much. */
  wait(link: number, time: Rational): Rational {
    const { lag, treeOf } = this.forest;
    const { tail, head } = this.graph.topology;
    const [v, w] = [tail[link]!, head[link]!];
    const offset = lag[v]!.sub(lag[w]!).sub(this.graph.edges[link]!.transitTime);
    return this.line(treeOf[w]!, time).sub(this.line(treeOf[v]!, time)).add(offset);
  }

  /** An estimate of {@link read}. */
  rough(node: number, time: number): number {
    const { intercept, slope } = this.forest.treeOf[node]!;
    return intercept.estimate + slope.estimate * time - this.forest.lag[node]!.estimate;
  }

  /** A bound on the error of {@link rough}. It is not finite after an overflow. */
  error(node: number, time: number): number {
    const { intercept, slope } = this.forest.treeOf[node]!;
    const lag = Math.abs(this.forest.lag[node]!.estimate);
    const size = Math.abs(intercept.estimate) + slope.estimate * time + lag;
    return EPSILON * size + TINY * (1 + time + slope.estimate);
  }

  /** Lets a tree's clocks run at its speed from now on. Says whether that is a change. */
  adjust(tree: Tree, now: Rational): boolean {
    if (tree.slope.equals(tree.speed)) return false;
    const reading = this.readings.get(tree);
    const isCurrent = reading?.time === now && reading.intercept === tree.intercept;
    tree.intercept = tree.intercept.add(tree.slope.sub(tree.speed).mul(now));
    tree.slope = tree.speed;
    if (isCurrent) reading.intercept = tree.intercept;
    else this.readings.delete(tree);
    return true;
  }

  private line(tree: Tree, time: Rational): Rational {
    const { intercept, slope } = tree;
    if (time.sign === 0) return intercept;
    const last = this.readings.get(tree);
    if (last?.time === time && last.intercept === intercept) return last.value;
    const value = intercept.add(slope.mul(time));
    this.readings.set(tree, { time, intercept, value });
    return value;
  }
}
