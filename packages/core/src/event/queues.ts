import type { Edge } from "@ideflow/network";
import { type Agenda, Outflow, PointQueue, type Waits, WorkList } from "@ideflow/network/internal";
import type { Table } from "@ideflow/rational/internal";
import type { EdgeRate } from "../solver.js";
import { ARRIVAL, QUEUE, timer } from "./timers.js";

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

  /** The next change of a link's outflow reaches its head. */
  arrive(link: number): void {
    const outflow = this.outflows[link]!;
    outflow.arrive();
    this.outflow[link] = outflow.rate;
    this.agenda.schedule(timer(ARRIVAL, link), outflow.upcoming[0]?.time);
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
      this.agenda.schedule(timer(QUEUE, link), queue.emptyTime);
      this.serve(link, queue.hasQueue ? queue.capacity : inflow, now); // Equation (5).
    }
  }

  /** Flow leaves the queue at `rate` from now on. */
  private serve(link: number, rate: N, now: N): void {
    const { math } = this.waits;
    this.outflows[link] ??= Outflow.empty(math);
    const outflow = this.outflows[link];
    if (!outflow.isChange(rate)) return;
    const time = math.add(now, math.from(this.edges[link]!.transitTime));
    outflow.append(time, rate);
    if (outflow.upcoming.length === 1) this.agenda.set(timer(ARRIVAL, link), time);
  }
}
