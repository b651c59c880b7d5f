import { Rational, type RationalLike } from "@ideflow/rational";
import { InputError, quote } from "../errors.js";
import type { PiecewiseLinear } from "../functions/piecewise-linear.js";
import type { StepFunction } from "../functions/step-function.js";
import { beyond } from "../functions/until.js";
import { refuseMisspeltKeys } from "../model/misspelt-keys.js";
import type { Network } from "../model/network.js";
import { type ArithmeticKind, arithmeticFor, checkArithmetic } from "../model/precision.js";
import type { Edge } from "../model/types.js";
import { checkNetwork, nonNegative } from "../model/validate.js";
import type { Dynamics, Totals } from "./dynamics.js";
import { waitingVolume } from "./edge-curves.js";
import { type EdgeInflow, EdgeInflows } from "./edge-inflows.js";
import { checkEquilibrium, ROUTE_CHOICES } from "./equilibria.js";
import { LoadedDynamics } from "./loaded-dynamics.js";
import type { Equilibrium, RouteChoice } from "./route-choice.js";

/** A maximal interval on which each sink's rates into and out of every edge are constant (§4.1). */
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
  /** What labels and active edges refer to. The default is `"instantaneous"`. */
  readonly equilibrium?: Equilibrium | undefined;
  /** @internal Takes the place of the inflows, for rates that are stored in another form. */
  readonly storedAs?: Dynamics | undefined;
}

/** An approximate flow's `until` may have been rounded down from the time that its user knows. */
const ROUNDING_ROOM = 1 + 2 ** -50;

/**
 * A flow over time, given by its edge inflow rates. All else follows from those, and is worked out
 * when it is first asked for. A flow need not be an equilibrium: `@ideflow/verify` decides that.
 *
 * Given a `sink`, a question is about the flow that is bound for it. Labels and active edges need
 * one if the network has several.
 *
 * A partial flow's functions throw when they are asked about a time that is not known yet. An
 * approximate flow computes in doubles, and its answers are those doubles as rationals.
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
  /** The kind of equilibrium that the flow is meant to be. */
  readonly equilibrium: Equilibrium;

  /** @internal */
  readonly dynamics: Dynamics;

  /** The last time that may be asked about. */
  private readonly limit: Rational | null;
  private knownPhases?: readonly Phase[];
  private knownTotals?: Totals;
  private knownRouteChoice?: RouteChoice;

  /** @param inflows Edges that are left out carry no flow. */
  constructor(network: Network, inflows: Iterable<EdgeInflow>, options: FlowOptions = {}) {
    const { until = null, arithmetic = "exact", equilibrium = "instantaneous", storedAs } = options;
    checkNetwork(network);
    refuseMisspeltKeys(options, { until: [], arithmetic: [], equilibrium: [] });
    checkArithmetic(arithmetic);
    checkEquilibrium(equilibrium);
    this.network = network;
    this.equilibrium = equilibrium;
    this.until = until === null ? null : nonNegative("until", until);
    this.arithmetic = arithmetic;
    this.limit = this.until?.mul(arithmetic === "exact" ? 1 : ROUNDING_ROOM) ?? null;
    this.dynamics =
      storedAs ??
      new LoadedDynamics(
        arithmeticFor(network, arithmetic),
        network,
        new EdgeInflows(network, inflows),
        this.until,
      );
  }

  /** For a flow that was computed in steps, their length; else `null`. */
  get step(): Rational | null {
    return this.dynamics.step;
  }

  /**
   * For a flow that was computed in steps, the share of all travel time that is lost on routes that
   * are not the best, as its solver measured it; else `null`. For an IDE this is the instantaneous
   * gap, and for a dynamic equilibrium the relative gap.
   */
  get gap(): number | null {
    return this.dynamics.gap;
  }

  /**
   * For an IDE that was computed in steps, its solver's estimate of the relative error in the mean
   * delay; `null` if there is none.
   */
  get delayError(): number | null {
    return this.dynamics.delayError ?? null;
  }

  /** f⁺: the rate at which flow enters an edge. */
  inflow(edge: string | Edge, sink?: string): StepFunction {
    return this.dynamics.inflow(this.find(edge), this.part(sink)).upTo(this.limit);
  }

  /** f⁻: the rate at which flow leaves an edge. It is known for all that has entered by `until`. */
  outflow(edge: string | Edge, sink?: string): StepFunction {
    const found = this.find(edge);
    const limit = this.until && this.limit?.add(this.dynamics.travelTimeAt(found, this.until));
    return this.dynamics.outflow(found, this.part(sink)).upTo(limit ?? null);
  }

  /** q: the volume that waits at an edge's tail. */
  queue(edge: string | Edge, sink?: string): PiecewiseLinear {
    const [found, part] = [this.find(edge), this.part(sink)];
    const { dynamics, limit } = this;
    if (part === undefined) return dynamics.queue(found).upTo(limit);
    const served = dynamics.outflow(found, part).shift(found.transitTime.neg());
    return waitingVolume(dynamics.inflow(found, part), served).upTo(limit);
  }

  /** c: an edge's transit time plus the wait of whoever enters it at a time. */
  travelTime(edge: string | Edge): PiecewiseLinear {
    return this.dynamics.travelTime(this.find(edge)).upTo(this.limit);
  }

  /**
   * ℓ: a node's travel time to the sink; `null` if it cannot reach the sink. In an IDE it adds up the
   * travel times of the moment. In a dynamic equilibrium it is the time until the earliest arrival.
   */
  label(node: string, sink?: string): PiecewiseLinear | null {
    return this.routeChoice.label(node, this.network.sinkFor(sink))?.upTo(this.limit) ?? null;
  }

  /** The labels at one time, nearest first, of the nodes that can reach the sink. */
  labelsAt(time: RationalLike, sink?: string): Map<string, Rational> {
    return this.routeChoice.labelsAt(this.moment(time), this.network.sinkFor(sink));
  }

  /** E_θ: the edges that begin a route that is as short as the label. */
  activeEdgesAt(time: RationalLike, sink?: string): Edge[] {
    return this.routeChoice.activeEdgesAt(this.moment(time), this.network.sinkFor(sink));
  }

  /** The time that a traveller really takes along a path of edges, meeting each queue in turn. */
  pathTravelTime(edges: readonly (string | Edge)[], departure: RationalLike): Rational {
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
      time = time.add(this.dynamics.travelTimeAt(edge, this.moment(time)));
      previous = edge;
    }
    return time.sub(start);
  }

  /** The phases up to the termination time, or up to `until`. A stepped flow has its steps. */
  get phases(): readonly Phase[] {
    this.knownPhases ??= this.dynamics
      .phaseStarts()
      .map((start, i, starts) => ({ start, end: starts[i + 1] ?? this.dynamics.end() }));
    return this.knownPhases;
  }

  /** When the last flow reaches its sink; `null` if the flow is partial or never ends. */
  get terminationTime(): Rational | null {
    return this.until ? null : this.dynamics.end();
  }

  /** Up to when to show the flow: `until`, the termination time, or a little into a last phase. */
  get horizon(): Rational {
    const lastStart = (): Rational => this.phases.at(-1)?.start ?? Rational.ZERO;
    return this.dynamics.end() ?? lastStart().mul("5/4").floor().add(1);
  }

  /** All that enters the network, up to `until` if the flow is partial; `null` if it never ends. */
  get volume(): Rational | null {
    return this.totals?.volume ?? null;
  }

  /** The time that all flow spends in the network, over the same span as {@link volume}. */
  get totalTravelTime(): Rational | null {
    return this.totals?.travelTime ?? null;
  }

  private get routeChoice(): RouteChoice {
    const { network, dynamics, equilibrium, until } = this;
    this.knownRouteChoice ??=
      dynamics.routeChoice?.(equilibrium) ??
      ROUTE_CHOICES[equilibrium](network, dynamics.loading, until);
    return this.knownRouteChoice;
  }

  private get totals(): Totals | undefined {
    const end = this.dynamics.end();
    if (end) this.knownTotals ??= this.dynamics.totals(end);
    return this.knownTotals;
  }

  /** An edge of another network stands for the one here with the same id. */
  private find(edge: string | Edge): Edge {
    if (typeof edge !== "object") return this.network.edge(edge);
    return this.network.edges[edge.index] === edge ? edge : this.network.edge(edge.id);
  }

  /** The sink whose part of the flow is asked for; `undefined` if that is all of it. */
  private part(named: string | undefined): string | undefined {
    if (named === undefined) return undefined;
    const sink = this.network.sinkFor(named);
    if (this.network.sinks.length === 1) return undefined;
    if (this.dynamics.knowsSinks) return sink;
    throw new InputError(
      "this flow has only each edge's total; solve it with --by-sink to keep each sink's part",
    );
  }

  /** A time at which the flow is known. */
  private moment(time: RationalLike): Rational {
    const moment = nonNegative("the time", time);
    if (this.limit?.lt(moment)) throw beyond(this.limit, moment);
    return moment;
  }
}
