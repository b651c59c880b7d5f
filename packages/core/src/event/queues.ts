import type { Agenda } from "@ideflow/network/internal";
import type { Arithmetic } from "@ideflow/rational/internal";
import type { EdgeRate } from "../solver.js";
import { type Event, type Link, Traffic } from "./graph.js";

/** The physics of the event-driven solver: what an inflow rate does to a queue and to an outflow. */
export class Queues<N> {
  private readonly changed = new Set<Traffic<N>>();

  constructor(
    private readonly math: Arithmetic<N>,
    private readonly agenda: Agenda<N, Event<N>>,
  ) {}

  /** Lets flow enter a link at `rate` from now on, and says whether that is a change. */
  setInflow(link: Link<N>, rate: N, now: N): boolean {
    const { math } = this;
    const before = link.traffic?.inflow ?? math.zero;
    if (rate === before || math.compare(rate, before) === 0) return false;
    link.traffic ??= new Traffic(math, link);
    const { traffic } = link;
    traffic.inflow = rate;
    this.changed.add(traffic);

    const excess = math.compare(rate, traffic.capacity);
    if (!traffic.hasQueue && excess <= 0) {
      this.setWait(traffic, math.zero, math.zero);
    } else {
      const slope = excess === 0 ? math.zero : math.sub(math.div(rate, traffic.capacity), math.one);
      const bend = math.sub(link.cost.slope, slope);
      this.setWait(traffic, math.add(traffic.waitOffset, math.mul(bend, now)), slope);
    }
    return true;
  }

  runEmpty(traffic: Traffic<N>): void {
    traffic.hasQueue = false;
    this.setWait(traffic, this.math.zero, this.math.zero);
    this.changed.add(traffic);
  }

  /** Ends the instant: schedules what the new rates bring about, and adds them to `report`. */
  commit(now: N, report: EdgeRate[]): void {
    const { math, agenda } = this;
    for (const traffic of this.changed) {
      const { link, inflow } = traffic;
      if (math.compare(inflow, traffic.reportedInflow) !== 0) {
        traffic.reportedInflow = inflow;
        report.push({ edge: link.edge, rate: math.toRational(inflow) });
      }

      const growth = math.sign(link.cost.slope);
      traffic.hasQueue ||= growth > 0;
      if (growth >= 0) agenda.watch(traffic.emptyTimer, Infinity);
      else {
        const drain = math.sub(math.zero, link.cost.slope);
        agenda.set(traffic.emptyTimer, math.div(traffic.waitOffset, drain));
      }

      // Equation (5).
      const service = traffic.hasQueue ? traffic.capacity : inflow;
      if (math.compare(service, traffic.service) !== 0) {
        traffic.service = service;
        traffic.underWay.push(service);
        agenda.schedule(math.add(now, traffic.transitTime), { kind: "arrival", link });
      }
    }
    this.changed.clear();
  }

  private setWait(traffic: Traffic<N>, offset: N, slope: N): void {
    const { link } = traffic;
    traffic.waitOffset = offset;
    link.cost.set(this.math.add(link.detour, offset), slope);
  }
}
