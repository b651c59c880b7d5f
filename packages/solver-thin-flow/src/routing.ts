import type { TieBreak } from "@ideflow/core";
import type { Rational } from "@ideflow/rational";
import { type Choice, isBalanced, splitAlone } from "./choice.js";
import type { Commodity } from "./commodity.js";
import type { Work } from "./complementarity.js";
import { Lookahead } from "./lookahead.js";
import type { Roads } from "./roads.js";
import { splitJointly } from "./thin-flow.js";

/**
 * How often in one instant a node may change its waiting times on its own. Any number is correct.
 * With too few, the knot takes in nodes that would have settled, and its cost grows faster than its
 * size. Too many are wasted on changes that go round in a circle.
 */
const TRIES = 8;

/**
 * Finds the rates and label slopes of one instant, starting from those of the last.
 *
 * An edge's load is decided at its tail alone. So a change spreads up each sink's active links,
 * and each node on the way splits its flow anew for the slopes ahead of it. With one sink that is
 * all. With several, a change can come back, up one sink's links and then another's. Nodes that
 * keep changing form the *knot*, whose rates are found together. This ends, since a node has only
 * so many tries, and the knot stays balanced unless a node outside it uses one, or has to be opened
 * for the {@link Lookahead}.
 */
export class Routing {
  // These go by node id, and last for one instant.
  private readonly supplied = new Set<string>();
  private readonly triesUsed = new Map<string, number>();
  private readonly knot = new Set<string>();

  constructor(
    private readonly commodities: readonly Commodity[],
    private readonly roads: Roads,
    private readonly tieBreak: TieBreak,
  ) {}

  /** A sink's gross inflow at a node has changed. Precondition: the active links are up to date. */
  supply(commodity: Commodity, node: number): void {
    const { roads } = this;
    this.supplied.add(commodity.graph.ids[node]!);
    if (commodity.hasChoice(node)) return;
    for (const link of commodity.frontier.activeLinks(node)) {
      roads.bend(roads.send(commodity, link, commodity.grossInflow[node]!));
    }
  }

  /** Spreads all changes, until every choice is balanced. */
  *settle(): Work {
    for (const id of this.supplied) {
      const [choice] = this.choicesAt(id);
      choice?.commodity.frontier.enqueue(choice.node);
    }
    let lookaheads: Lookahead[] | undefined;
    for (;;) {
      while (yield* this.spread());
      const choices = [...this.knot].flatMap((id) => this.choicesAt(id));
      if (choices.every(isBalanced)) break;
      lookaheads ??= this.commodities.map((commodity) => new Lookahead(commodity));
      this.apply(choices, yield* splitJointly(choices, this.tieBreak === "last", lookaheads));
    }
    // A node's balanced splits all give the same waiting times, so the tie-break disturbs nothing.
    for (const id of this.knot) {
      const choices = this.choicesAt(id);
      if (choices.length === 1) this.apply(choices, [splitAlone(choices[0]!, this.tieBreak)]);
    }
    for (const nodes of [this.supplied, this.triesUsed, this.knot]) nodes.clear();
  }

  /** Visits the waiting nodes of one sink after the other, and says whether there were any. */
  private *spread(): Work<boolean> {
    let visited = false;
    for (const commodity of this.commodities) {
      const { frontier, graph } = commodity;
      for (let node = frontier.next(); node >= 0; node = frontier.next()) {
        if (commodity.hasChoice(node)) yield* this.split(graph.ids[node]!, commodity);
        commodity.relabel(node);
        visited = true;
      }
    }
    return visited;
  }

  /** Splits the flow at one node, or leaves that to the knot. */
  private *split(id: string, visitor: Commodity): Work {
    const tries = this.triesUsed.get(id) ?? 0;
    if (tries === TRIES) {
      this.knot.add(id);
      return;
    }
    const choices = this.choicesAt(id);
    const isShared = choices.length > 1;
    if (isShared && choices.every(isBalanced)) return;
    const rates = isShared
      ? yield* splitJointly(choices, this.tieBreak === "last")
      : [splitAlone(choices[0]!, this.tieBreak)];
    if (this.apply(choices, rates, visitor)) this.triesUsed.set(id, tries + 1);
  }

  /** Says whether the rates bend a waiting time. */
  private apply(choices: readonly Choice[], rates: Rational[][], visitor?: Commodity): boolean {
    const { roads } = this;
    const sent = choices.flatMap(({ commodity, links }, i) =>
      links.map((link, j) => roads.send(commodity, link, rates[i]![j]!)),
    );
    return sent.filter((road) => roads.bend(road, visitor)).length > 0;
  }

  private choicesAt(id: string): Choice[] {
    const choices: Choice[] = [];
    for (const commodity of this.commodities) {
      const { graph, frontier } = commodity;
      const node = graph.numberOf(id);
      if (!commodity.hasChoice(node)) continue;
      const links = frontier.activeLinks(node);
      const roads = links.map((link) => this.roads.of(graph.edges[link]!));
      choices.push({ commodity, node, links, roads });
    }
    return choices;
  }
}
