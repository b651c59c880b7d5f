import type { Rational, RationalLike } from "@ideflow/rational";
import { memoize } from "../functions/memoize.js";
import type { PiecewiseLinear } from "../functions/piecewise-linear.js";
import { StepFunction } from "../functions/step-function.js";
import { InputError, quote } from "../model/errors.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";
import { nonNegative } from "../model/validate.js";
import { outflowCurve, queueCurve, travelTimeCurve } from "./edge-curves.js";
import { activeEdgesAt, labelFunctions, labelsAt } from "./labels.js";
import { Loading } from "./loading.js";
import { type ArithmeticKind, arithmeticFor } from "./precision.js";
import { type Timeline, timeline, totals } from "./timeline.js";

/** A maximal interval on which every edge's inflow and outflow rate is constant (§4.1). */
export interface Phase {
  readonly start: Rational;
  /** `null` if the phase lasts forever. */
  readonly end: Rational | null;
}

export interface FlowOptions {
  /** For a partial flow, the time up to which it is defined. */
  readonly until?: RationalLike | null | undefined;
  /** `"float"` marks the flow as approximate. The default is `"exact"`. */
  readonly arithmetic?: ArithmeticKind | undefined;
}

/**
 * A flow over time, given by its edge inflow rates. All else follows from those, and is worked out
 * when it is first asked for. A flow need not be an equilibrium: `@ideflow/verify` decides that.
 *
 * A partial flow's functions are meaningful up to `until`. An approximate flow computes in doubles,
 * and its answers are those doubles as rationals.
 *
 * @example
 * const flow = new Flow(network, [["st", new StepFunction([[0, 2], [4, 0]])]]);
 * flow.queue("st").at(3).toString(); // "3"
 */
export class Flow {
  readonly network: Network;
  /** `null` for a complete flow. */
  readonly until: Rational | null;
  readonly arithmetic: ArithmeticKind;

  private readonly inflows: (StepFunction | undefined)[];
  private readonly loading: Loading<unknown>;
  private readonly outflowOf = memoize((edge: Edge) => outflowCurve(this.loading, edge));
  private readonly queueOf = memoize((edge: Edge) => queueCurve(this.loading, edge));
  private readonly travelTimeOf = memoize((edge: Edge) => travelTimeCurve(this.loading, edge));
  private knownPhases?: readonly Phase[];
  private knownTimeline?: Timeline<unknown>;
  private knownTotals?: { volume: Rational; travelTime: Rational };
  private labelOf?: (node: string) => PiecewiseLinear | null;

  /** @param inflows By edge id. Edges that are left out carry no flow. */
  constructor(
    network: Network,
    inflows: Iterable<readonly [edge: string, inflow: StepFunction]>,
    options: FlowOptions = {},
  ) {
    const { until = null, arithmetic = "exact" } = options;
    this.network = network;
    this.until = until === null ? null : nonNegative("until", until);
    this.arithmetic = arithmetic;
    this.inflows = new Array(network.edges.length).fill(undefined);
    for (const [id, inflow] of inflows) {
      const edge = network.edge(id);
      if (this.inflows[edge.index]) throw new InputError(`edge ${quote(id)} is listed twice`);
      if (inflow.steps[0]?.time.sign === -1)
        throw new InputError(`edge ${quote(id)} takes flow before time 0`);
      this.inflows[edge.index] = inflow;
    }
    this.loading = new Loading(arithmeticFor(network, arithmetic), (edge) => this.inflow(edge));
  }

  /** f⁺: the rate at which flow enters an edge. */
  inflow(edge: string | Edge): StepFunction {
    return this.inflows[this.find(edge).index] ?? StepFunction.ZERO;
  }

  /** f⁻: the rate at which flow leaves an edge. */
  outflow(edge: string | Edge): StepFunction {
    return this.outflowOf(this.find(edge));
  }

  /** q: the volume that waits at an edge's tail. */
  queue(edge: string | Edge): PiecewiseLinear {
    return this.queueOf(this.find(edge));
  }

  /** c: an edge's transit time plus the wait of whoever enters it at a time. */
  travelTime(edge: string | Edge): PiecewiseLinear {
    return this.travelTimeOf(this.find(edge));
  }

  /** ℓ: a node's current travel time to the sink; `null` if it cannot reach the sink. */
  label(node: string): PiecewiseLinear | null {
    this.labelOf ??= memoize(labelFunctions(this.network, this.loading, this.until));
    return this.labelOf(node);
  }

  /** The labels at one time, nearest first, of the nodes that can reach the sink. */
  labelsAt(time: RationalLike): Map<string, Rational> {
    const labels = labelsAt(this.network, this.loading, this.moment(time));
    return new Map(Array.from(labels, ([id, label]) => [id, this.loading.math.toRational(label)]));
  }

  /** E_θ: the edges that begin a currently shortest path to the sink. */
  activeEdgesAt(time: RationalLike): Edge[] {
    return activeEdgesAt(this.network, this.loading, this.moment(time));
  }

  /** The time that a traveller really takes along a path of edges, meeting each queue in turn. */
  pathTravelTime(edges: readonly (string | Edge)[], departure: RationalLike): Rational {
    const { math } = this.loading;
    const start = this.moment(departure);
    let time = start;
    let previous: Edge | undefined;
    for (const edge of edges.map((step) => this.find(step))) {
      if (previous && previous.to !== edge.from) {
        throw new InputError(
          `edge ${quote(previous.id)} ends at ${quote(previous.to)}, ` +
            `but edge ${quote(edge.id)} starts at ${quote(edge.from)}`,
        );
      }
      time = math.add(time, this.loading.travelTime(edge, this.moment(math.toRational(time))));
      previous = edge;
    }
    return math.toRational(math.sub(time, start));
  }

  /** The phases up to the termination time, or up to `until`. */
  get phases(): readonly Phase[] {
    this.knownPhases ??= this.timeline.starts
      .map((start) => this.loading.math.toRational(start))
      .map((start, i, starts) => ({ start, end: starts[i + 1] ?? this.end }));
    return this.knownPhases;
  }

  /** When the last flow reaches the sink; `null` if the flow is partial or never ends. */
  get terminationTime(): Rational | null {
    return this.until ? null : this.end;
  }

  /** Up to when to show the flow: `until`, the termination time, or some way into a last phase. */
  get horizon(): Rational {
    return this.end ?? (this.phases.at(-1) as Phase).start.mul("5/4").floor().add(1);
  }

  /** All that enters the network, up to `until` if the flow is partial; `null` if it never ends. */
  get volume(): Rational | null {
    return this.totals?.volume ?? null;
  }

  /** The time that all flow spends in the network, over the same span as {@link volume}. */
  get totalTravelTime(): Rational | null {
    return this.totals?.travelTime ?? null;
  }

  private get timeline(): Timeline<unknown> {
    const until = this.until ? this.loading.math.from(this.until) : undefined;
    this.knownTimeline ??= timeline(this.network, this.loading, until);
    return this.knownTimeline;
  }

  private get end(): Rational | null {
    if (this.until) return this.until;
    const { end } = this.timeline;
    return end === undefined ? null : this.loading.math.toRational(end);
  }

  private get totals(): { volume: Rational; travelTime: Rational } | undefined {
    const { math } = this.loading;
    if (!this.knownTotals && this.end) {
      const { volume, travelTime } = totals(this.network, this.loading, math.from(this.end));
      this.knownTotals = {
        volume: math.toRational(volume),
        travelTime: math.toRational(travelTime),
      };
    }
    return this.knownTotals;
  }

  /** An edge of another network stands for the one here with the same id. */
  private find(edge: string | Edge): Edge {
    if (typeof edge !== "object") return this.network.edge(edge);
    return this.network.edges[edge.index] === edge ? edge : this.network.edge(edge.id);
  }

  /** A time at which the flow is known, in the flow's arithmetic. */
  private moment(time: RationalLike): unknown {
    const moment = nonNegative("the time", time);
    const { math } = this.loading;
    if (this.until && !math.isDue(math.from(moment), math.from(this.until))) {
      throw new InputError(
        `the flow is known only up to time ${this.until.toDisplay()}, not at ${moment.toDisplay()}`,
      );
    }
    return math.from(moment);
  }
}
