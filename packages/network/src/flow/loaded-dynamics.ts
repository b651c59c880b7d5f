import type { Rational } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";
import { memoize } from "../functions/memoize.js";
import type { StepFunction } from "../functions/step-function.js";
import { type InflowRates, Loading } from "../loading/loading.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";
import type { Dynamics, EdgeHistory, Totals } from "./dynamics.js";
import {
  edgeHistory,
  longestQueue,
  outflowCurve,
  queueCurve,
  travelTimeCurve,
} from "./edge-curves.js";
import { roundedMeanDelay, roundedTotals } from "./rounded-totals.js";
import { meanFreeFlowTime, totals } from "./totals.js";

/** The dynamics of rates that may change at any time, worked out event by event. */
export class LoadedDynamics<N> implements Dynamics {
  readonly step = null;
  readonly gap = null;
  readonly remainder = 0;
  readonly knowsSinks = true;
  readonly queue = memoize((edge: Edge) => queueCurve(this.loading, edge));
  readonly travelTime = memoize((edge: Edge) => travelTimeCurve(this.loading, edge));

  readonly loading: Loading<N>;
  private readonly outflows = memoize((sink: string | undefined) =>
    memoize((edge: Edge) => outflowCurve(this.loading, edge, sink)),
  );
  private knownTimeline?: { starts: readonly N[]; end: N | undefined };

  constructor(
    private readonly math: Arithmetic<N>,
    private readonly network: Network,
    private readonly rates: InflowRates,
    private readonly until: Rational | null,
  ) {
    this.loading = new Loading(math, rates, true);
  }

  inflow(edge: Edge, sink?: string): StepFunction {
    return this.rates.inflow(edge, sink);
  }

  sinksOn(edge: Edge): readonly string[] {
    return this.rates.sinksOn(edge);
  }

  isUsed(edge: Edge): boolean {
    return this.sinksOn(edge).length > 0;
  }

  outflow(edge: Edge, sink?: string): StepFunction {
    return this.outflows(sink)(edge);
  }

  travelTimeAt(edge: Edge, time: Rational): Rational {
    return this.math.toRational(this.loading.travelTime(edge, this.math.from(time)));
  }

  history(edge: Edge): EdgeHistory {
    return edgeHistory(this.loading, edge);
  }

  historyOf(edge: Edge, sink: string): Pick<EdgeHistory, "times" | "inflow"> {
    const { steps } = this.inflow(edge, sink);
    return {
      times: Float64Array.from(steps, ({ time }) => time.estimate),
      inflow: Float64Array.from(steps, ({ value }) => value.estimate),
    };
  }

  phaseStarts(): Rational[] {
    return this.timeline().starts.map((start) => this.math.toRational(start));
  }

  end(): Rational | null {
    if (this.until) return this.until;
    const { end } = this.timeline();
    return end === undefined ? null : this.math.toRational(end);
  }

  totals(end: Rational): Totals {
    const { network, loading } = this;
    return this.math.exact ? totals(network, loading, end) : roundedTotals(network, loading, end);
  }

  meanFreeFlowTime(): Rational {
    return meanFreeFlowTime(this.math, this.network);
  }

  meanDelay(): Rational | undefined {
    return this.math.exact ? undefined : roundedMeanDelay(this.network, this.loading);
  }

  longestQueue(edge: Edge, end: Rational): { time: Rational; value: Rational } | null {
    return longestQueue(this.loading, edge, this.math.from(end));
  }

  /** The start of each phase, and the end of the last, unless that lasts forever. */
  private timeline(): { starts: readonly N[]; end: N | undefined } {
    if (this.knownTimeline) return this.knownTimeline;
    const { math, loading } = this;
    const times = [math.zero];
    let lasts = false;
    for (const edge of this.network.edges) {
      for (const sink of this.sinksOn(edge)) {
        for (const steps of [loading.inflow(edge, sink), loading.outflow(edge, sink)]) {
          for (const { time } of steps) times.push(time);
          lasts ||= math.sign(steps.at(-1)?.value ?? math.zero) !== 0;
        }
      }
    }
    const until = this.until ? math.from(this.until) : undefined;
    const starts: N[] = [];
    for (const time of times.sort((a, b) => (math.less(a, b) ? -1 : 1))) {
      if (until !== undefined && math.isDue(until, time)) break;
      if (starts.length === 0 || !math.isDue(time, starts.at(-1) as N)) starts.push(time);
    }
    this.knownTimeline = { starts, end: until ?? (lasts ? undefined : starts.pop()) };
    return this.knownTimeline;
  }
}
