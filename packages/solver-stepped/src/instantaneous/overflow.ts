import type { Graph } from "../graph.js";
import type { Loading } from "../loading/loading.js";
import type { Ceiling } from "../loading/queues.js";

/**
 * Drivers see a closure from the moment at which the queue reaches it, but routes are chosen only once
 * a step. Flow that came later in that step would wait until the road reopens, however good the
 * detour. So an edge is filled just up to its closure, and the rest is routed again.
 */
export class Overflow {
  /** Whether any edge has a ceiling in this step. */
  isNeeded = false;

  private ceilings: ReadonlyMap<number, Ceiling> = new Map();
  /** By edge: the rate that it has been offered in this step. */
  private readonly offered = new Map<number, number>();
  /** By edge: the rate of the present sink that it has turned away. */
  private readonly turnedAway = new Map<number, number>();
  /** The edges that the present sink knows to be closed. They take whatever still chooses them. */
  private readonly seen = new Set<number>();

  constructor(
    private readonly graph: Graph,
    private readonly loading: Loading,
  ) {}

  get isEmpty(): boolean {
    return this.turnedAway.size === 0;
  }

  beginStep(ceilings: ReadonlyMap<number, Ceiling>): void {
    this.ceilings = ceilings;
    this.isNeeded = ceilings.size > 0;
    this.offered.clear();
  }

  /** Returns the part of a rate that an edge takes, and keeps the rest. */
  admit(edge: number, rate: number): number {
    // An array is quicker to ask than a map, and few edges ever change.
    const ceiling = this.loading.queues.changes[edge] && this.ceilings.get(edge);
    if (!ceiling || this.seen.has(edge)) return rate;
    const before = this.offered.get(edge) ?? 0;
    this.offered.set(edge, before + rate);
    const taken = Math.max(0, Math.min(rate, ceiling.rate - before));
    if (taken < rate) this.turnedAway.set(edge, rate - taken);
    return taken;
  }

  /** Gives the flow back to its nodes, and lets it choose with the closures in the costs. */
  reroute(route: () => void): void {
    const { graph, loading, ceilings, turnedAway, seen } = this;
    const { cost, wait, excess } = loading.queues;
    const raised = new Map<number, number>();
    while (!this.isEmpty) {
      for (const [edge, rate] of turnedAway) {
        const closed = ceilings.get(edge)!.wait;
        loading.giveBack(graph.tail[edge]!, rate);
        seen.add(edge);
        cost[edge] = graph.transitTime[edge]! + closed;
        raised.set(edge, Math.max(0, closed - excess[edge]!));
        excess[edge]! += raised.get(edge)!;
      }
      turnedAway.clear();
      route();
    }
    for (const [edge, by] of raised) {
      cost[edge] = graph.transitTime[edge]! + wait[edge]!;
      excess[edge]! -= by;
    }
    seen.clear();
  }
}
