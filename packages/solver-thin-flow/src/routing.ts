import type { TieBreak } from "@ideflow/core";
import type { Rational } from "@ideflow/rational";
import { type Choice, isBalanced, splitAlone } from "./choice.js";
import type { Commodity } from "./commodity.js";
import type { Work } from "./complementarity.js";
import { Lookahead } from "./lookahead.js";
import type { SharedQueues } from "./shared-queues.js";
import { splitJointly } from "./thin-flow.js";

/**
 * How often in one instant a node may change its waiting times on its own. Any number is correct.
 * With too few, nodes are coupled that would have settled, and their cost grows faster than their
 * number. Too many are wasted on changes that go round in a circle.
 */
const TRIES = 8;

/**
 * Finds the rates and label slopes of one instant, starting from those of the last.
 *
 * An edge's load is decided at its tail alone. So a change spreads up each sink's active links,
 * and each node it reaches splits its flow anew for the slopes ahead of it. With one sink that is
 * all. With several, a change can come back, up one sink's links and then another's. Nodes that
 * keep changing are *coupled*: their rates are found together. This ends, since a node has only
 * so many tries, and the coupled nodes stay balanced unless another uses one, or has to be opened
 * for the {@link Lookahead}.
 */
export class Routing {
  // These go by node id, and last for one instant.
  private readonly supplied = new Set<string>();
  private readonly triesUsed = new Map<string, number>();
  private readonly coupled = new Set<string>();

  constructor(
    private readonly commodities: readonly Commodity[],
    private readonly queues: SharedQueues,
    private readonly tieBreak: TieBreak,
  ) {}

  /** A sink's gross inflow at a node has changed. Precondition: the active links are up to date. */
  supply(commodity: Commodity, node: number): void {
    const { queues } = this;
    this.supplied.add(commodity.graph.ids[node]!);
    if (commodity.hasChoice(node)) return;
    for (const link of commodity.frontier.activeLinks(node)) {
      queues.bend(queues.send(commodity, link, commodity.grossInflow[node]!));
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
      const choices = [...this.coupled].flatMap((id) => this.choicesAt(id));
      if (choices.every(isBalanced)) break;
      lookaheads ??= this.commodities.map((commodity) => new Lookahead(commodity));
      this.apply(choices, yield* splitJointly(choices, this.tieBreak === "last", lookaheads));
    }
    // A node's balanced splits all give the same waiting times, so the tie-break disturbs nothing.
    for (const id of this.coupled) {
      const choices = this.choicesAt(id);
      if (choices.length === 1) this.apply(choices, [splitAlone(choices[0]!, this.tieBreak)]);
    }
    for (const nodes of [this.supplied, this.triesUsed, this.coupled]) nodes.clear();
  }

  /** Visits the waiting nodes of one sink after the other, and says whether there were any. */
  private *spread(): Work<boolean> {
    let visited = false;
    for (const commodity of this.commodities) {
      const { frontier, graph } = commodity;
      for (let node = frontier.next(); node >= 0; node = frontier.next()) {
        if (commodity.hasChoice(node)) yield* this.split(graph.ids[node]!, commodity);
        if (frontier.relabel(node) >= 0) commodity.changed.add(node);
        visited = true;
      }
    }
    return visited;
  }

  /** Splits the flow at one node, or couples it. */
  private *split(id: string, visitor: Commodity): Work {
    const tries = this.triesUsed.get(id) ?? 0;
    if (tries === TRIES) {
      this.coupled.add(id);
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

  /** Says whether the rates change the slope of a waiting time. */
  private apply(choices: readonly Choice[], rates: Rational[][], visitor?: Commodity): boolean {
    const { queues } = this;
    const sent = choices.flatMap(({ commodity, links }, i) =>
      links.map((link, j) => queues.send(commodity, link, rates[i]![j]!)),
    );
    return sent.filter((queue) => queues.bend(queue, visitor)).length > 0;
  }

  private choicesAt(id: string): Choice[] {
    const choices: Choice[] = [];
    for (const commodity of this.commodities) {
      const { graph, frontier } = commodity;
      const node = graph.numberOf(id);
      if (!commodity.hasChoice(node)) continue;
      const links = frontier.activeLinks(node);
      const queues = links.map((link) => this.queues.of(graph.edges[link]!));
      choices.push({ commodity, node, links, queues });
    }
    return choices;
  }
}
