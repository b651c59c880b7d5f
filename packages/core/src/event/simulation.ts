import type { Network } from "@ideflow/network";
import { Agenda, Frontier, jumpLabels, Lines, Subnetwork } from "@ideflow/network/internal";
import type { Arithmetic } from "@ideflow/rational/internal";
import { fill } from "@ideflow/water-filling/internal";
import type { EdgeRate, Extension, TieBreak } from "../solver.js";
import { Queues } from "./queues.js";
import { Resolution } from "./resolution.js";
import { Supplies } from "./supplies.js";
import { Kind, kindOf, subjectOf, timer } from "./timers.js";

const SINK = 0;

/** One run of the event-driven solver, on the part of the network that flow can reach. */
export class Simulation<N> {
  private readonly graph: Subnetwork<N>;
  private readonly lines: Lines<N>;
  private readonly agenda: Agenda<N>;
  private readonly queues: Queues<N>;
  private readonly supplies: Supplies<N>;
  private readonly frontier: Frontier<N>;
  /** Only in floating point. */
  private readonly resolution: Resolution<N> | undefined;
  private now: N;
  private outflowsChange = false;
  private localPhases = 0;
  /** The links whose waits reach a change of capacity in the present instant. */
  private readonly changing: number[] = [];
  /** The network can only have run empty if flow has just stopped reaching the sink. */
  private mayBeEmpty = true;
  /** For each hub, the gross inflow that it last shared out. */
  private readonly shared = new Map<number, N>();
  private readonly review = { staysActive: (link: number) => this.hasFlow(link) };

  constructor(
    private readonly math: Arithmetic<N>,
    private readonly network: Network,
    private readonly tieBreak: TieBreak,
  ) {
    const graph = new Subnetwork(math, network, network.sources.keys());
    const lines = new Lines(math, graph);
    const linkCount = graph.edges.length;
    this.graph = graph;
    this.lines = lines;
    this.agenda = new Agenda(math, Kind.Count * (linkCount + 1), (event) =>
      this.frontier.activeTime(subjectOf(event)),
    );
    this.queues = new Queues(graph.edges, lines, this.agenda);
    this.supplies = new Supplies(math, network, graph, this.queues.outflow, this.agenda);
    this.frontier = new Frontier(lines, (link, bound) =>
      this.agenda.watch(timer(Kind.Active, link), bound),
    );
    this.resolution = math.exact ? undefined : new Resolution(math, network, graph, lines);
    this.now = math.zero;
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
      let isCutShort = false;
      while (next !== undefined && this.belongsToInstant(next, isCutShort)) {
        isCutShort = !this.takeInstant(inflows);
        next = agenda.next();
      }
      if (this.hasEnded()) next = undefined;
      const end = next === undefined ? null : math.toRational(next);
      const { outflowsChange, localPhases } = this;
      yield { start, end, inflows, outflowsChange, localPhases };
      if (next === undefined || end === null) return;
      start = end;
      this.now = next;
      this.frontier.time = math.estimate(next);
      this.lines.keepUpWith(next);
    }
  }

  /** Whether all flow has arrived, though capacities may go on changing. */
  private hasEnded(): boolean {
    const isWorthALook = this.mayBeEmpty && this.network.hasCapacityChanges;
    this.mayBeEmpty = false;
    return isWorthALook && this.supplies.isFinal && this.queues.areEmpty;
  }

  private belongsToInstant(time: N, isCutShort: boolean): boolean {
    return isCutShort ? !this.math.less(this.now, time) : this.math.isDue(time, this.now);
  }

  /**
   * Takes the events of the present instant together, and visits the nodes that they touch. Says
   * whether it took them all.
   */
  private takeInstant(report: EdgeRate[]): boolean {
    const { agenda, frontier, now } = this;
    let event = agenda.take(now);
    for (; event >= 0 && !this.isTooEarly(event); event = agenda.take(now)) {
      this.handle(kindOf(event), subjectOf(event));
    }
    if (event >= 0) agenda.set(event, agenda.timeOf(event));
    this.settle();
    if (this.changing.length > 0) this.changeCapacities();
    this.queues.commit(now, report);
    frontier.endInstant(now, this.review);
    return event < 0;
  }

  private settle(): void {
    const { frontier } = this;
    for (let node = frontier.next(); node >= 0; node = frontier.next()) this.visit(node);
  }

  /** These come after all other events, since a jump needs labels that are up to date. */
  private changeCapacities(): void {
    const { lines, frontier, now } = this;
    const dropped = this.changing.splice(0).flatMap((link) => {
      lines.detach(link);
      const jumps = this.queues.passChange(link, now);
      frontier.disturb(link);
      return jumps ? jumpLabels(frontier, lines, link, now).dropped : [];
    });
    for (const link of dropped) if (!frontier.isActive(link)) this.send(link, this.math.zero);
    this.shared.clear();
    this.settle();
  }

  private isTooEarly(event: number): boolean {
    if (!this.resolution || kindOf(event) !== Kind.Active) return false;
    const time = this.math.estimate(this.agenda.timeOf(event));
    return this.resolution.isTooEarly(subjectOf(event), time, this.frontier.time);
  }

  private handle(kind: Kind, subject: number): void {
    const { queues, supplies, frontier } = this;
    if (kind === Kind.Demand) {
      supplies.nextDemand(subject);
      frontier.enqueue(subject);
    } else if (kind === Kind.Arrival) {
      const head = this.graph.topology.head[subject]!;
      const before = queues.outflow[subject]!;
      queues.arrive(subject);
      this.outflowsChange = true;
      if (head === SINK) {
        this.mayBeEmpty ||= this.math.sign(queues.outflow[subject]!) === 0;
        return;
      }
      supplies.update(head, before, queues.outflow[subject]!);
      frontier.enqueue(head);
    } else if (kind === Kind.Empty) {
      queues.runEmpty(subject);
      frontier.disturb(subject);
    } else if (kind === Kind.Change) this.changing.push(subject);
    else frontier.activate(subject);
  }

  /** One water filling. If the slope of the node's label changes, the links into it have to react. */
  private visit(node: number): void {
    const { lines, frontier } = this;
    let lowest = frontier.soleLink(node);
    let changed = false;
    const hub = frontier.hubAt(node);
    const inflow = this.supplies.grossInflow[node]!;
    if (lowest >= 0) changed = this.send(lowest, inflow);
    else if (hub && this.keepsSplit(node)) lowest = lines.flattest(frontier.candidates(node));
    else {
      const active = frontier.activeLinks(node);
      changed = this.waterFill(node, active);
      lowest = lines.flattest(active); // Its slope is the water level.
    }
    if (hub) this.shared.set(node, inflow);
    const bends = lines.follow(lowest);
    if (bends) frontier.spread(node);
    if (changed || bends) this.localPhases++;
  }

  /** At a hub, spares the water filling if only links that take no flow have become worse. */
  private keepsSplit(node: number): boolean {
    const { math, lines, frontier } = this;
    const [before, inflow] = [this.shared.get(node), this.supplies.grossInflow[node]!];
    if (before === undefined || math.compare(before, inflow) !== 0) return false;
    if (math.sign(inflow) === 0) return true;
    const isWorse = (link: number): boolean => !this.hasFlow(link) && lines.slackTrend(link) > 0;
    return (
      typeof this.tieBreak !== "function" && frontier.hubAt(node)!.touchedActive().every(isWorse)
    );
  }

  private hasFlow(link: number): boolean {
    return this.math.sign(this.queues.inflow[link]!) > 0;
  }

  /** Shares the gross inflow among several active links, and says whether some rate changed. */
  private waterFill(node: number, active: readonly number[]): boolean {
    const { math, graph } = this;
    const inflow = this.supplies.grossInflow[node]!;
    let rates: readonly N[] = [];
    if (math.sign(inflow) > 0) {
      this.resolution?.checkTie(active, this.frontier.time);
      const outlets = active.map((link) => {
        const { edge, capacity, hasQueue } = this.queues.of(link);
        const headSlope = this.lines.labelSlope[graph.topology.head[link]!]!;
        return { edge, capacity, hasQueue, headSlope };
      });
      rates = fill(math, graph.ids[node]!, inflow, outlets, this.tieBreak).rates;
    }
    let changed = false;
    for (let i = 0; i < active.length; i++) {
      if (this.send(active[i]!, rates.at(i) ?? math.zero)) changed = true;
    }
    return changed;
  }

  private send(link: number, rate: N): boolean {
    if (!this.queues.setInflow(link, rate, this.now)) return false;
    this.frontier.touch(link);
    this.resolution?.checkChange(link, this.frontier.time);
    return true;
  }
}
