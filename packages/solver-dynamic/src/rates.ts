import { Rational } from "@ideflow/rational";
import type { Clocks } from "./clocks.js";
import { NONE, type Tree } from "./forest.js";
import { OutletPaths } from "./outlet-paths.js";
import { State, type ThinFlow } from "./thin-flow.js";
import { INFLOW, OUTFLOW, type Timetable } from "./timetable.js";

/**
 * Turns the thin flow into rates in real time. A link vw takes x/λ_v from ℓ_v on, and lets out x/λ_w
 * from ℓ_w on. At a node whose clock stands still, the rates are entered as 0.
 */
export class Rates {
  private readonly paths: OutletPaths;
  /** By node: the rate at which flow leaves its subtree by saturated links. It is 0 between uses. */
  private readonly leaving: Rational[];
  /** The readings of the clocks at the present instant. */
  private readonly times = new Map<number, Rational>();

  constructor(
    private readonly flow: ThinFlow,
    private readonly clocks: Clocks,
    private readonly timetable: Timetable,
  ) {
    this.paths = new OutletPaths(flow.forest);
    this.leaving = new Array(flow.demand.length).fill(Rational.ZERO);
  }

  /** Enters the rates that have changed, and says whether there were any. */
  update(now: Rational): boolean {
    const { flow, times } = this;
    const { forest, changedLinks } = flow;
    const freeLinks = new Map<Tree, number[]>();
    times.clear();
    for (let link = changedLinks.take(); link !== NONE; link = changedLinks.take()) {
      const [tail, head] = [forest.tailTree(link), forest.headTree(link)];
      if (flow.state[link] === State.Free && tail.speed.sign > 0) {
        if (!freeLinks.get(tail)?.push(link)) freeLinks.set(tail, [link]);
      } else if (flow.isSaturated(link) && head.speed.sign > 0) {
        this.enter(link, this.saturatedRate(link), flow.capacity[link]!, now);
      } else this.enter(link, Rational.ZERO, Rational.ZERO, now);
    }
    for (const [tree, links] of freeLinks) this.updateFree(tree, links, now);
    return times.size > 0;
  }

  /** Ends all flow through some nodes, whose clocks are about to jump. */
  interrupt(nodes: readonly number[], now: Rational): void {
    const { flow } = this;
    this.times.clear();
    for (const node of nodes) {
      for (const link of flow.forest.linksAt(node)) {
        const rate = 2 * link + (flow.tail[link] === node ? INFLOW : OUTFLOW);
        if (this.set(rate, node, Rational.ZERO, now)) flow.changedLinks.add(link);
      }
    }
  }

  private updateFree(tree: Tree, links: readonly number[], now: Rational): void {
    const { flow, paths, leaving } = this;
    const { forest, tail } = flow;
    const outlets = flow.exits(tree).map((link) => ({ link, node: tail[link]! }));
    paths.trace(outlets.map(({ node }) => node));
    paths.addUp(outlets, ({ link }) => this.saturatedRate(link), leaving);
    for (const link of links) {
      const node = forest.child(link);
      const [supply, out] = [forest.supply[node]!, leaving[node]!];
      const rate = tail[link] === node ? supply.sub(out) : out.sub(supply);
      this.enter(link, rate, rate, now);
    }
    for (const node of paths.nodes) leaving[node] = Rational.ZERO;
  }

  private saturatedRate(link: number): Rational {
    const flow = this.flow.saturatedFlow(link);
    return flow.sign === 0 ? flow : flow.div(this.flow.forest.tailTree(link).speed);
  }

  private enter(link: number, inflow: Rational, outflow: Rational, now: Rational): void {
    this.set(2 * link + INFLOW, this.flow.tail[link]!, inflow, now);
    this.set(2 * link + OUTFLOW, this.flow.head[link]!, outflow, now);
  }

  private set(rate: number, node: number, value: Rational, now: Rational): boolean {
    if (!this.timetable.isNew(rate, value)) return false;
    const time = this.times.get(node) ?? this.clocks.read(node, now);
    this.times.set(node, time);
    this.timetable.enter(rate, time, value);
    return true;
  }
}
