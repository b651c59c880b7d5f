import type { Rational } from "@ideflow/rational";
import type { PiecewiseLinear } from "../functions/piecewise-linear.js";
import type { StepFunction } from "../functions/step-function.js";
import type { InflowRates, Loading } from "../loading/loading.js";
import type { Edge } from "../model/types.js";
import type { Equilibrium, RouteChoice } from "./route-choice.js";

/**
 * All that follows from a flow's inflow rates, whatever its kind of equilibrium. `Flow` checks each
 * question and hands it on to this, which alone knows how the rates are stored.
 */
export interface Dynamics extends InflowRates {
  /** The length of the steps within which all rates are constant, if there are such. */
  readonly step: Rational | null;
  /** The gap that the solver of a stepped flow measured. */
  readonly gap: number | null;
  /** The relative error in the mean delay that the solver of a stepped flow estimated. */
  readonly delayError?: number | null;
  /** The tiny volume that was still in the network when a stepped run ended; else 0. */
  readonly remainder: number;
  /** Whether the rates are known for each sink. If not, only totals may be asked for. */
  readonly knowsSinks: boolean;
  readonly loading: Loading<unknown>;

  isUsed(edge: Edge): boolean;
  outflow(edge: Edge, sink?: string): StepFunction;
  queue(edge: Edge): PiecewiseLinear;
  travelTime(edge: Edge): PiecewiseLinear;
  travelTimeAt(edge: Edge, time: Rational): Rational;
  history(edge: Edge): EdgeHistory;
  /** One sink's part of an edge's inflow, in doubles. Precondition: `knowsSinks`. */
  historyOf(edge: Edge, sink: string): Pick<EdgeHistory, "times" | "inflow">;

  /** The start of each phase. */
  phaseStarts(): readonly Rational[];
  /** The end of the last phase, which for a partial flow is `until`; `null` if it has none. */
  end(): Rational | null;
  /** All that has entered the network by the end, and the time that it has spent there. */
  totals(end: Rational): Totals;
  /** The mean time that the demand would take on an empty network. Precondition: it ends. */
  meanFreeFlowTime(): Rational;
  /**
   * The mean delay as a sum of waits and detours, where the difference of the two means would lose
   * its digits. Precondition: the flow terminates, and has some volume.
   */
  meanDelay?(): Rational | undefined;
  /** When an edge's queue first is at its longest within [0, end]; `null` if it has none. */
  longestQueue(edge: Edge, end: Rational): { time: Rational; value: Rational } | null;
  /** The labels and active edges, where they are not to be found from `loading`. */
  routeChoice?(equilibrium: Equilibrium): RouteChoice;
}

export interface Totals {
  readonly volume: Rational;
  readonly travelTime: Rational;
}

/**
 * An edge over time in doubles, for pictures and statistics, which have no use for rationals. There
 * is no flow before the first time. From `times[k]` on, flow enters at `inflow[k]`, and the queue
 * goes on from `queue[k]` at the slope inflow − capacity, without falling below 0. The capacity
 * is that of the moment, and may change between two times.
 */
export interface EdgeHistory {
  readonly times: Float64Array;
  readonly inflow: Float64Array;
  readonly queue: Float64Array;
}
