import type { EdgeRate } from "@ideflow/core";
import type { Edge } from "@ideflow/network";
import { jumpLabels, Waits } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { exactArithmetic } from "@ideflow/rational/internal";
import type { Commodity } from "./commodity.js";
import { type Mix, SharedQueue } from "./shared-queue.js";

/** The state of all edges. It keeps the sinks' labels informed of the waiting times. */
export class SharedQueues {
  now = Rational.ZERO;

  /** An edge gets its queue when flow first has to do with it. */
  private readonly queues = new Map<Edge, SharedQueue>();
  private readonly changed = new Set<SharedQueue>();
  private readonly empty: Mix;
  private readonly waits: Waits<Rational>;

  constructor(
    private readonly commodities: readonly Commodity[],
    edgeCount: number,
  ) {
    this.waits = new Waits(exactArithmetic, edgeCount);
    this.empty = commodities.map(() => Rational.ZERO);
  }

  /** Whether no flow is on any edge. */
  get areEmpty(): boolean {
    for (const { outflow } of this.queues.values()) if (!outflow.staysAt(this.empty)) return false;
    return true;
  }

  of(edge: Edge): SharedQueue {
    if (!this.queues.has(edge))
      this.queues.set(edge, new SharedQueue(edge, this.waits, this.empty));
    return this.queues.get(edge)!;
  }

  /** Sets a sink's rate into a link. The waiting time follows with {@link bend}. */
  send(commodity: Commodity, link: number, rate: Rational): SharedQueue {
    const { graph, number, changed } = commodity;
    const queue = this.of(graph.edges[link]!);
    if (queue.admit(number, rate)) {
      this.changed.add(queue);
      changed.add(graph.topology.tail[link]!);
    }
    return queue;
  }

  /**
   * Lets a queue's waiting time follow its inflow, and says whether its slope changes.
   *
   * @param aware A sink that is about to relabel the tail anyway.
   */
  bend(queue: SharedQueue, aware?: Commodity): boolean {
    if (!queue.followInflow(this.now)) return false;
    for (const commodity of this.commodities) commodity.noteWait(queue, commodity !== aware);
    return true;
  }

  runEmpty(queue: SharedQueue): void {
    queue.runEmpty();
    this.changed.add(queue);
    for (const commodity of this.commodities) commodity.noteWait(queue, true);
  }

  /** A queue's wait reaches a change of capacity. Returns the links that stop being active. */
  passChange(queue: SharedQueue): [Commodity, number][] {
    const stop = queue.passChange(this.now);
    if (stop) queue.outflow.overwrite(stop, this.empty);
    this.changed.add(queue);
    return this.commodities.flatMap((commodity) => {
      const { frontier, lines } = commodity;
      const link = commodity.linkOf(queue.edge);
      if (link < 0) return [];
      lines.detach(link);
      commodity.noteWait(queue, true);
      const dropped = stop ? jumpLabels(frontier, lines, link, this.now).dropped : [];
      return dropped.map((other): [Commodity, number] => [commodity, other]);
    });
  }

  /** Ends the instant. Returns the rates that have changed, and hands each queue to `schedule`. */
  commit(schedule: (queue: SharedQueue) => void): EdgeRate[] {
    const rates: EdgeRate[] = [];
    for (const queue of this.changed) {
      const { edge, mix, committed } = queue;
      for (const { sink, number } of this.commodities) {
        const rate = mix[number]!;
        if (!rate.equals(committed[number]!)) rates.push({ edge, rate, sink });
      }
      queue.commit(this.now);
      schedule(queue);
    }
    this.changed.clear();
    return rates;
  }
}
