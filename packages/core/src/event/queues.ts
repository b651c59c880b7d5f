import type { Edge, Step } from "@ideflow/network";
import { type Agenda, type Lines, WorkList } from "@ideflow/network/internal";
import type { Arithmetic, Table } from "@ideflow/rational/internal";
import type { EdgeRate } from "../solver.js";
import { ARRIVAL, EMPTY, timer } from "./timers.js";

/**
 * The physics of the event-driven solver: what an inflow rate does to a queue and to an outflow.
 */
export class Queues<N> {
  /** f⁺, which may still be revised within the instant. */
  readonly inflow: Table<N>;
  /** f⁻. */
  readonly outflow: Table<N>;
  /** Whether there is a queue at the present instant. */
  readonly hasQueue: Uint8Array;

  private readonly reportedInflow: Table<N>;
  /** The changes of each link's outflow that are on their way to its head, earliest first. */
  private readonly underWay: (Step<N>[] | undefined)[];
  private readonly changed: WorkList;

  constructor(
    private readonly math: Arithmetic<N>,
    private readonly edges: readonly Edge[],
    private readonly lines: Lines<N>,
    private readonly agenda: Agenda<N>,
  ) {
    this.inflow = math.table(edges.length);
    this.outflow = math.table(edges.length);
    this.hasQueue = new Uint8Array(edges.length);
    this.reportedInflow = math.table(edges.length);
    this.underWay = new Array(edges.length).fill(undefined);
    this.changed = new WorkList(edges.length);
  }

  /** Lets flow enter a link at `rate` from now on, and says whether that is a change. */
  setInflow(link: number, rate: N, now: N): boolean {
    const { math, lines } = this;
    if (rate === this.inflow[link] || math.compare(rate, this.inflow[link]!) === 0) return false;
    this.inflow[link] = rate;
    this.changed.add(link);

    const capacity = math.from(this.edges[link]!.capacity);
    const excess = math.compare(rate, capacity);
    if (!this.hasQueue[link] && excess <= 0) lines.setWait(link, math.zero, math.zero);
    else {
      const slope = excess === 0 ? math.zero : math.sub(math.div(rate, capacity), math.one);
      const bend = math.sub(lines.waitSlope[link]!, slope);
      lines.keepUpWith(now, Math.abs(math.estimate(bend)));
      const shift = math.mul(bend, math.sub(now, lines.origin));
      lines.setWait(link, math.add(lines.waitOffset[link]!, shift), slope);
    }
    return true;
  }

  runEmpty(link: number): void {
    this.hasQueue[link] = 0;
    this.lines.setWait(link, this.math.zero, this.math.zero);
    this.changed.add(link);
  }

  /** The earliest change that is under way reaches the link's head. */
  arrive(link: number): void {
    const underWay = this.underWay[link]!;
    this.outflow[link] = underWay.shift()!.value;
    if (underWay.length > 0) this.agenda.set(timer(ARRIVAL, link), underWay[0]!.time);
  }

  /** Ends the instant: schedules what the new rates bring about, and adds them to `report`. */
  commit(now: N, report: EdgeRate[]): void {
    const { math, agenda, lines, changed } = this;
    for (let link = changed.take(); link >= 0; link = changed.take()) {
      const edge = this.edges[link]!;
      const inflow = this.inflow[link]!;
      if (math.compare(inflow, this.reportedInflow[link]!) !== 0) {
        this.reportedInflow[link] = inflow;
        report.push({ edge, rate: math.toRational(inflow) });
      }

      const slope = lines.waitSlope[link]!;
      if (math.sign(slope) > 0) this.hasQueue[link] = 1;
      if (math.sign(slope) >= 0) agenda.watch(timer(EMPTY, link), Infinity);
      else {
        const empty = math.sub(lines.origin, math.div(lines.waitOffset[link]!, slope));
        agenda.set(timer(EMPTY, link), empty);
      }

      this.serve(link, this.hasQueue[link] ? math.from(edge.capacity) : inflow, now); // Equation (5).
    }
  }

  /** Flow leaves the queue at `rate` from now on. */
  private serve(link: number, rate: N, now: N): void {
    const { math } = this;
    const underWay = this.underWay[link] ?? [];
    const before = underWay.length > 0 ? underWay[underWay.length - 1]!.value : this.outflow[link]!;
    if (math.compare(rate, before) === 0) return;
    const time = math.add(now, math.from(this.edges[link]!.transitTime));
    this.underWay[link] = underWay;
    if (underWay.push({ time, value: rate }) === 1) this.agenda.set(timer(ARRIVAL, link), time);
  }
}
