import { Rational } from "@ideflow/rational";
import { arrivalsInDoubles } from "../arrival/in-doubles.js";
import type { Dynamics, EdgeHistory, Totals } from "../flow/dynamics.js";
import { LoadedDynamics } from "../flow/loaded-dynamics.js";
import type { Equilibrium, RouteChoice } from "../flow/route-choice.js";
import { memoize } from "../functions/memoize.js";
import type { PiecewiseLinear } from "../functions/piecewise-linear.js";
import { lastBegun } from "../functions/search.js";
import { StepFunction } from "../functions/step-function.js";
import { queueAfter } from "../loading/arrays.js";
import { QueueHistory } from "../loading/history.js";
import type { Loading } from "../loading/loading.js";
import { volumeBefore } from "../model/demand.js";
import type { Network } from "../model/network.js";
import { arithmeticFor } from "../model/precision.js";
import type { Edge } from "../model/types.js";
import { StepGrid } from "./grid.js";
import { meanFreeFlowTime } from "./labels.js";
import { historyOf } from "./queues.js";
import { columnOf, type Series, type SinkSeries, type SteppedRates } from "./rates.js";
import { SteppedLabels } from "./route-choice.js";
import { type Survey, survey } from "./survey.js";

const NO_FLOW: Series = { steps: [], rates: [] };

/**
 * The dynamics of rates that are constant within steps. It computes in doubles, and makes rationals
 * only for the one edge or node that is asked about.
 */
export class SteppedDynamics implements Dynamics {
  readonly step: Rational;
  readonly gap: number | null;
  readonly delayError: number | null;
  readonly remainder: number;
  readonly knowsSinks: boolean;
  readonly grid: StepGrid;

  /** By edge; -1 for one that has no column. */
  private readonly columns: Int32Array;
  private readonly inflows = memoize((sink: string | undefined) =>
    memoize((edge: Edge) => this.toFunction(this.series(edge, sink))),
  );
  private readonly pieces = memoize((edge: Edge) => new QueueHistory(edge, this.history(edge)));
  private knownCurves?: LoadedDynamics<unknown>;

  constructor(
    private readonly network: Network,
    readonly rates: SteppedRates,
    private readonly until: Rational | null,
    private knownSurvey?: Survey,
  ) {
    this.step = rates.step;
    this.gap = rates.gap;
    this.delayError = rates.delayError ?? null;
    this.remainder = rates.remainder;
    this.knowsSinks = rates.partsOf !== undefined || network.sinks.length <= 1;
    this.grid = new StepGrid(rates.step);
    const { edges } = rates.totals;
    this.columns = new Int32Array(network.edges.length).fill(-1);
    for (let column = 0; column < edges.length; column++) this.columns[edges[column]!] = column;
  }

  get loading(): Loading<unknown> {
    return this.curves.loading;
  }

  routeChoice(equilibrium: Equilibrium): RouteChoice {
    if (equilibrium === "dynamic")
      return arrivalsInDoubles(this.network, (edge) => this.history(edge));
    return new SteppedLabels(this.network, this.rates, this.grid, () => this.end());
  }

  /** An edge's total inflow, as it is stored. */
  totalOf(edge: number): Series {
    const column = this.columns[edge]!;
    return column < 0 ? NO_FLOW : columnOf(this.rates.totals, column);
  }

  /** Each sink's part of it; none if only totals are known. */
  partsOf(edge: number): readonly SinkSeries[] {
    if (this.columns[edge]! < 0 || !this.knowsSinks) return [];
    if (this.rates.partsOf) return this.rates.partsOf(edge);
    const { steps, rates } = this.totalOf(edge);
    return [{ sink: 0, steps, rates }];
  }

  inflow(edge: Edge, sink?: string): StepFunction {
    return this.inflows(sink)(edge);
  }

  sinksOn(edge: Edge): readonly string[] {
    return this.partsOf(edge.index).map(({ sink }) => this.network.sinks[sink]!);
  }

  isUsed(edge: Edge): boolean {
    return this.columns[edge.index]! >= 0;
  }

  outflow(edge: Edge, sink?: string): StepFunction {
    return this.curves.outflow(edge, sink);
  }

  queue(edge: Edge): PiecewiseLinear {
    return this.curves.queue(edge);
  }

  travelTime(edge: Edge): PiecewiseLinear {
    return this.curves.travelTime(edge);
  }

  travelTimeAt(edge: Edge, time: Rational): Rational {
    if (edge.changes) return Rational.fromDouble(this.pieces(edge).travelTimeAt(time.toNumber()));
    const { times, inflow, queue } = this.history(edge);
    const [now, capacity] = [time.toNumber(), edge.capacity.toNumber()];
    const i = lastBegun(times, (start) => start <= now);
    const waiting = i < 0 ? 0 : queueAfter(queue[i]!, inflow[i]!, capacity, now - times[i]!);
    return Rational.fromDouble(edge.transitTime.toNumber() + waiting / capacity);
  }

  history(edge: Edge): EdgeHistory {
    return historyOf(this.totalOf(edge.index), edge, this.grid);
  }

  historyOf(edge: Edge, sink: string): Pick<EdgeHistory, "times" | "inflow"> {
    const { steps, rates } = this.series(edge, sink);
    const times = Float64Array.from(steps, (index) => this.grid.timeOf(index));
    return { times, inflow: Float64Array.from(rates) };
  }

  phaseStarts(): Rational[] {
    const end = this.end();
    const starts = this.rates.totals.steps.map((index) => this.step.mul(index));
    return starts.filter((start) => start.lt(end));
  }

  end(): Rational {
    return this.until ?? Rational.fromDouble(this.survey.lastExit);
  }

  totals(end: Rational): Totals {
    return {
      volume: Rational.fromDouble(volumeBefore(this.network, end)),
      travelTime: Rational.fromDouble(this.survey.travelTime),
    };
  }

  meanFreeFlowTime(): Rational {
    return Rational.fromDouble(meanFreeFlowTime(this.network));
  }

  longestQueue(edge: Edge): { time: Rational; value: Rational } | null {
    const column = this.columns[edge.index]!;
    const { peak, peakTime } = this.survey;
    if (column < 0 || peak[column] === 0) return null;
    return {
      time: Rational.fromDouble(peakTime[column]!).min(this.end()),
      value: Rational.fromDouble(peak[column]!),
    };
  }

  /** A single edge is loaded as in any other approximate flow. */
  private get curves(): LoadedDynamics<unknown> {
    const { network, until } = this;
    this.knownCurves ??= new LoadedDynamics(arithmeticFor(network, "float"), network, this, until);
    return this.knownCurves;
  }

  private get survey(): Survey {
    this.knownSurvey ??= survey(this.network, this.rates.totals, this.grid, this.until);
    return this.knownSurvey;
  }

  private series(edge: Edge, sink: string | undefined): Series {
    if (sink === undefined) return this.totalOf(edge.index);
    const { sinks } = this.network;
    return this.partsOf(edge.index).find((part) => sinks[part.sink] === sink) ?? NO_FLOW;
  }

  private toFunction({ steps, rates }: Series): StepFunction {
    return new StepFunction(
      Array.from(steps, (index, i) => [this.step.mul(index), Rational.fromDouble(rates[i]!)]),
    );
  }
}
