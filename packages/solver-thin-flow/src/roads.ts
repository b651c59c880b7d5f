import type { EdgeRate } from "@ideflow/core";
import type { Edge } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Commodity } from "./commodity.js";
import { type Mix, Road } from "./road.js";

/** The state of all edges. It keeps the sinks' labels informed of the waiting times. */
export class Roads {
  now = Rational.ZERO;

  /** An edge gets its road when flow first has to do with it. */
  private readonly roads = new Map<Edge, Road>();
  private readonly changed = new Set<Road>();
  private readonly empty: Mix;

  constructor(private readonly commodities: readonly Commodity[]) {
    this.empty = commodities.map(() => Rational.ZERO);
  }

  of(edge: Edge): Road {
    if (!this.roads.has(edge)) this.roads.set(edge, new Road(edge, this.empty));
    return this.roads.get(edge)!;
  }

  /** Sets a sink's rate into a link. The waiting time follows with {@link bend}. */
  send(commodity: Commodity, link: number, rate: Rational): Road {
    const { graph, number, changed } = commodity;
    const road = this.of(graph.edges[link]!);
    if (road.admit(number, rate)) {
      this.changed.add(road);
      changed.add(graph.topology.tail[link]!);
    }
    return road;
  }

  /**
   * Lets a road's waiting time follow its load, and says whether this bends it.
   *
   * @param aware A sink that is about to relabel the tail anyway.
   */
  bend(road: Road, aware?: Commodity): boolean {
    if (!road.bend(this.now)) return false;
    for (const commodity of this.commodities) commodity.noteWait(road, commodity !== aware);
    return true;
  }

  runEmpty(road: Road): void {
    road.hasQueue = false;
    this.changed.add(road);
    this.bend(road);
  }

  /** Ends the instant. Returns the rates that have changed, and hands each road to `schedule`. */
  commit(schedule: (road: Road) => void): EdgeRate[] {
    const rates: EdgeRate[] = [];
    for (const road of this.changed) {
      const { edge, inflow, committed } = road;
      for (const { sink, number } of this.commodities) {
        const rate = inflow[number]!;
        if (!rate.equals(committed[number]!)) rates.push({ edge, rate, sink });
      }
      road.commit(this.now);
      schedule(road);
    }
    this.changed.clear();
    return rates;
  }
}
