import type { Equilibrium, Network } from "@ideflow/network";
import { numbered, type StepRates, type Topology } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { firstOf, type Violation } from "../verdict.js";
import { Accounts } from "./accounts.js";
import { NodeBalances } from "./balances.js";
import { Demand } from "./demand.js";
import { type Drift, Drifts } from "./drift.js";
import { EarliestArrivals } from "./earliest-arrivals.js";
import { Findings } from "./findings.js";
import type { Readings } from "./judgement.js";
import { createLabels, freeFlowTimes } from "./labels.js";
import { StepLoading } from "./loading.js";
import { movedByAveraging, peaksOf } from "./peaks.js";
import { NEVER, onGrid } from "./queue.js";
import { Slacks } from "./slacks.js";
import { Spread } from "./spread.js";

/** The drift is also read during the run, so that an early morning cannot make up for a late evening. */
const [FIRST_READING, READING_GROWTH] = [8, 2];

/** The measurement of one stepped flow, with a loading and shortest paths of its own. */
export class Measurement {
  readonly findings: Findings;

  private readonly graph: Topology;
  private readonly sinks: Int32Array;
  private readonly freeFlow: Float32Array;
  private readonly demand: Demand;
  private readonly loading: StepLoading;
  private readonly balances: NodeBalances;
  private readonly spread: Spread;
  private readonly drifts: Drifts;
  /** The first measures the instantaneous gap, and the second the relative gap. */
  private readonly slacks: Slacks | undefined;
  private arrivals: EarliestArrivals | undefined;

  /** The nodes have been audited up to the start of this step. */
  private audited = 0;
  /** The latest step that had any flow, and the number of such steps. */
  private latest: StepRates | undefined;
  private taken = 0;
  private nextReading = FIRST_READING;
  private drift: Drift & { step: number } = { node: 0, sink: 0, early: 0, step: 0 };
  private violation: Violation | null = null;
  private forbidden: Violation | null = null;

  constructor(
    private readonly network: Network,
    readonly length: Rational,
    equilibrium: Equilibrium,
  ) {
    const graph = numbered(network);
    const sinks = Int32Array.from(network.sinks, (sink) => graph.indexOf(sink));
    const labels = createLabels(network, sinks);
    this.freeFlow = freeFlowTimes(network, sinks, labels, length.toNumber());
    this.findings = new Findings(network, length);
    this.graph = graph.topology;
    this.sinks = sinks;
    this.demand = new Demand(network, length);
    this.loading = new StepLoading(network, length, (edge, step, pieces) =>
      this.arrivals?.record(edge, step, pieces),
    );
    const accounts = new Accounts(graph.topology, sinks.length);
    this.spread = new Spread(this.freeFlow, network.nodes.length, sinks.length);
    const { demand, loading, spread } = this;
    this.drifts = new Drifts(this.graph, accounts, demand.smallest);
    this.balances = new NodeBalances(accounts, sinks, demand.smallest, loading, spread);
    if (equilibrium === "instantaneous") this.slacks = new Slacks(labels);
  }

  take(rates: StepRates): void {
    const { network, latest, loading, slacks } = this;
    if (!(rates.index > (latest?.index ?? -1))) throw new RangeError("steps must come in order");
    if (!slacks)
      this.arrivals ??= new EarliestArrivals(network, this.length, this.sinks, rates.index);
    this.auditUpTo(rates.index);
    if (++this.taken > this.nextReading) this.readDrift();
    this.checkRates(rates);
    const joinsUp = latest?.index === rates.index - 1;
    if (latest) this.reach(latest.index + 1, latest, joinsUp ? rates : undefined);
    if (!joinsUp) this.reach(rates.index, undefined, rates);
    loading.enter(rates);
    this.latest = rates;
  }

  /** Ends the measurement. A step that reaches beyond `until` counts whole. */
  finish(until: Rational | null): Readings {
    const { loading, latest, slacks, arrivals, demand, balances } = this;
    const afterLast = (latest?.index ?? -1) + 1;
    if (latest) this.reach(afterLast, latest, undefined);
    const end = until ? onGrid(until, this.length) : NEVER;
    if (until) this.auditUpTo(end.share > 0 ? end.step : Math.max(this.audited, end.step - 1));
    const travelTime = loading.totalTravelTime(end.step, end.share);
    this.auditUpTo(until ? end.step + Math.ceil(end.share) : afterLast + 1);
    this.readDrift();
    if (!until) this.audit(Infinity);

    const violation = firstOf([this.violation, this.forbidden]);
    let lost = slacks?.lost ?? 0;
    if (arrivals && !violation) {
      loading.drain(Number.MAX_VALUE);
      lost = travelTime - arrivals.totalTravelTime(demand.rows, end);
    }
    const spreads = this.spread.finish();
    return {
      violation,
      gap: this.forbidden || (arrivals && violation) ? Infinity : lost && lost / travelTime,
      slacks,
      travelTime,
      wait: loading.wait,
      highestLoad: loading.highestLoad,
      volume: demand.volume,
      largestImbalance: balances.largest.reduce((a, b) => Math.max(a, b), 0),
      drift: this.drift,
      spreads: peaksOf(demand.rows, this.sinks.length, end).map(({ volume, duration }, sink) => ({
        sink,
        volume,
        displacement: spreads[sink]! / volume,
        peak: duration,
      })),
      hidden: movedByAveraging(demand.rows, end) + loading.hiddenWait,
      lastStep: afterLast,
    };
  }

  /** Moves the queues to the start of a step, and measures the slacks of the steps on either side. */
  private reach(
    step: number,
    ending: StepRates | undefined,
    beginning: StepRates | undefined,
  ): void {
    const { loading, slacks } = this;
    loading.drain(step);
    if (!slacks) return;
    const { before, after } = loading.travelTimes();
    if (ending && beginning && before === after) slacks.measure(before, [ending, beginning]);
    else {
      if (ending) slacks.measure(before, [ending]);
      if (beginning) slacks.measure(after, [beginning]);
    }
  }

  /** Of a stretch without flow, only the first step and the last need a look of their own. */
  private auditUpTo(step: number): void {
    if (this.audited < step) this.audit(this.audited + 1);
    if (this.audited < step - 1) this.audit(step - 1);
    if (this.audited < step) this.audit(step);
  }

  private audit(step: number): void {
    const { demand, loading, balances, audited } = this;
    this.spread.closeBefore(step);
    for (let node = 0; node < this.graph.nodeCount; node++) {
      balances.turnTo(node);
      demand.book(node, audited, step, balances);
      loading.book(node, step, balances);
      const found = balances.audit(step, step - audited);
      const isEnd = step === Infinity;
      if (found) this.violation ??= this.findings.imbalance(found, isEnd ? audited : step, isEnd);
    }
    this.audited = step;
  }

  private readDrift(): void {
    const drift = this.drifts.largest();
    if (Math.abs(drift.early) > Math.abs(this.drift.early))
      this.drift = { ...drift, step: this.audited };
    this.nextReading = READING_GROWTH * this.nextReading + FIRST_READING;
  }

  /** No rate is negative, and no flow enters an edge that is on no route to its sink. */
  private checkRates({ index: step, starts, edges, rates }: StepRates): void {
    const { sinks, freeFlow } = this;
    const { nodeCount, tail, head } = this.graph;
    for (let sink = 0; sink < sinks.length; sink++) {
      const target = sinks[sink]!;
      for (let i = starts[sink]!, end = starts[sink + 1]!; i < end; i++) {
        const edge = edges[i]!;
        const from = tail[edge]!;
        const to = head[edge]!;
        const rate = rates[i]!;
        if (rate < 0 && rate > -Infinity)
          this.violation ??= this.findings.negativeRate({ step, edge, sink }, rate);
        if (from === target || from === to || !(freeFlow[sink * nodeCount + to]! < Infinity))
          this.forbidden ??= this.findings.forbiddenEdge({ step, edge, sink });
      }
    }
  }
}
