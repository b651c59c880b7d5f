import type { Extension, TieBreak } from "@ideflow/core";
import type { Edge, Network } from "@ideflow/network";
import { Agenda } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { exactArithmetic } from "@ideflow/rational/internal";
import { Commodity } from "./commodity.js";
import type { Work } from "./complementarity.js";
import { Routing } from "./routing.js";
import type { SharedQueue } from "./shared-queue.js";
import { SharedQueues } from "./shared-queues.js";

// Timer 0 is for the next change of the demand. After it, each edge has one timer of each kind.
const DEMAND = 0;
/** The next change of the edge's outflow reaches its head. */
const ARRIVAL = 0;
/** Its queue runs empty. */
const EMPTY = 1;
/** Its wait reaches a change of its capacity. */
const CHANGE = 2;
/** Its slack reaches 0. This is the kind for the first sink, and those for the others follow. */
const ACTIVE = 3;

/** Lets the run look at its limits while an instant is still being worked on. */
const PAUSE = { pauses: true, inflows: [], outflowsChange: false, localPhases: 0 };

interface DemandChange {
  readonly time: Rational;
  readonly commodity: Commodity;
  readonly node: number;
  readonly rise: Rational;
}

/** One run of the thin-flow solver, from event to event. */
export class Simulation {
  private readonly edges: readonly Edge[];
  private readonly commodities: readonly Commodity[];
  private readonly queues: SharedQueues;
  private readonly routing: Routing;
  private readonly agenda: Agenda<Rational>;
  /** Those still to come, last first. */
  private readonly demand: DemandChange[];
  /** The gross inflows that change in the present instant. */
  private readonly supplied: [Commodity, number][] = [];
  /** The queues whose waits reach a change of capacity in the present instant. */
  private readonly changing: SharedQueue[] = [];
  /** The network can only have run empty if flow has just stopped reaching a sink. */
  private mayBeEmpty = true;

  constructor(
    private readonly network: Network,
    tieBreak: TieBreak,
  ) {
    const commodities = network.sinks.map(
      (sink, number) =>
        new Commodity(network, sink, number, (edge, bound) =>
          this.agenda.watch(this.timer(ACTIVE + number, edge), bound),
        ),
    );
    this.edges = network.edges;
    this.commodities = commodities;
    this.queues = new SharedQueues(commodities, network.edges.length);
    this.routing = new Routing(commodities, this.queues, tieBreak);
    const timerCount = 1 + (ACTIVE + commodities.length) * network.edges.length;
    this.agenda = new Agenda(exactArithmetic, timerCount, (timer) => {
      const commodity = commodities[this.kindOf(timer) - ACTIVE]!;
      return commodity.frontier.activeTime(commodity.linkOf(this.edgeOf(timer)));
    });
    this.demand = commodities
      .flatMap((commodity) => demandChanges(network, commodity))
      .sort((a, b) => b.time.compare(a.time));
    this.agenda.schedule(DEMAND, this.demand.at(-1)?.time);
    for (const edge of network.edges) {
      const matters = edge.changes && commodities.some((commodity) => commodity.linkOf(edge) >= 0);
      if (matters) this.awaitQueue(this.queues.of(edge));
    }
  }

  *extensions(): Generator<Extension> {
    const { agenda, queues, commodities } = this;
    for (let start: Rational | null = Rational.ZERO; start !== null; ) {
      queues.now = start;
      for (const { frontier } of commodities) frontier.time = start.estimate;
      const outflowsChange = this.takeEvents(start);
      for (const _ of this.settle()) yield { ...PAUSE, start, end: start };
      const inflows = queues.commit((queue) => this.awaitQueue(queue));
      let localPhases = 0;
      for (const commodity of commodities) {
        commodity.frontier.endInstant(start);
        while (commodity.changed.take() >= 0) localPhases++;
      }
      const end: Rational | null = this.hasEnded() ? null : (agenda.next() ?? null);
      yield { start, end, inflows, outflowsChange, localPhases };
      start = end;
    }
  }

  /** Changes of capacity come after all other events, since a jump needs labels that are up to date. */
  private *settle(): Work {
    const { queues, routing } = this;
    for (const [commodity, node] of this.supplied.splice(0)) routing.supply(commodity, node);
    yield* routing.settle();
    if (this.changing.length === 0) return;
    const dropped = this.changing.splice(0).flatMap((queue) => queues.passChange(queue));
    for (const [commodity, link] of dropped) {
      if (!commodity.frontier.isActive(link))
        queues.bend(queues.send(commodity, link, Rational.ZERO));
    }
    for (const [commodity, link] of dropped)
      routing.supply(commodity, commodity.graph.topology.tail[link]!);
    yield* routing.settle();
  }

  /** Whether all flow has arrived, though capacities may go on changing. */
  private hasEnded(): boolean {
    const isWorthALook = this.mayBeEmpty && this.network.hasCapacityChanges;
    this.mayBeEmpty = false;
    return isWorthALook && this.demand.length === 0 && this.queues.areEmpty;
  }

  /** Takes all events of an instant, and says whether some outflow changes. */
  private takeEvents(now: Rational): boolean {
    const { agenda, queues } = this;
    let outflowsChange = false;
    for (let timer = agenda.take(now); timer >= 0; timer = agenda.take(now)) {
      if (timer === DEMAND) {
        const { commodity, node, rise } = this.demand.pop()!;
        this.raise(commodity, node, rise);
        this.agenda.schedule(DEMAND, this.demand.at(-1)?.time);
        continue;
      }
      const [kind, edge] = [this.kindOf(timer), this.edgeOf(timer)];
      if (kind === ARRIVAL) {
        this.arrive(queues.of(edge));
        outflowsChange = true;
      } else if (kind === EMPTY) queues.runEmpty(queues.of(edge));
      else if (kind === CHANGE) this.changing.push(queues.of(edge));
      else {
        const commodity = this.commodities[kind - ACTIVE]!;
        commodity.frontier.activate(commodity.linkOf(edge));
      }
    }
    return outflowsChange;
  }

  private arrive(queue: SharedQueue): void {
    const before = queue.outflow.rate;
    queue.outflow.arrive();
    this.agenda.schedule(this.timer(ARRIVAL, queue.edge), queue.outflow.upcoming[0]?.time);
    for (const commodity of this.commodities) {
      const { number, graph, sink } = commodity;
      const [from, to] = [before[number]!, queue.outflow.rate[number]!];
      if (from.equals(to)) continue;
      if (queue.edge.to === sink) this.mayBeEmpty ||= to.sign === 0;
      else this.raise(commodity, graph.topology.head[commodity.linkOf(queue.edge)]!, to.sub(from));
    }
  }

  private raise(commodity: Commodity, node: number, rise: Rational): void {
    commodity.grossInflow[node] = commodity.grossInflow[node]!.add(rise);
    this.supplied.push([commodity, node]);
  }

  private awaitQueue({ edge, outflow, emptyTime, changeTime }: SharedQueue): void {
    this.agenda.schedule(this.timer(ARRIVAL, edge), outflow.upcoming[0]?.time);
    this.agenda.schedule(this.timer(EMPTY, edge), emptyTime);
    this.agenda.schedule(this.timer(CHANGE, edge), changeTime);
  }

  private timer(kind: number, edge: Edge): number {
    return 1 + kind * this.edges.length + edge.index;
  }

  private kindOf(timer: number): number {
    return Math.floor((timer - 1) / this.edges.length);
  }

  private edgeOf(timer: number): Edge {
    return this.edges[(timer - 1) % this.edges.length]!;
  }
}

function demandChanges(network: Network, commodity: Commodity): DemandChange[] {
  return [...network.sourcesOf(commodity.sink)].flatMap(([id, { steps }]) =>
    steps.map(({ time, value }, i) => ({
      time,
      commodity,
      node: commodity.graph.numberOf(id),
      rise: value.sub(steps[i - 1]?.value ?? Rational.ZERO),
    })),
  );
}
