import { Rational } from "@ideflow/rational";
import { type Forest, NONE } from "./forest.js";

/**
 * The paths from some nodes of a tree to its root. Only on the paths from its outlets does the flow
 * on a free link depend on the speeds; every other free link passes its supply on. So the work for
 * a tree depends on these paths, and not on its size.
 */
export class OutletPaths {
  /** The nodes of the paths without the root, children before their parents. */
  nodes: number[] = [];

  private readonly isListed: Uint8Array;

  constructor(private readonly forest: Forest) {
    this.isListed = new Uint8Array(forest.parentLink.length);
  }

  trace(starts: readonly number[]): void {
    const { forest, isListed } = this;
    const parentsFirst: number[] = [];
    for (const start of starts) {
      const first = parentsFirst.length;
      for (
        let at = start;
        !isListed[at] && forest.parentLink[at] !== NONE;
        at = forest.parent(at)
      ) {
        isListed[at] = 1;
        parentsFirst.push(at);
      }
      for (let i = first, j = parentsFirst.length - 1; i < j; i++, j--) {
        const node = parentsFirst[i]!;
        parentsFirst[i] = parentsFirst[j]!;
        parentsFirst[j] = node;
      }
    }
    for (const node of parentsFirst) isListed[node] = 0;
    this.nodes = parentsFirst.reverse();
  }

  /** Writes into `sums`, for each node of the paths, the total of the outlets in its subtree. */
  addUp<Outlet extends { readonly node: number }>(
    outlets: readonly Outlet[],
    amountOf: (outlet: Outlet) => Rational,
    sums: Rational[],
  ): void {
    const { forest, nodes } = this;
    const isRoot = (node: number): boolean => forest.parentLink[node] === NONE;
    for (const node of nodes) sums[node] = Rational.ZERO;
    for (const outlet of outlets) {
      if (!isRoot(outlet.node)) sums[outlet.node] = sums[outlet.node]!.add(amountOf(outlet));
    }
    for (const node of nodes) {
      const parent = forest.parent(node);
      if (!isRoot(parent)) sums[parent] = sums[parent]!.add(sums[node]!);
    }
  }
}
