import type { Network } from "@ideflow/network";
import { Agenda, Heap, lostInRounding } from "@ideflow/network/internal";
import type { Arithmetic } from "@ideflow/rational/internal";
import { fill } from "@ideflow/water-filling/internal";
import type { EdgeRate, Extension, TieBreak } from "../solver.js";
import { buildGraph, type Event, type Junction, type Link, type Traffic } from "./graph.js";
import { Queues } from "./queues.js";

/** One run of the event-driven solver. */
export class Simulation<N> {
  private readonly agenda: Agenda<N, Event<N>>;
  private readonly queues: Queues<N>;
  private readonly toVisit = new Heap<Junction<N>>();
  private readonly touched: Link<N>[] = [];
  private now: N;
  private roughNow = 0;
  private outflowsChange = false;
  private localPhases = 0;

  constructor(
    private readonly math: Arithmetic<N>,
    network: Network,
    private readonly tieBreak: TieBreak,
  ) {
    this.now = math.zero;
    this.agenda = new Agenda(math, (event) => {
      const { tail, cost, head } = (event as { link: Link<N> }).link;
      return tail.delay.meeting(cost, head.delay);
    });
    this.queues = new Queues(math, this.agenda);
    const junctions = buildGraph(math, network);
    for (const [node, demand] of network.sources) {
      const junction = junctions.get(node) as Junction<N>;
      for (const { time, value } of demand.steps.toReversed()) {
        junction.demands.push(math.from(value));
        this.agenda.schedule(math.from(time), { kind: "demand", junction });
      }
    }
  }

  *extensions(): Generator<Extension> {
    const { math, agenda } = this;
    let start = math.toRational(this.now);
    let next = agenda.next();
    for (;;) {
      const inflows: EdgeRate[] = [];
      this.outflowsChange = false;
      this.localPhases = 0;
      // Exact arithmetic takes one round. Rounding can make more events fall due at once.
      for (; next !== undefined && math.isDue(next, this.now); next = agenda.next()) {
        this.takeInstant(inflows);
      }
      const end = next === undefined ? null : math.toRational(next);
      const { outflowsChange, localPhases } = this;
      yield { start, end, inflows, outflowsChange, localPhases };
      if (next === undefined || end === null) return;
      start = end;
      this.now = next;
      this.roughNow = math.estimate(next);
    }
  }

  /** Takes all events of the present instant together, and visits the nodes that they touch. */
  private takeInstant(report: EdgeRate[]): void {
    const { agenda, toVisit, touched, now } = this;
    for (let event = agenda.take(now); event; event = agenda.take(now)) this.handle(event);
    // By increasing label, which is a topological order of the active links. The heap has only
    // estimates, but they decide nothing: a node that was visited too early is visited again.
    for (let junction = toVisit.pop(); junction; junction = toVisit.pop()) this.visit(junction);
    this.queues.commit(now, report);
    for (let link = touched.pop(); link; link = touched.pop()) this.watchSlack(link);
  }

  private handle(event: Event<N>): void {
    if (event.kind === "demand") {
      const { junction } = event;
      const before = junction.demand;
      junction.demand = junction.demands.pop() as N;
      this.changeInflow(junction, before, junction.demand);
      return;
    }
    const { link } = event;
    if (event.kind === "arrival") {
      const traffic = link.traffic as Traffic<N>;
      const before = traffic.outflow;
      traffic.outflow = traffic.underWay.shift() as N;
      this.outflowsChange = true;
      this.changeInflow(link.head, before, traffic.outflow);
      return;
    }
    if (event.kind === "empty") this.queues.runEmpty(link.traffic as Traffic<N>);
    else link.active = true;
    this.touch(link);
    if (link.active) this.enqueue(link.tail);
  }

  /** One of the rates that make up a junction's gross inflow has changed. */
  private changeInflow(junction: Junction<N>, before: N, after: N): void {
    const { math } = this;
    if (junction.outgoing.length === 0) return; // The sink.
    if (math.exact) junction.inflow = math.add(math.sub(junction.inflow, before), after);
    else {
      // Adding afresh keeps rounding errors from piling up, and from outliving the flow.
      junction.inflow = junction.incoming.reduce(
        (sum, { traffic }) => (traffic ? math.add(sum, traffic.outflow) : sum),
        junction.demand,
      );
    }
    this.enqueue(junction);
  }

  private visit(junction: Junction<N>): void {
    const splitChanged = this.split(junction);
    const labelChanged = this.relabel(junction);
    if (splitChanged || labelChanged) this.localPhases++;
    if (!labelChanged) return;
    for (const link of junction.outgoing) this.touch(link);
    for (const link of junction.incoming) {
      this.touch(link);
      if (link.active) this.enqueue(link.tail);
    }
  }

  /** Shares the gross inflow among the active links, and says whether some rate changed. */
  private split(junction: Junction<N>): boolean {
    const { math } = this;
    if (!junction.hasFlow && math.sign(junction.inflow) === 0) return false;
    junction.hasFlow = math.sign(junction.inflow) > 0;
    const active = junction.outgoing.filter((link) => link.active);
    const rates = active.length === 1 ? [junction.inflow] : this.waterFill(junction, active);
    let changed = false;
    active.forEach((link, i) => {
      if (!this.queues.setInflow(link, rates[i] as N, this.now)) return;
      this.touch(link);
      changed = true;
    });
    return changed;
  }

  private waterFill({ id, inflow }: Junction<N>, active: readonly Link<N>[]): readonly N[] {
    const outlets = active.map(({ edge, traffic, head }) => ({
      edge,
      capacity: this.math.from(edge.capacity),
      hasQueue: traffic?.hasQueue ?? false,
      headSlope: head.delay.slope,
    }));
    return fill(this.math, id, inflow, outlets, this.tieBreak).rates;
  }

  /** Lets the label follow the active link with the least slope, which is the water level. */
  private relabel(junction: Junction<N>): boolean {
    const { math, roughNow } = this;
    let lowest: Link<N> | undefined;
    let level = math.zero;
    for (const link of junction.outgoing) {
      if (!link.active) continue;
      if (!math.exact && link.head.roughLabel(roughNow) >= junction.roughLabel(roughNow)) {
        throw lostInRounding(link.edge);
      }
      const slope = math.add(link.cost.slope, link.head.delay.slope);
      if (lowest === undefined || math.less(slope, level)) {
        lowest = link;
        level = slope;
      }
    }
    return lowest !== undefined && junction.delay.follow(lowest.cost, lowest.head.delay, level);
  }

  /** A link without flow stops being active if its slack grows; then watch for its return. */
  private watchSlack(link: Link<N>): void {
    const { math } = this;
    const { tail, cost, head, traffic } = link;
    link.touched = false;
    if (link.active) {
      if (traffic && math.sign(traffic.inflow) > 0) return;
      const slope = math.add(cost.slope, head.delay.slope);
      if (slope === tail.delay.slope || math.compareSlopes(slope, tail.delay.slope) <= 0) return;
      link.active = false;
    }
    this.agenda.watch(link.slackTimer, tail.delay.earliestMeeting(cost, head.delay));
  }

  private enqueue(junction: Junction<N>): void {
    if (junction.ticket.position >= 0) return;
    this.toVisit.set(junction.ticket, junction.roughLabel(this.roughNow));
  }

  private touch(link: Link<N>): void {
    if (link.touched) return;
    link.touched = true;
    this.touched.push(link);
  }
}
