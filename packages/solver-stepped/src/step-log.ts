import type { Equilibrium, Flow, Network } from "@ideflow/network";
import {
  flowWith,
  lastBegun,
  MAX_LISTED_RATES,
  type RateTable,
  SeriesBuilder,
  type SinkSeries,
  type StepGrid,
  SteppedDynamics,
  type SteppedRates,
  type StepRates,
  type Survey,
  survey,
} from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { RunTotals } from "./delay-error.js";

/** What a solver says of its flow. The gap is the log's own, unless another is given. */
export type Claims = Pick<SteppedRates, "remainder" | "delayError"> & {
  readonly gap?: number;
  readonly equilibrium?: Equilibrium;
};

/** The rates that a run has found so far, from which a flow can be had at any time. */
export class StepLog {
  /** How many rates by sink there have been, kept or not. */
  partCount = 0;

  private readonly edges: number[] = [];
  private readonly steps: number[] = [];
  private readonly rows: Float64Array[] = [];
  /** For each row, Σ volume · slack over those before it. */
  private readonly losses: number[] = [];
  private readonly hasColumn: Uint8Array;
  private surveyed:
    | undefined
    | { until: Rational | null; totals: RateTable; figures: Survey & RunTotals };
  private parts: StepRates[] | undefined;

  /** @param bySink Whether to keep each sink's rates however many they are; `null` keeps none. */
  constructor(
    private readonly network: Network,
    private readonly grid: StepGrid,
    private readonly bySink: boolean | null,
  ) {
    this.hasColumn = new Uint8Array(network.edges.length);
    this.parts = network.sinks.length > 1 && bySink !== null ? [] : undefined;
  }

  /** How many numbers the table of totals takes. */
  get size(): number {
    return this.rows.length * this.edges.length;
  }

  get keepsParts(): boolean {
    return this.parts !== undefined;
  }

  /** Begins a phase, with each edge's total inflow. */
  addRow(step: number, inflow: Float64Array, lossBefore: number): void {
    const { edges, hasColumn } = this;
    let width = 0;
    for (let edge = 0; edge < inflow.length; edge++) {
      if (inflow[edge] === 0) continue;
      if (!hasColumn[edge]) edges.push(edge);
      hasColumn[edge] = 1;
      width = edges.length;
    }
    const row = new Float64Array(width);
    for (let column = 0; column < width; column++) row[column] = inflow[edges[column]!]!;
    this.surveyed = undefined;
    this.steps.push(step);
    this.rows.push(row);
    this.losses.push(lossBefore);
  }

  addParts(rates: StepRates): void {
    this.partCount += rates.edges.length;
    if (this.bySink || this.partCount <= MAX_LISTED_RATES) this.parts?.push(rates);
    else this.parts = undefined;
  }

  /** Precondition: the last row is empty, or begins no sooner than `until`. */
  flow(until: Rational | null, { equilibrium, ...claims }: Claims): Flow {
    const { network, grid } = this;
    const end = until ? grid.stepsBefore(until) : Infinity;
    const { totals, figures } = this.survey(until);
    const gap = figures.loss > 0 ? figures.loss / figures.travelTime : 0;
    const parts = this.parts?.filter(({ index }) => index < end);
    let byEdge: SinkSeries[][] | undefined;
    const partsOf = (edge: number): SinkSeries[] => {
      byEdge ??= sortByEdge(network, parts!, end);
      return byEdge[edge]!;
    };
    const rates = { step: grid.step, gap, ...claims, totals, partsOf: parts && partsOf };
    return flowWith(
      network,
      new SteppedDynamics(network, rates, until, figures),
      until,
      equilibrium,
    );
  }

  /** The same precondition holds. */
  totals(until: Rational | null): RunTotals {
    return this.survey(until).figures;
  }

  private survey(until: Rational | null): NonNullable<StepLog["surveyed"]> {
    const { network, grid, surveyed } = this;
    if (surveyed && (until ? surveyed.until?.equals(until) : !surveyed.until)) return surveyed;
    const end = until ? grid.stepsBefore(until) : Infinity;
    const count = lastBegun(this.steps, (step) => step < end) + 1;
    const rows = count > 0 ? this.rows.slice(0, count) : [new Float64Array(0)];
    const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
    const totals = {
      edges: this.edges.slice(0, width),
      steps: this.steps.slice(0, rows.length),
      rows,
    };
    const loss = this.losses[count] ?? this.losses.at(-1)!;
    this.surveyed = { until, totals, figures: { ...survey(network, totals, grid, until), loss } };
    return this.surveyed;
  }
}

/** Turns the rates of each step into the series of each edge and sink. */
function sortByEdge(network: Network, steps: readonly StepRates[], end: number): SinkSeries[][] {
  const byEdge = network.edges.map((): SinkSeries[] => []);
  for (let sink = 0; sink < network.sinks.length; sink++) {
    const builders: (SeriesBuilder | undefined)[] = new Array(byEdge.length);
    for (const { index, starts, edges, rates } of steps) {
      for (let i = starts[sink]!; i < starts[sink + 1]!; i++) {
        builders[edges[i]!] ??= new SeriesBuilder();
        builders[edges[i]!]!.add(index, rates[i]!);
      }
    }
    builders.forEach((builder, edge) => {
      byEdge[edge]!.push({ sink, ...builder!.close(end) });
    });
  }
  return byEdge;
}
