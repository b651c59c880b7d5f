import { type Network, quote } from "@ideflow/network";
import { forSink, numbered, type StepRates } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { whyNeverActive } from "../rates.js";
import { firstOf, type Verdict, type Violation } from "../verdict.js";
import { flowOf, forbiddenEdge, negativeRate, timeText } from "../violations.js";
import { type Discrepancy, NodeBalances, type Span } from "./balances.js";
import { Demand, onGrid } from "./demand.js";
import { StepLoading } from "./loading.js";
import { Slacks, type Use } from "./slacks.js";

/** The measurement of one stepped flow, with a loading and shortest paths of its own. */
export class Measurement {
  private readonly demand: Demand;
  private readonly balances: NodeBalances;
  private readonly loading: StepLoading;
  private readonly slacks: Slacks;
  /** The nodes have been audited up to the start of this step. */
  private audited = 0;
  /** The latest step that had any flow. */
  private latest: StepRates | undefined;
  private violation: Violation | undefined;

  constructor(
    private readonly network: Network,
    private readonly length: Rational,
  ) {
    const sinks = Int32Array.from(network.sinks, (sink) => numbered(network).indexOf(sink));
    this.demand = new Demand(network, length);
    this.loading = new StepLoading(network, length.toNumber());
    this.balances = new NodeBalances(
      network.nodes.length,
      sinks,
      this.demand.smallest,
      this.loading,
    );
    this.slacks = new Slacks(network, sinks);
  }

  take(rates: StepRates): void {
    if (!(rates.index > (this.latest?.index ?? -1)))
      throw new RangeError("steps must come in order");
    this.auditUpTo(rates.index);
    this.checkSigns(rates);
    this.closeLatest(rates);
    this.loading.enter(rates);
  }

  /** Ends the measurement. A step that reaches beyond `until` counts whole. */
  verdict(until: Rational | null, tolerance: number): Verdict {
    const { slacks, balances, loading } = this;
    const length = this.length.toNumber();
    const afterLast = (this.latest?.index ?? -1) + 1;
    this.closeLatest();
    const end = until && onGrid(until, this.length);
    if (end) this.auditUpTo(end.share > 0 ? end.step : Math.max(this.audited, end.step - 1));
    const travelTime = loading.totalTravelTime(end?.step ?? Infinity, (end?.share ?? 0) * length);
    this.auditUpTo(end ? end.step + Math.ceil(end.share) : afterLast + 1);
    if (!end) this.audit(Infinity, "rest");

    const { forbidden, costliest } = slacks;
    const gap = forbidden ? Infinity : slacks.lost === 0 ? 0 : (slacks.lost * length) / travelTime;
    const isClose = gap <= tolerance && travelTime < Infinity;
    const violation =
      firstOf([this.violation ?? null, forbidden ? this.neverActive(forbidden) : null]) ??
      (isClose ? null : this.wideGap(costliest, gap, tolerance));
    const deviation = {
      detour: forbidden ? Infinity : slacks.largestShare,
      imbalance: balances.largest === 0 ? 0 : balances.largest / this.demand.volume,
      tolerance,
      largestSlack: forbidden ? Infinity : slacks.largest,
      largestImbalance: balances.largest,
    };
    return { isEquilibrium: !violation, violation, deviation, gap };
  }

  /** Measures the slacks at the end of the latest step, and of the next if that begins then. */
  private closeLatest(next?: StepRates): void {
    const { latest, slacks, loading } = this;
    const joinsUp = latest && next?.index === latest.index + 1;
    if (latest)
      slacks.measure(loading.travelTimes(latest.index + 1), joinsUp ? [latest, next] : [latest]);
    if (next && !joinsUp) slacks.measure(loading.travelTimes(next.index), [next]);
    this.latest = next;
  }

  /** Of a stretch without flow, only the first step and the last need a look of their own. */
  private auditUpTo(step: number): void {
    if (this.audited < step) this.audit(this.audited + 1, "step");
    if (this.audited < step - 1) this.audit(step - 1, "steps");
    if (this.audited < step) this.audit(step, "step");
  }

  private audit(step: number, span: Span): void {
    const { demand, loading, balances } = this;
    for (let node = 0; node < this.network.nodes.length; node++) {
      demand.book(node, this.audited, step, balances);
      loading.book(node, step, balances);
      const discrepancy = balances.audit(node, span);
      if (discrepancy) this.violation ??= this.imbalance(discrepancy, step);
    }
    this.audited = step;
  }

  private checkSigns({ index: step, starts, edges, rates }: StepRates): void {
    for (let i = 0; i < rates.length; i++) {
      if (!(rates[i]! < 0 && rates[i]! > -Infinity)) continue;
      const use = { step, edge: edges[i]!, sink: starts.findLastIndex((start) => start <= i) };
      this.violation ??= negativeRate(this.place(use), Rational.from(rates[i]!));
    }
  }

  private place({ step, edge, sink }: Use): { edge: string; sink?: string; time: Rational } {
    const { network } = this;
    const time = this.length.mul(step);
    return { edge: network.edges[edge]!.id, ...forSink(network, network.sinks[sink]!), time };
  }

  private neverActive(use: Use): Violation {
    const { network } = this;
    const reason = whyNeverActive(network, network.edges[use.edge]!, network.sinks[use.sink]!);
    return forbiddenEdge(this.place(use), reason ?? "leads to a travel time that no double holds");
  }

  private imbalance({ node, sink, surplus }: Discrepancy, step: number): Violation {
    const { network } = this;
    const place = { node: network.nodes[node]!.id, ...forSink(network, network.sinks[sink]!) };
    const time = this.length.mul(step < Infinity ? step : this.audited);
    const when = step < Infinity ? `by time ${timeText(time)}` : "in the end";
    const message =
      `${when}, ${Math.abs(surplus).toPrecision(3)} ${surplus > 0 ? "more" : "less"} ` +
      `${flowOf(place)} has left node ${quote(place.node)} than has reached it`;
    return { condition: "conservation", ...place, time, message };
  }

  private wideGap(costliest: Use | undefined, gap: number, tolerance: number): Violation {
    if (!costliest || !Number.isFinite(gap)) {
      const message = "the total travel time is too large for doubles to measure";
      return { condition: "inactive-edge", time: Rational.ZERO, message };
    }
    const place = this.place(costliest);
    const message =
      `the gap is ${gap.toPrecision(2)}, above the tolerance ${tolerance.toPrecision(2)}; most time ` +
      `is lost by the ${flowOf(place)} on edge ${quote(place.edge)} at time ${timeText(place.time)}`;
    return { condition: "inactive-edge", ...place, message };
  }
}
