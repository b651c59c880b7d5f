import type { Edge } from "@ideflow/network";
import { type Agenda, Outflow, PointQueue, type Waits, WorkList } from "@ideflow/network/internal";
import type { Table } from "@ideflow/rational/internal";
import type { EdgeRate } from "../solver.js";
import { Kind, timer } from "./timers.js";

/** The queues of all links, with their events in the agenda. */
export class Queues<N> {
  /** f⁺ and f⁻ once more, as flat tables for the loops over links that may never have had flow. */
  readonly inflow: Table<N>;
  readonly outflow: Table<N>;

  private readonly reportedInflow: Table<N>;
  private readonly queues: (PointQueue<N> | undefined)[];
  private readonly outflows: (Outflow<N> | undefined)[];
  private readonly changed: WorkList;

  constructor(
    private readonly edges: readonly Edge[],
    private readonly waits: Waits<N>,
    private readonly agenda: Agenda<N>,
  ) {
    this.inflow = waits.math.table(edges.length);
    this.outflow = waits.math.table(edges.length);
    this.reportedInflow = waits.math.table(edges.length);
    this.queues = new Array(edges.length).fill(undefined);
    this.outflows = new Array(edges.length).fill(undefined);
    this.changed = new WorkList(edges.length);
    edges.forEach(({ changes }, link) => {
      if (changes) agenda.schedule(timer(Kind.Change, link), this.of(link).changeTime);
    });
  }

  /** Whether no flow is on any link. */
  get areEmpty(): boolean {
    return this.outflows.every((outflow) => !outflow || outflow.staysAt(this.waits.math.zero));
  }

  of(link: number): PointQueue<N> {
    this.queues[link] ??= new PointQueue(this.edges[link]!, this.waits, link);
    return this.queues[link];
  }

  /** Lets flow enter a link at `rate` from now on, and says whether that is a change. */
  setInflow(link: number, rate: N, now: N): boolean {
    const before = this.inflow[link]!;
    if (rate === before || this.waits.math.compare(rate, before) === 0) return false;
    const queue = this.of(link);
    this.inflow[link] = queue.inflow = rate;
    queue.followInflow(now);
    this.changed.add(link);
    return true;
  }

  runEmpty(link: number): void {
    this.of(link).runEmpty();
    this.changed.add(link);
  }

  /** A link's wait reaches a change of capacity. Says whether it jumps. */
  passChange(link: number, now: N): boolean {
    const stop = this.of(link).passChange(now);
    if (stop !== undefined) this.outflowOf(link).overwrite(stop, this.waits.math.zero);
    this.changed.add(link);
    return stop !== undefined;
  }

  /** The next change of a link's outflow reaches its head. */
  arrive(link: number): void {
    const outflow = this.outflowOf(link);
    outflow.arrive();
    this.outflow[link] = outflow.rate;
    this.agenda.schedule(timer(Kind.Arrival, link), outflow.upcoming[0]?.time);
  }

  /** Ends the instant: schedules what the new rates bring about, and adds them to `report`. */
  commit(now: N, report: EdgeRate[]): void {
    const { math } = this.waits;
    for (let link = this.changed.take(); link >= 0; link = this.changed.take()) {
      const queue = this.of(link);
      const { edge, inflow } = queue;
      if (math.compare(inflow, this.reportedInflow[link]!) !== 0) {
        this.reportedInflow[link] = inflow;
        report.push({ edge, rate: math.toRational(inflow) });
      }
      queue.endInstant();
      if (queue.hasQueue) this.agenda.schedule(timer(Kind.Empty, link), queue.emptyTime);
      if (edge.changes) this.scheduleExit(link, now);
      else this.scheduleService(link, now);
    }
  }

  /** What enters now leaves one travel time later, at the capacity that it meets then. */
  private scheduleExit(link: number, now: N): void {
    const queue = this.of(link);
    const outflow = this.outflowOf(link);
    const isServed = queue.hasQueue && this.waits.math.sign(queue.inflow) > 0;
    const rate = isServed ? queue.capacity : queue.inflow;
    if (outflow.isChange(rate)) outflow.overwrite(queue.exitTime(now), rate);
    this.agenda.schedule(timer(Kind.Arrival, link), outflow.upcoming[0]?.time);
    this.agenda.schedule(timer(Kind.Change, link), queue.changeTime);
  }

  /** Equation (5). With a constant capacity it gives the same, and needs no long waiting times. */
  private scheduleService(link: number, now: N): void {
    const { math } = this.waits;
    const queue = this.of(link);
    const outflow = this.outflowOf(link);
    const rate = queue.hasQueue ? queue.capacity : queue.inflow;
    if (!outflow.isChange(rate)) return;
    const time = math.add(now, math.from(queue.edge.transitTime));
    outflow.append(time, rate);
    if (outflow.upcoming.length === 1) this.agenda.set(timer(Kind.Arrival, link), time);
  }

  private outflowOf(link: number): Outflow<N> {
    this.outflows[link] ??= Outflow.empty(this.waits.math);
    return this.outflows[link];
  }
}
